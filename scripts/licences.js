import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

/** Writes the name, version and licence of each library in a bundle beside it. `metafile` is esbuild's. */
export function writeLicences(metafile, outdir) {
  const libraries = new Set(
    Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const notices = [...libraries].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((entry) => /^(licen[cs]e|notice|copying)/i.test(entry));
    const texts = files.map((file) => readFileSync(path.join(folder, file), "utf8"));
    return `${name} ${version}\n\n${texts.join("\n") || license}`;
  });
  writeFileSync(path.join(outdir, "LICENSES.txt"), notices.join("\n\n----\n\n"));
}
