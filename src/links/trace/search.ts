import { DATA_EXTENSION } from "../../data/data-file.ts";
import { attempt, type Place } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { THEME } from "../../files/folders.ts";
import { lineAt } from "../../files/lines.ts";
import { markupOf } from "../../markup/markup.ts";

const IN_URL = /[\w/.#%~-]/;
/** A full stop may end the sentence instead. */
const CONTINUES_URL = /^(?:[\w/#%~?-]|\.\w)/;

/** Where `url` stands in a text, and not as part of a longer one. */
export function offsetsOfUrl(text: string, url: string): number[] {
  const found: number[] = [];
  for (let at = url ? text.indexOf(url) : -1; at >= 0; at = text.indexOf(url, at + 1)) {
    const end = at + url.length;
    if (!IN_URL.test(text[at - 1] ?? "") && !CONTINUES_URL.test(text.slice(end, end + 2))) found.push(at);
  }
  return found;
}

function isText(file: string): boolean {
  return markupOf(file) !== "text" || DATA_EXTENSION.test(file) || /\.([cm]?[jt]s|txt|njk|webc)$/i.test(file);
}

/** The last resort, for a link that code made: the first of a writer's files that spells it out. */
export function searchFiles(
  files: SiteFiles,
  names: Iterable<string>,
  spellings: readonly string[],
): Place | undefined {
  const readable = [...names].filter((file) => !file.startsWith(THEME) && isText(file) && files.fingerprint(file));
  for (const url of new Set(spellings)) {
    for (const file of readable) {
      const text =
        attempt(
          () => files.read(file),
          () => {},
        ) ?? "";
      const [at] = offsetsOfUrl(text, url);
      if (at !== undefined) return { file, line: lineAt(text, at) };
    }
  }
  return undefined;
}
