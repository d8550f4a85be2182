import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { listFiles } from "./site.js";

/** Each file of a folder with a digest of its bytes, for comparing two builds. */
export function snapshotOf(folder) {
  const digest = (file) =>
    createHash("sha1")
      .update(readFileSync(path.join(folder, file)))
      .digest("hex");
  return Object.fromEntries(listFiles(folder).map((file) => [file, digest(file)]));
}

/** The names and the contents of all files in a folder, with compressed ones such as the search index unpacked. */
export function everythingIn(folder) {
  const contents = (existsSync(folder) ? listFiles(folder) : []).map((file) => {
    const bytes = readFileSync(path.join(folder, file));
    const packed = bytes[0] === 0x1f && bytes[1] === 0x8b;
    return `${file}\n${(packed ? gunzipSync(bytes) : bytes).toString("latin1")}`;
  });
  return contents.join("\n");
}
