import { strFromU8, unzipSync, type Zippable, zipSync } from "fflate";

export const PACKAGE_FILE = "EPUB/package.opf";
export const GENERATOR = '<meta name="generator" content="Stemma"/>';

/** A zip file holds local time, so this gives the same bytes in every time zone. */
const SAME_TIME = new Date(2000, 0, 1);

/** Reading programs expect `mimetype` first and as it is. Images are packed already. */
export function zip(files: Record<string, Uint8Array>): Uint8Array {
  const entries = Object.entries(files).map(([name, bytes]) => [
    name,
    [bytes, { level: /^mimetype$|\.(png|jpg|gif)$/.test(name) ? 0 : 6 }],
  ]);
  return zipSync(Object.fromEntries(entries) as Zippable, { mtime: SAME_TIME });
}

/** A program that saves an EPUB again packs it in its own way. */
export function isUntouchedEpub(bytes: Buffer): boolean {
  try {
    const files = unzipSync(bytes);
    return strFromU8(files[PACKAGE_FILE] ?? new Uint8Array()).includes(GENERATOR) && bytes.equals(zip(files));
  } catch {
    return false;
  }
}
