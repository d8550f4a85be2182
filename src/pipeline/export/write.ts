import { existsSync, lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import type { Site } from "../../data/site.ts";
import { UsageError } from "../../diagnostics/diagnostic.ts";
import type { ExportFiles } from "../../export/markdown/export-files.ts";
import type { SiteFiles } from "../../files/files.ts";
import { isInside } from "../../files/paths.ts";
import { writeFileSafely } from "../../files/write-file.ts";
import { WrittenFolder } from "../../files/written-folder.ts";
import { chooseOutputFolder, MARKER } from "../output-folder.ts";

/** An export replaces its output, so that must not be a folder or a device. */
export function chooseExportFile(output: string): string {
  if (output === "-" || /[\\/]$/.test(output) || (existsSync(output) && !statSync(output).isFile()))
    throw new UsageError(`${output} is not a file. Give --output the name of the file to write.`);
  return path.resolve(output);
}

export function refuseToReplaceSource(output: string, files: SiteFiles, sources: Iterable<string>): void {
  if (!existsSync(output)) return;
  const real = realpathSync.native(output);
  const isSource = [...sources].some((file) => files.fingerprint(file) && files.locate(file) === real);
  if (isSource) throw new UsageError(`${output} is a source of this export. Choose another file with --output.`);
}

/** Writes a file and the copies beside it. A copy that is there already is left alone. */
export function writeBeside(output: string, files: ExportFiles): void {
  for (const [name, content] of files) {
    const file = path.join(path.dirname(output), name);
    if (file === output || !existsSync(file)) writeFileSafely(file, content);
  }
}

function earlierExportIn(folder: string): string[] {
  if (!existsSync(path.join(folder, MARKER))) return [];
  try {
    const { exported } = JSON.parse(readFileSync(path.join(folder, MARKER), "utf8"));
    if (Array.isArray(exported)) return exported;
  } catch {
    // It is refused below, like any other mark that is not an export's.
  }
  throw new UsageError(`Stemma will not export into ${folder}: it holds a built site. Choose another folder.`);
}

/** The folders that a build refuses are refused here too, and so is a built site. */
export function chooseExportFolder(site: Site, output: string): string {
  return chooseOutputFolder(site, { output }, "export");
}

function isBehindLink(folder: string, file: string): boolean {
  for (let step = file; step !== folder && isInside(folder, step); step = path.dirname(step))
    if (existsSync(step) && lstatSync(step).isSymbolicLink()) return true;
  return false;
}

/** Replaces an earlier export. What it wrote and this one does not is removed, and anyone else's file stays. */
export function writeFolder(folder: string, files: ExportFiles): void {
  const earlier = new Set(earlierExportIn(folder));
  for (const name of files.keys()) {
    const file = path.join(folder, name);
    if (isBehindLink(folder, file) || (!earlier.has(name) && existsSync(file)))
      throw new UsageError(
        `Stemma will not replace ${file}, which it did not write. Move it, or choose another folder.`,
      );
  }
  const mark = (names: Iterable<string>): void => {
    const marker = { generator: "stemma", exported: [...new Set(names)].sort() };
    writeFileSafely(path.join(folder, MARKER), `${JSON.stringify(marker, null, 2)}\n`);
  };
  // Until the end the mark lists both exports, so that the next can clear up if this one is killed.
  mark([...earlier, ...files.keys()]);
  const written = new WrittenFolder(folder);
  written.remove(written.find([...earlier].filter((name) => !files.has(name))));
  for (const [name, content] of files) writeFileSafely(path.join(folder, name), content);
  mark(files.keys());
}
