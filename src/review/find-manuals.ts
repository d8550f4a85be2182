import { readdirSync } from "node:fs";
import path from "node:path/posix";
import { attempt, attemptAsync, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { FileReader } from "../files/file-reader.ts";
import { markupOf } from "../markup/markup.ts";
import type { JobMaker } from "../workspace/asciidoc-tree.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type Manual, readManual } from "./manual.ts";

export const INCLUDED_NAME = /^include::(?:[^[\n]*[/\\}])?([^[\n]+)\[/gm;

export const isAsciidoc = (file: string): boolean => markupOf(file) === "asciidoc";

export function isInFolder(folder: string, file: string): boolean {
  return folder === "." ? !file.startsWith("../") : file.startsWith(`${folder}/`) && !file.startsWith(`${folder}/../`);
}

/** The AsciiDoc files above a folder of modules, among which its assemblies may be. */
function filesAbove(workspace: Workspace, folder: string): string[] {
  if (folder === "." || !isInFolder(".", `${folder}/`)) return [];
  const above = path.dirname(folder);
  const places = [above, path.join(above, "assemblies")].filter((one) => one !== folder && workspace.isFolder(one));
  const files = places.flatMap((one) =>
    readdirSync(workspace.pathOf(one))
      .sort()
      .map((name) => path.join(one, name)),
  );
  return [...filesAbove(workspace, above), ...files.filter(isAsciidoc)];
}

/** The AsciiDoc files in a folder, and those above it that may include them. */
export function sourcesAround(workspace: Workspace, folder: string): string[] {
  return [...filesAbove(workspace, folder), ...workspace.readerOf(folder).files.list(folder).filter(isAsciidoc)];
}

/** Every document that has text in a folder: the assemblies at the top, and the modules that nothing includes. */
export async function findManuals(workspace: Workspace, folder: string, jobOf: JobMaker): Promise<Manual[]> {
  const reader: FileReader = workspace.readerOf(folder);
  const files = sourcesAround(workspace, folder);
  const namesIn = (file: string): string[] =>
    [
      ...(
        attempt(
          () => reader.files.read(file),
          () => {},
        ) ?? ""
      ).matchAll(INCLUDED_NAME),
    ].map(([, name = ""]) => name);
  const includes = new Map(files.map((file) => [file, namesIn(file)]));
  const named = new Set([...includes.values()].flat());
  // Names only say what to try first. What a document really includes is known once it is parsed.
  const rank = (file: string): number =>
    (named.has(path.basename(file)) ? 2 : 0) + (includes.get(file)?.length ? 0 : 1);
  const manuals: Manual[] = [];
  const read = new Set<string>();

  for (const file of files.toSorted((a, b) => rank(a) - rank(b))) {
    const isOwn = isInFolder(folder, file);
    if (
      read.has(
        attempt(
          () => reader.files.locate(file),
          () => {},
        ) ?? file,
      ) ||
      (!isOwn && rank(file) % 2 === 1)
    )
      continue;
    const diagnostics: Diagnostic[] = [];
    const job = jobOf(
      file,
      workspace.readerOf(folder, (problem) => void diagnostics.push(problem)),
    );
    // Without a module that cannot be read, its section would be taken for a new one.
    const manual = await attemptAsync(() => readManual(job, diagnostics), isOwn ? workspace.report : () => {});
    const used = [...new Set([file, ...(manual?.lines.map(({ excerpt }) => excerpt.file) ?? [])])];
    // A folder of modules is often reached through a symbolic link, so files are told apart by their real paths.
    const real = used.flatMap(
      (one) =>
        attempt(
          () => reader.files.locate(one),
          () => {},
        ) ?? [],
    );
    for (const one of real) read.add(one);
    if (manual && real.some((one) => isInFolder(folder, reader.files.nameOf(one)))) manuals.push(manual);
  }
  return manuals;
}
