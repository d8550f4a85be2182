import { existsSync, realpathSync } from "node:fs";
import { isData } from "../data/yaml.ts";
import { attempt, type Diagnostic, error, UsageError } from "../diagnostics/diagnostic.ts";
import { splitDataSource } from "../markup/asciidoc/attributes-from.ts";
import { extractRegion } from "../markup/liquid/include-tags.ts";
import type { ExtendLiquid } from "../render/page-liquid.ts";
import { FileChange } from "../workspace/file-change.ts";
import { attemptAsync, Workspace } from "../workspace/workspace.ts";
import { Template } from "./template.ts";
import { type DataOptions, loadTemplateData, withVars } from "./template-data.ts";

export interface RenderOptions extends DataOptions {
  /** The Liquid template, or with `extract` any text file. */
  template: string;
  /** Gives this tagged region of the file, and runs no Liquid. */
  extract?: string;
  /** The file to write. Without it, the text is only returned. */
  output?: string;
  /** Writes nothing, and reports an error when `output` is out of date. */
  check?: boolean;
  /** Writes nothing, and gives the change as `diff`. */
  dryRun?: boolean;
  /** The site whose includes and data the template may use. The default is the current folder. */
  site?: string;
  /** The audiences for which `if_audience` holds. */
  audiences?: string[];
}

export interface RenderResult {
  /** Absent after an error. */
  text?: string;
  output?: string;
  /** `output` differed from the text. */
  changed: boolean;
  written: boolean;
  diff?: string;
  diagnostics: Diagnostic[];
}

async function renderText(workspace: Workspace, options: RenderOptions, extendLiquid?: ExtendLiquid): Promise<string> {
  const file = workspace.nameOf(options.template);
  if (options.extract !== undefined) {
    const region = extractRegion(workspace.readerOfFile(file), file, options.extract);
    return region && `${region}\n`;
  }
  const { variables, whole } = await loadTemplateData(workspace, options.data ?? []);
  const template = new Template(workspace, file, extendLiquid);
  // Without its data, every variable of the template would be reported too.
  if (workspace.failed) return "";
  const vars = withVars(isData(variables.vars) ? variables.vars : {}, options.vars);
  return template.render({ ...variables, data: whole, vars });
}

function refuseWrongCall(workspace: Workspace, { template, data = [], output, check, extract }: RenderOptions): void {
  if (check && output === undefined) throw new UsageError("--check needs the file to check: add --output FILE.");
  if (extract?.trim() === "") throw new UsageError("--extract needs the name of a tag.");
  if (output === undefined) return;
  const name = workspace.nameOfOutput(output);
  if (workspace.isFolder(name))
    throw new UsageError(`--output needs a file, and ${workspace.shown(name)} is a folder.`);
  const real = (file: string): string => (existsSync(file) ? realpathSync.native(file) : file);
  const inputs = [template, ...data.map((source) => splitDataSource(source)[0])];
  if (inputs.some((input) => real(workspace.pathOf(workspace.nameOf(input))) === real(workspace.pathOf(name)))) {
    throw new UsageError(`--output would overwrite ${output}, which is an input.`);
  }
}

/** The change that makes `file` hold `text`, and the first line that differs. */
function changeTo(workspace: Workspace, file: string, text: string): { change: FileChange; line?: number } {
  if (!existsSync(workspace.pathOf(file))) return { change: FileChange.creating(file, text) };
  const reader = workspace.readerOfFile(file);
  const [old, lines] = [reader.files.read(file).split("\n"), text.split(/\r\n?|\n/)];
  return {
    change: FileChange.editing(reader, file, [{ start: 0, end: old.length, lines }]),
    line: old.findIndex((line, at) => line !== lines[at]) + 1 || old.length,
  };
}

export async function renderTemplate(options: RenderOptions, extendLiquid?: ExtendLiquid): Promise<RenderResult> {
  const workspace = await Workspace.open({ site: options.site, audiences: options.audiences });
  refuseWrongCall(workspace, options);
  const rendered = await attemptAsync(() => renderText(workspace, options, extendLiquid), workspace.report);
  const text = workspace.failed ? undefined : rendered;
  const file = options.output === undefined ? undefined : workspace.nameOfOutput(options.output);
  const result = { text, output: file && workspace.shown(file), changed: false, written: false };
  const planned = file && text !== undefined && attempt(() => changeTo(workspace, file, text), workspace.report);
  if (!planned) return { ...result, diagnostics: workspace.diagnostics };

  const { change, line } = planned;
  if (options.check && change.isNeeded) {
    const message = line ? "This file is out of date" : "This file has not been rendered yet";
    workspace.report(error("out-of-date", message, { file, line }, "Run the same command without --check."));
  }
  const written = change.isNeeded && !options.check && !options.dryRun && change.write(workspace);
  const diff = options.dryRun ? change.diff(workspace) : undefined;
  return { ...result, changed: change.isNeeded, written, diff, diagnostics: workspace.diagnostics };
}
