import path from "node:path/posix";
import { DATA_EXTENSION } from "../data/data-file.ts";
import { encodePath } from "../data/urls.ts";
import { attempt } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { markupOf } from "../markup/markup.ts";
import { withoutAsciidocComments } from "../markup/outside-code.ts";

const READABLE = /\.([cm]?[jt]s|css|njk|svg)$/i;
const NEVER_RUN = /\{%-?\s*(comment|raw)\s*-?%\}[\s\S]*?\{%-?\s*end\1\s*-?%\}/g;
const INCLUDE =
  /\{%-?\s*(?:include(?:_cached|_relative)?|render|snippet|extends|import|from)\s+(?:"([^"\n]+)"|'([^'\n]+)'|([^\s%,]+))|(?<!\\)\binclude::([^[\n]+)\[/g;

function textOf(files: SiteFiles, file: string): string {
  const markup = markupOf(file);
  if (markup === "text" && !DATA_EXTENSION.test(file) && !READABLE.test(file)) return "";
  const ignore = (): void => {};
  const text = attempt(() => files.read(file), ignore)?.normalize("NFC") ?? "";
  return (markup === "asciidoc" ? withoutAsciidocComments(text) : text).replace(NEVER_RUN, "");
}

/** Whether an include's target may be a file. A target that starts with an attribute is matched by its end. */
function leadsTo(target: string, from: string, includes: string): (file: string) => boolean {
  const written = target.replaceAll("\\", "/");
  const tail = /\}([^{}]*\/[^{}]+)$/.exec(written)?.[1];
  if (tail) return (file) => file.endsWith(tail);
  const paths = [path.dirname(from), includes, "."].map((folder) => path.join(folder, written));
  const names = new Set(paths.flatMap((one) => ["", ".liquid", ".html", ".md"].map((type) => one + type)));
  return (file) => names.has(file);
}

function hasName(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1))
    if (!/[\w.-]/.test(text.charAt(at - 1)) && !/\w/.test(text.charAt(at + name.length))) return true;
  return false;
}

/**
 * The `candidates` that nothing leads to from `roots`. It reads what is written, not what is rendered,
 * so a file counts as used even from a branch that no release of this edition takes.
 */
export function followMentions(files: SiteFiles, roots: string[], candidates: string[]): string[] {
  const queue = new Set(roots.map((file) => file.normalize("NFC")));
  const left = new Map(candidates.map((file) => [file.normalize("NFC"), file]));
  for (const file of queue) left.delete(file);
  for (const from of queue) {
    if (left.size === 0) break;
    const text = textOf(files, from);
    const includes = [...text.matchAll(INCLUDE)].map((match) =>
      leadsTo(match.slice(1).join(""), from, files.folders.includes),
    );
    for (const file of text ? left.keys() : []) {
      const name = path.basename(file);
      // An image is used by its name, wherever `imagesdir` points. A link to a source does not make it a page.
      const named =
        markupOf(file) === "text"
          ? hasName(text, name) || hasName(text, encodePath(name))
          : markupOf(from) === "text" && text.includes(file);
      if (!named && !includes.some((leads) => leads(file))) continue;
      left.delete(file);
      queue.add(file);
    }
  }
  return [...left.values()];
}
