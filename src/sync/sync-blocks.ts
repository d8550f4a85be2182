import { existsSync, realpathSync } from "node:fs";
import {
  attemptAsync,
  type Diagnostic,
  error,
  hasErrors,
  InputError,
  UsageError,
  warning,
} from "../diagnostics/diagnostic.ts";
import { isSameFile, isTaken } from "../files/paths.ts";
import { amendResult } from "../files/writing/ledger.ts";
import type { ExtendLiquid } from "../render/page-liquid.ts";
import { type Insertion, Template } from "../template/template.ts";
import { type DataOptions, loadTemplateData, withVars } from "../template/template-data.ts";
import { FileChange } from "../workspace/file-change.ts";
import { Workspace } from "../workspace/workspace.ts";
import { type Block, findBlocks } from "./blocks.ts";
import { type BlockEdit, type Canon, fillTarget } from "./fill-target.ts";
import { ownLiquidOf } from "./own-liquid.ts";
import { Prime } from "./prime.ts";

export interface SyncOptions extends DataOptions {
  /** The template that owns the canonical blocks. */
  prime: string;
  targets: string[];
  /** Starts the name of a canonical block. The default is `universal-`. */
  prefix?: string;
  /** Renders the whole prime to each target, which must not exist yet. */
  init?: boolean;
  /** Writes nothing, and reports an error for each block that has drifted. */
  check?: boolean;
  /** Writes nothing, and gives each change as a `diff`. */
  dryRun?: boolean;
  /** The site whose includes and data the prime may use. The default is the current folder. */
  site?: string;
}

export interface SyncedTarget {
  file: string;
  /** `out-of-date` is a target that would have been `updated` or `created`, had the run written. */
  status: "unchanged" | "updated" | "created" | "out-of-date" | "skipped";
  /** The canonical blocks that differed from the prime's. */
  blocks: string[];
  diff?: string;
}

export interface SyncResult {
  targets: SyncedTarget[];
  diagnostics: Diagnostic[];
}

interface Shared extends Omit<Canon, "contents"> {
  prime: Prime;
  /** What a target without Liquid of its own gets. It is rendered once. */
  usual?: Promise<Canon | undefined>;
  /** The text from which `init` starts. */
  outline?: string;
}

async function readPrime(
  workspace: Workspace,
  options: SyncOptions,
  extend?: ExtendLiquid,
): Promise<Shared | undefined> {
  const { data = [], vars = {}, prefix = "universal-" } = options;
  const { variables, whole } = await loadTemplateData(workspace, data);
  const template = new Template(workspace, workspace.nameOf(options.prime), extend);
  const { file } = template;
  const { blocks, problems } = findBlocks(template.text.split("\n"), file, prefix);
  problems.forEach(workspace.report);
  if (workspace.failed) return undefined;

  // A lone table is `data.variables` itself, and still has its name as a key.
  const values = Object.assign(Array.isArray(whole) ? [...whole] : {}, withVars(variables, vars));
  const hasData = data.length > 0 || Object.keys(vars).length > 0;
  const prime = new Prime(template, blocks, prefix, { data: { variables: values }, vars: withVars({}, vars) }, hasData);
  const shared: Shared = { file, prefix, prime };
  if (options.init) shared.outline = await prime.outline();
  else if (prime.canonical.length === 0) {
    const hint = "Mark one with tag:: and end:: comments, or name the prefix with --prefix.";
    workspace.report(warning("missing-block", `This prime has no block named ${prefix}…`, { file, line: 1 }, hint));
  }
  return shared;
}

/** The prime's blocks for one target, or nothing if its Liquid fails. */
function canonFor(workspace: Workspace, shared: Shared, own?: Insertion): Promise<Canon | undefined> {
  const render = async (): Promise<Canon | undefined> => {
    const { file, prefix, prime } = shared;
    const { errors } = workspace;
    const contents = new Map<string, string[]>();
    for (const block of prime.canonical) contents.set(block.name, await prime.contentOf(block, own));
    return workspace.errors > errors ? undefined : { file, prefix, contents };
  };
  if (own) return render();
  shared.usual ??= render();
  return shared.usual;
}

type Planned = { change: FileChange; edits: BlockEdit[] } | undefined;

async function planNewTarget(workspace: Workspace, file: string, shared: Shared): Promise<Planned> {
  if (isTaken(workspace.pathOf(file))) {
    const hint = "--init never overwrites. Leave it out to bring the file's blocks up to date.";
    throw new InputError(error("target-exists", "This file exists already", { file }, hint));
  }
  const canon = await canonFor(workspace, shared);
  if (!canon) return undefined;
  const { lines, edits, problems } = fillTarget(shared.outline?.split("\n") ?? [], file, canon);
  // A block that the prime's own Liquid leaves out is not lacking.
  problems.filter(({ severity }) => severity === "error").forEach(workspace.report);
  return hasErrors(problems) ? undefined : { change: FileChange.creating(file, lines.join("\n")), edits };
}

async function planTarget(workspace: Workspace, file: string, shared: Shared): Promise<Planned> {
  const reader = workspace.readerOfFile(file, "Create it from the prime with --init.");
  if (isSameFile(workspace.pathOf(file), workspace.pathOf(shared.file))) {
    workspace.report(warning("prime-as-target", "This is the prime itself, so it is left alone", { file }));
    return undefined;
  }
  const lines = reader.read(file).split("\n");
  const isCanonical = ({ name }: Block): boolean => shared.prime.canonical.some((block) => block.name === name);
  const own = ownLiquidOf(lines, file, shared.prefix, isCanonical, workspace.report);
  const canon = await canonFor(workspace, shared, own);
  if (!canon) return undefined;
  const { edits, problems } = fillTarget(lines, file, canon);
  problems.forEach(workspace.report);
  return hasErrors(problems) ? undefined : { change: FileChange.editing(reader, file, edits), edits };
}

async function syncTarget(
  workspace: Workspace,
  file: string,
  shared: Shared,
  options: SyncOptions,
): Promise<SyncedTarget> {
  const { init, check, dryRun } = options;
  const planned = await attemptAsync(
    () => (init ? planNewTarget : planTarget)(workspace, file, shared),
    workspace.report,
  );
  const target = { file: workspace.shown(file), blocks: planned?.edits.map(({ name }) => name) ?? [] };
  if (!planned) return { ...target, status: "skipped" };
  const { change, edits } = planned;
  if (!change.isNeeded) return { ...target, status: "unchanged" };
  for (const { name, start } of check ? edits : []) {
    const hint = `Run the same command without --check. To change the text, edit ${workspace.shown(shared.file)}.`;
    workspace.report(error("out-of-date", `The block ${name} differs from the prime's`, { file, line: start }, hint));
  }
  if (check || dryRun) return { ...target, status: "out-of-date", diff: dryRun ? change.diff(workspace) : undefined };
  if (init) return { ...target, status: change.write(workspace) ? "created" : "skipped" };
  // The target may be a rendered file, which the next rendering must still know.
  const updated = amendResult(realpathSync.native(workspace.pathOf(file)), () => change.write(workspace));
  return { ...target, status: updated ? "updated" : "skipped" };
}

export async function syncBlocks(options: SyncOptions, extendLiquid?: ExtendLiquid): Promise<SyncResult> {
  if (options.init && options.check) throw new UsageError("--init makes a new file, so there is nothing to --check.");
  if (/^(_|$)/.test(options.prefix ?? "universal-")) throw new UsageError("--prefix may not be empty or start with _.");
  const workspace = await Workspace.open({ site: options.site });
  const shared = await attemptAsync(() => readPrime(workspace, options, extendLiquid), workspace.report);
  const names = options.targets.map((typed) =>
    options.init ? workspace.nameOfOutput(typed) : workspace.nameOf(typed),
  );
  const real = (name: string): string =>
    existsSync(workspace.pathOf(name)) ? realpathSync(workspace.pathOf(name)) : name;
  const files = [...new Map(names.map((name) => [real(name), name])).values()];
  const usable = workspace.failed ? undefined : shared;
  const targets: SyncedTarget[] = [];
  for (const file of files) {
    const skipped: SyncedTarget = { file: workspace.shown(file), blocks: [], status: "skipped" };
    targets.push(usable ? await syncTarget(workspace, file, usable, options) : skipped);
  }
  return { targets, diagnostics: workspace.diagnostics };
}
