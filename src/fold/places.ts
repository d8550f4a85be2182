import path from "node:path/posix";
import { addTo } from "../data/add-to.ts";
import { digest } from "../files/digest.ts";
import type { SiteFiles } from "../files/files.ts";
import { stemOf } from "../markup/markup.ts";
import type { CopyFile } from "./copies/copy.ts";
import { isText } from "./copies/read-copies.ts";

/** Where a published file goes, within a product's folder, if a newer release has another under its name. */
export const VARIANTS = "_releases/";
/** Where the pages that are kept apart go, with the files that they name. */
export const UNFOLDED = "_unfolded/";

/** Two sources with one stem are one to a nav file, and names that differ in case are one on macOS and Windows. */
const keyOf = (file: string): string => (isText(file) ? `${stemOf(file)}.text` : file).toLowerCase();

/** Gives the files of one product their names among its sources. Whichever asks first keeps its own. */
export class Places {
  readonly #folder: string;
  readonly #taken: Set<string>;
  /** The images and other files that have a place, by their content. */
  readonly #kept = new Map<string, { place: string; release?: string }[]>();

  /** `inUse` are the sources that a release of the site has. Any other file there is left for the writer to move. */
  constructor(folder: string, files: SiteFiles, inUse: ReadonlySet<string>) {
    this.#folder = folder;
    const existing = files.list(folder).filter((file) => inUse.has(file) || (inUse.size > 0 && !isText(file)));
    this.#taken = new Set(existing.map(keyOf));
    for (const place of files.list(folder)) addTo(this.#kept, digest(files.readBytes(place)), { place });
  }

  /** An older version is named after the last release that has it. */
  ofSource({ path: name, release }: CopyFile): string {
    const { dir, name: stem, ext } = path.parse(name);
    for (let count = 0; ; count++) {
      const place =
        this.#folder + (count === 0 ? name : path.join(dir, `${stem}-${release}${count > 1 ? `-${count}` : ""}${ext}`));
      if (this.#taken.has(keyOf(place))) continue;
      this.#taken.add(keyOf(place));
      return place;
    }
  }

  /** Equal files are kept once, unless one release has both, which it may need under both names. */
  ofFile(file: CopyFile): string {
    const content = digest(file.bytes);
    const equal = (this.#kept.get(content) ?? []).filter(
      ({ place }) => path.extname(place) === path.extname(file.path),
    );
    const kept =
      equal.find(({ place }) => place === this.#folder + file.path) ??
      equal.find(({ release }) => release !== file.release && file.bytes.length > 0);
    if (kept) return kept.place;
    // Under its own folder, a variant would be published with every release.
    const isVariant = file.isPublished && this.#taken.has(keyOf(this.#folder + file.path));
    const place = this.ofSource(isVariant ? { ...file, path: `${VARIANTS}${file.release}/${file.path}` } : file);
    addTo(this.#kept, content, { place, release: file.release });
    return place;
  }
}
