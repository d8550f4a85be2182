import path from "node:path/posix";
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { nearest } from "../diagnostics/suggest.ts";
import type { SiteFiles } from "../files/files.ts";
import { ASCIIDOC_EXTENSIONS, MARKDOWN_EXTENSIONS, stemOf } from "../markup/markup.ts";
import type { Catalog } from "../sources/catalog.ts";
import type { NavFile } from "../sources/nav/nav-files.ts";
import type { NavItem } from "../sources/nav/nav-item.ts";

/** A site with more missing sources than this has a misplaced folder, and a suggestion for each only costs time. */
const MOST_SUGGESTIONS = 300;

/** Finds the single source of a nav item. */
export class SourceFinder {
  readonly #files: SiteFiles;
  readonly #catalog: Catalog;
  readonly #suggestions = new Map<string, string | undefined>();

  constructor(files: SiteFiles, catalog: Catalog) {
    [this.#files, this.#catalog] = [files, catalog];
  }

  /** Throws `outside-site`. */
  find(item: NavItem, nav: NavFile, src: string): string | undefined {
    // A dot is not an extension, but a `src` that names a whole file is plain enough.
    const named = [src, stemOf(src)].flatMap((name) => this.#stemsOf(item, nav, name));
    const stems = [...named, ...named.flatMap((stem) => (stem.endsWith("/index") ? `${stem.slice(0, -5)}README` : []))];
    const listed = stems.map((stem) => this.#catalog.sources.get(stem)).find(Boolean);
    const types = [...MARKDOWN_EXTENSIONS, ...ASCIIDOC_EXTENSIONS];
    return (
      listed ?? stems.flatMap((stem) => types.map((type) => `${stem}.${type}`)).find((file) => this.#files.exists(file))
    );
  }

  explainMissing(item: NavItem, nav: NavFile, src: string): Diagnostic {
    const stems = this.#stemsOf(item, nav, stemOf(src));
    const [first = ""] = stems;
    if (!this.#suggestions.has(first) && this.#suggestions.size < MOST_SUGGESTIONS) {
      const { sources } = this.#catalog;
      const folder = nav.sourceFolder ?? this.#files.folders.sources;
      const near = nearest(first, sources.keys(), Math.max(3, Math.floor(src.length / 2)));
      const moved = (): string | undefined =>
        [...sources.keys()].find((stem) => stem.startsWith(folder) && path.basename(stem) === path.basename(first));
      const asFolder = (): string | undefined => nearest(`${first}/index`, sources.keys(), 3);
      this.#suggestions.set(first, sources.get(near ?? asFolder() ?? moved() ?? ""));
    }
    const suggestion = this.#suggestions.get(first);
    const hint = suggestion
      ? `The nearest is ${suggestion}.`
      : "Create the file, or set src or generate: false on the item.";
    const tried = stems.map((stem) => `${stem}.md`).join(", ");
    return error(
      "missing-source",
      `There is no source for this item: tried ${tried}, and the same in AsciiDoc`,
      item.place,
      hint,
    );
  }

  #stemsOf({ keys, inheritedFolder }: NavItem, { product, sourceFolder }: NavFile, src: string): string[] {
    const name = src.replaceAll("\\", "/").normalize("NFC");
    const { sources } = this.#files.folders;
    const folderOf = (one: string): string => (one === product ? sourceFolder : undefined) ?? sources + one;
    const folders = [folderOf(product)];
    if (inheritedFolder) folders[inheritedFolder.first ? "unshift" : "push"](folderOf(inheritedFolder.name));
    return (keys.src?.startsWith("/") ? [sources] : [...new Set(folders)]).flatMap((folder) => {
      const stem = path.join(folder || ".", name).replace(/\/$/, "");
      return /^[/.]*$/.test(name) ? [`${stem}/index`] : [stem, `${stem}/index`];
    });
  }
}
