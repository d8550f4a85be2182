import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { attempt, UsageError } from "../../diagnostics/diagnostic.ts";
import type { ExportFiles } from "../../export/markdown/export-files.ts";
import { isInside, isTaken } from "../../files/paths.ts";
import { realPathOf } from "../../files/real-path.ts";
import { editFile } from "../../files/writing/edit-file.ts";
import { ResultFile } from "../../files/writing/result-file.ts";
import type { Project } from "../project.ts";
import { likenessToExport } from "./likeness.ts";

/** An export replaces its output, so that must not be a folder or a device. */
export function chooseExportFile(output: string): string {
  if (output === "-" || /[\\/]$/.test(output) || (existsSync(output) && !statSync(output).isFile()))
    throw new UsageError(`${output} is not a file. Give --output the name of the file to write.`);
  return path.resolve(output);
}

/**
 * Readies the file of an export that read `sources`, and gives the function that writes it and the copies beside it.
 * A copy that is there already is left alone.
 */
export function exportFileWriter(
  { site, files }: Project,
  output: string,
  sources: readonly string[],
  force: boolean,
): (exported: ExportFiles) => string[] {
  const locate = (file: string): string | undefined =>
    attempt(
      () => files.locate(file),
      () => {},
    );
  const inputs = [...sources, ...Object.values(site.dataFiles)].flatMap((file) => locate(file) ?? []);
  // A page in Markdown looks much like an export, and may be a near copy of the exported one.
  const isPage = [site.folders.content, site.folders.sources, site.folders.includes].some(
    (folder) => folder && isInside(realPathOf(path.join(site.root, folder)), realPathOf(output)),
  );
  let content: string | Uint8Array = "";
  const result = new ResultFile({
    path: output,
    file: files.nameOf(output),
    inputs,
    force,
    likenessOf: (present) => (isPage && /\.md$/i.test(output) ? "other" : likenessToExport(present, content)),
  });
  return (exported) => {
    content = exported.get(path.basename(output)) ?? "";
    const copy = result.write(content);
    for (const [name, after] of exported) {
      const file = path.join(path.dirname(output), name);
      if (!isTaken(file)) editFile({ path: file, file: files.nameOf(file), after });
    }
    return copy ? [copy] : [];
  };
}
