import path from "node:path";
import { parseDataFile } from "../../data/data-file.ts";
import type { ExportFormat } from "../../data/export-formats.ts";
import type { SiteOptions } from "../../data/site.ts";
import { present } from "../../data/validate.ts";
import { type Diagnostic, error, type Place, UsageError } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import { isInside } from "../../files/paths.ts";
import { realPathOf } from "../../files/real-path.ts";
import { loadProject } from "../project.ts";

/** An entry of the setting `export.outputs`. */
export interface ListedOutput {
  format: ExportFormat;
  source: string;
  /** An absolute path. */
  output: string;
  audiences: string[];
  attributes: Record<string, string>;
  placeOf: (key: string) => Place;
}

/** As `--attribute` takes them: `name!` unsets one. */
function asFlags(attributes: Record<string, unknown> = {}): Record<string, string> {
  const flags = Object.entries(attributes).map(([name, value]) =>
    value === false || value === null ? [`${name}!`, ""] : [name, value === true ? "" : String(value)],
  );
  return Object.fromEntries(flags);
}

/** The deliverables that a site's settings list. One that may not be written is reported, and left out. */
export function readOutputs(options: SiteOptions): {
  root: string;
  outputs: ListedOutput[];
  diagnostics: Diagnostic[];
} {
  const { site, files, diagnostics } = loadProject(options);
  const { root, folders, settings, settingsFile } = site;
  const listed = settings.export?.outputs ?? [];
  if (listed.length === 0 && diagnostics.length === 0) {
    const example = "stemma export pdf widget/2.0 --output widget.pdf";
    throw new UsageError(`Say what to export, as in \`${example}\`, or list export.outputs in ${settingsFile}.`);
  }
  const taken = new Set<string>();
  const outputs = listed.flatMap(({ source, format, file, audiences = [], attributes }, at): ListedOutput[] => {
    const placeOf = (key: string): Place =>
      parseDataFile(new FileReader(files, () => {}), settingsFile).placeOf(["export", "outputs", at, key]);
    const refuse = (message: string, hint: string): [] => {
      diagnostics.push(error("bad-settings", message, placeOf("file"), hint));
      return [];
    };
    const output = realPathOf(path.resolve(root, file));
    const isIn = (folder: string): boolean => isInside(realPathOf(path.resolve(root, folder)), output);
    if (!isIn("."))
      return refuse(`${file} is outside the site folder`, "Name a file within it, such as out/manual.pdf.");
    if (taken.has(output))
      return refuse(`An earlier output is written to ${file} too`, "Give each output its own file.");
    if (audiences.length > 0 && [folders.content, site.output].some((folder) => folder && isIn(folder)))
      return refuse(
        `${file} is for ${audiences.join(", ")}, and every edition would publish it from there`,
        "Write it to a folder such as out/.",
      );
    taken.add(output);
    return [{ format, source, output, audiences: present(audiences), attributes: asFlags(attributes), placeOf }];
  });
  return { root, outputs, diagnostics };
}
