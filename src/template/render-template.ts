import { existsSync, readFileSync } from "node:fs";
import { mayRead } from "../data/audiences.ts";
import { overlayNames } from "../data/data-file.ts";
import { isData } from "../data/yaml.ts";
import { attempt, attemptAsync, type Diagnostic, error, UsageError } from "../diagnostics/diagnostic.ts";
import { decode } from "../files/decode.ts";
import { ResultFile } from "../files/writing/result-file.ts";
import { splitDataSource } from "../markup/asciidoc/attributes-from.ts";
import { extractRegion } from "../markup/liquid/include-tags.ts";
import type { Admits } from "../markup/restrictions/passages.ts";
import type { ExtendLiquid } from "../render/page-liquid.ts";
import { attemptWriting, FileChange } from "../workspace/file-change.ts";
import { Workspace } from "../workspace/workspace.ts";
import { likenessToRendering } from "./likeness.ts";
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
  /** Replaces an `output` that Stemma did not write, or that has been edited since. */
  force?: boolean;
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
  /** Where the file that it replaced is kept, if that may have held someone's work. */
  copies?: string[];
  diagnostics: Diagnostic[];
}

interface Rendering {
  text: string;
  /** The real paths of the template and of what it included. */
  templates: string[];
}

async function renderText(workspace: Workspace, options: RenderOptions, extend?: ExtendLiquid): Promise<Rendering> {
  const file = workspace.nameOf(options.template);
  if (options.extract !== undefined) {
    const admits: Admits = (audiences) => mayRead(workspace.site.audiences, audiences);
    const region = extractRegion(workspace.readerOfFile(file), file, options.extract, undefined, admits);
    return { text: region && `${region}\n`, templates: [workspace.pathOf(file)] };
  }
  const { variables, whole } = await loadTemplateData(workspace, options.data ?? []);
  const template = new Template(workspace, file, extend);
  // Without its data, every variable of the template would be reported too.
  if (workspace.failed) return { text: "", templates: [] };
  const vars = withVars(isData(variables.vars) ? variables.vars : {}, options.vars);
  const text = await template.render({ ...variables, data: whole, vars });
  return { text, templates: template.inputs };
}

/** The output file. Throws `UsageError` if it is a folder, or one of the files that the text is made from. */
function resultFileOf(workspace: Workspace, file: string, options: RenderOptions, rendering?: Rendering): ResultFile {
  const { template, data = [], extract, force = false } = options;
  const { text = "", templates = [] } = rendering ?? {};
  const named = [template, ...data.map((source) => splitDataSource(source)[0])].map((one) => workspace.nameOf(one));
  const inputs = [...named, ...named.slice(1).flatMap(overlayNames)].map((name) => workspace.pathOf(name));
  const textOf = (bytes: Buffer): string => decode(bytes).text;
  const patterns = (): string[] => (extract === undefined ? templates.map((one) => textOf(readFileSync(one))) : []);
  return new ResultFile({
    path: workspace.pathOf(file),
    file,
    inputs: [...inputs, ...templates],
    force,
    likenessOf: (present) => likenessToRendering(textOf(present), text, patterns()),
  });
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
  const { output, check, dryRun, extract } = options;
  if (check && output === undefined) throw new UsageError("--check needs the file to check: add --output FILE.");
  if (extract?.trim() === "") throw new UsageError("--extract needs the name of a tag.");
  const file = output === undefined ? undefined : workspace.nameOfOutput(output);
  const rendering = await attemptAsync(() => renderText(workspace, options, extendLiquid), workspace.report);
  const target = file === undefined ? undefined : resultFileOf(workspace, file, options, rendering);
  const text = workspace.failed ? undefined : rendering?.text;
  const result: RenderResult = {
    text,
    output: file && workspace.shown(file),
    changed: false,
    written: false,
    diagnostics: [],
  };
  const planned = file && text !== undefined && attempt(() => changeTo(workspace, file, text), workspace.report);
  if (!planned) return { ...result, diagnostics: workspace.diagnostics };

  const { change, line } = planned;
  result.changed = change.isNeeded;
  if (check && change.isNeeded) {
    const message = line ? "This file is out of date" : "This file has not been rendered yet";
    workspace.report(error("out-of-date", message, { file, line }, "Run the same command without --check."));
  }
  if (dryRun) result.diff = change.diff(workspace);
  if (!check && !dryRun) {
    // A file that is up to date is noted too, so that the next run knows it.
    attemptWriting(workspace, file, () => {
      const copy = target?.write(change.bytes);
      Object.assign(result, { written: change.isNeeded }, copy && { copies: [copy] });
    });
  }
  return { ...result, diagnostics: workspace.diagnostics };
}
