import path from "node:path/posix";
import { decodePath, isExternal } from "../../data/urls.ts";
import { lineAt } from "../../files/lines.ts";
import { isInCode } from "../../markup/liquid/fences.ts";
import { markupOf } from "../../markup/markup.ts";
import { outsideListings } from "../../markup/outside-code.ts";
import type { CopyFile, PlaceOf } from "./copy.ts";

/** The path in an inline link, a definition or an HTML attribute. */
const MARKDOWN =
  /(\](?:\(\s*|:[ \t]*)<)([^>#?\n]+)|(\](?:\(\s*|:[ \t]*))((?:[^\s()<#?]|\([^\s()]*\))+)|(\b(?:src|href|poster|srcset)=["'])([^"'#?\n]+)/g;
const ASCIIDOC = /(?<!\\)(\b(?:include|image|video|audio|xref|link)::?|<<)([^\s:[#,>][^[\n#,>]*)(?=[[#,>])/g;

/** Gives each reference of an AsciiDoc text to `change`, with its macro's name. Only an include counts in a listing. */
function changeAsciidocTargets(text: string, change: (target: string, macro: string) => string | undefined): string {
  return text.replace(ASCIIDOC, (all, start: string, target: string, begin: number) => {
    const macro = start === "<<" ? "xref" : start.replace(/:+$/, "");
    const isLive =
      macro === "include" ? begin === 0 || /[\n[]/.test(text.charAt(begin - 1)) : !isInListing(text, begin);
    const changed = isLive ? change(target, macro) : undefined;
    return changed === undefined ? all : start + changed;
  });
}

let known = { text: "", lines: [""] };

function isInListing(text: string, at: number): boolean {
  if (known.text !== text) known = { text, lines: outsideListings(text) };
  return !known.lines[lineAt(text, at) - 1];
}

function isLiveMarkdown(text: string, at: number): boolean {
  const comment = text.lastIndexOf("<!--", at);
  const isCommented = comment > text.lastIndexOf("-->", at) && !isInCode({ input: text, begin: comment });
  return !isCommented && !isInCode({ input: text, begin: at });
}

/** Mends the relative paths in the files of copies that are plain folders. */
export class RelativePaths {
  readonly #byPath: Map<string, CopyFile>;
  /** An image's path may start at any of these, whichever file sets it. */
  readonly #imageFolders: string[];

  constructor(files: readonly CopyFile[]) {
    this.#byPath = new Map(files.map((file) => [file.file, file]));
    const settings = files.flatMap(({ file, bytes }) =>
      markupOf(file) === "asciidoc" ? [...bytes.toString().matchAll(/:imagesdir: +([^\s{\]]+)/g)] : [],
    );
    this.#imageFolders = [...new Set(settings.map(([, folder = ""]) => folder))];
  }

  relink(from: CopyFile, text: string, place: string, placeOf: PlaceOf): string {
    const moved = (written: string, use: "link" | "content", folders = [""]): string | undefined => {
      for (const folder of isExternal(written) || written.startsWith("/") ? [] : folders) {
        const target = this.#byPath.get(path.join(path.dirname(from.file), folder, decodePath(written)));
        if (!target) continue;
        const [start, now] = [path.join(path.dirname(place), folder), placeOf(target, target.url ? use : "content")];
        if (path.join(start, decodePath(written)) === now) return undefined;
        const relative = path.relative(start, now);
        return written.includes(" ") || use === "content" ? relative : relative.replaceAll(" ", "%20");
      }
      return undefined;
    };
    if (markupOf(from.file) === "markdown") {
      return text.replace(MARKDOWN, (all, ...groups) => {
        const [start, written] = groups.slice(0, 6).filter((group) => group !== undefined);
        const changed = moved(written, "link");
        return changed && isLiveMarkdown(text, groups[6]) ? start + changed : all;
      });
    }
    return changeAsciidocTargets(text, (target, macro) => {
      if (macro === "xref" || macro === "link") return moved(target, "link");
      return moved(target, "content", macro === "include" ? [""] : [...this.#imageFolders, ""]);
    });
  }
}
