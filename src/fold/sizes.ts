import type { SiteFiles } from "../files/files.ts";
import type { CopyFile } from "./copies/copy.ts";
import { isText } from "./copies/read-copies.ts";
import type { Folding } from "./fold.ts";

export interface Size {
  pages: number;
  /** The Markdown and AsciiDoc files, and their size. */
  sources: number;
  bytes: number;
  /** Images and all else. */
  otherFiles: number;
  otherBytes: number;
}

export interface FoldSizes {
  /** The copies, with any source of the site's that they joined. */
  before: Size;
  after: Size;
}

function sizeOf(pages: number, files: Iterable<readonly [string, Buffer]>): Size {
  const size = { pages, sources: 0, bytes: 0, otherFiles: 0, otherBytes: 0 };
  for (const [file, { length }] of files) {
    size[isText(file) ? "sources" : "otherFiles"]++;
    size[isText(file) ? "bytes" : "otherBytes"] += length;
  }
  return size;
}

export function sizesOf(copies: readonly CopyFile[], { edits, placeOf }: Folding, files: SiteFiles): FoldSizes {
  const pages = copies.filter(({ url }) => url).length;
  const joined = [...new Set(copies.map((file) => placeOf(file, "link")))]
    .filter((file) => files.exists(file))
    .map((file) => [file, files.readBytes(file)] as const);
  const sources = [...edits].flatMap(([file, bytes]) =>
    bytes && file.startsWith(files.folders.sources) ? [[file, bytes] as const] : [],
  );
  return {
    before: sizeOf(pages, [...joined, ...copies.map(({ path, bytes }) => [path, bytes] as const)]),
    after: sizeOf(pages, new Map([...joined, ...sources])),
  };
}
