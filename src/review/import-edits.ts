import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { openFiles, reachOf } from "../data/site.ts";
import {
  attempt,
  attemptAsync,
  type Diagnostic,
  error,
  InputError,
  UsageError,
  warning,
} from "../diagnostics/diagnostic.ts";
import { recordsOf } from "../export/markdown/records.ts";
import type { FileReader } from "../files/file-reader.ts";
import { statOf } from "../files/paths.ts";
import { markupOf } from "../markup/markup.ts";
import type { ExtendLiquid } from "../render/page-liquid.ts";
import { hasSettings } from "../sources/stemma/folders.ts";
import { asciidocJobs, type JobMaker } from "../workspace/asciidoc-tree.ts";
import { FileChange } from "../workspace/file-change.ts";
import { manifestWriter } from "../workspace/manifest-file.ts";
import { Workspace } from "../workspace/workspace.ts";
import { Branch } from "./branch.ts";
import { CommittedFiles } from "./committed-files.ts";
import { type Edit, isPlaced } from "./edit.ts";
import { type Base, BaseFinder } from "./find-base.ts";
import { findManuals, sourcesAround } from "./find-manuals.ts";
import { History } from "./history.ts";
import { lineEditsOf, type RealName } from "./line-edits.ts";
import { type ImportManifest, manifestSections, reportLeftovers, summaryOf } from "./manifest.ts";
import { type MergeRequest, mergeRequestOf } from "./merge-request.ts";
import { reviewOf } from "./review.ts";

export interface ImportOptions {
  /** The reviewer's Markdown file. */
  file: string;
  /** The folder of AsciiDoc modules: a site, a manual's folder, or the modules alone. */
  into: string;
  /** Changes the modules. Without it, only the manifest is written. */
  apply?: boolean;
  /** Commits the edits to a new git branch of this name, and leaves the modules in the work tree as they are. */
  branch?: string;
  /** Writes nothing, and gives what `apply` would change as `diff`. */
  dryRun?: boolean;
  /** Where to write the manifest. The default is `match-manifest.json`, or with `branch` nowhere. */
  manifest?: string;
  /** The export as it was sent, or the commit that it was made from. Without it, Stemma looks for one. */
  base?: string;
  /** The AsciiDoc attributes and the audiences of the reviewer's edition. The default is those that the export had. */
  attributes?: Record<string, string>;
  audiences?: string[];
  /** The site whose attributes apply. The default is the one around `into`, else the current folder. */
  site?: string;
}

export interface ImportResult {
  /** Absent when an error stopped the import. */
  manifest?: ImportManifest;
  /** Absent when no manifest was written. */
  manifestPath?: string;
  /** The files that were changed or made, or that `apply` would. */
  files: string[];
  diff?: string;
  /** With `branch`. It has no `commit`, and was not made, in a dry run or when no edit could be placed. */
  branch?: { name: string; commit: string | null };
  mergeRequest?: MergeRequest;
  diagnostics: Diagnostic[];
}

function siteAround(folder: string): string | undefined {
  if (hasSettings(folder)) return folder;
  return folder === path.dirname(folder) ? undefined : siteAround(path.dirname(folder));
}

function changesOf(edits: Edit[], reader: FileReader, realName: RealName): FileChange[] {
  const placed = edits.filter(isPlaced);
  const created = placed.flatMap(({ module, place }) => {
    // A new module ends its lines as the one next to it does.
    const lineEnd = (place && /\r\n/.exec(reader.files.readAsSaved(place.file).text)?.[0]) || "\n";
    return module ? [FileChange.creating(module.file, module.lines.map((line) => line + lineEnd).join(""))] : [];
  });
  const edited = [...lineEditsOf(placed, realName)].map(([file, changes]) =>
    attempt(() => FileChange.editing(reader, file, changes), reader.report),
  );
  // A new module is written before the include that needs it.
  return [...created, ...edited.flatMap((change) => (change?.isNeeded ? [change] : []))];
}

function readText(workspace: Workspace, file: string): string {
  const text = workspace.readerOfFile(file).read(file);
  if (!text.includes("\0")) return text;
  throw new InputError(error("not-a-source", "This is not a text file", { file }, "Save the document as Markdown."));
}

async function baseNamed(typed: string, workspace: Workspace, history?: History): Promise<Base> {
  const file = workspace.nameOf(typed);
  if (statOf(workspace.pathOf(file))?.isFile())
    return { origin: { from: "file", name: workspace.shown(file) }, markdown: readText(workspace, file), others: [] };
  const commit = history?.commitNamed(typed);
  const markdown = commit && (await history?.markdownAt(commit));
  if (commit && markdown) return { origin: { from: "commit", commit }, markdown, others: [] };
  throw new UsageError(`--base needs an exported file, or a commit that has the manual, and ${typed} is neither.`);
}

interface Job {
  workspace: Workspace;
  /** The folder of the modules, and the reviewer's file. */
  folder: string;
  file: string;
  finder: BaseFinder;
  branch?: Branch;
}

function commitChanges({ workspace }: Job, branch: Branch, changes: FileChange[], { title, body }: MergeRequest) {
  const files = new Map(changes.map(({ file, bytes }) => [workspace.pathOf(file), bytes]));
  return attempt(() => branch.commit(files, `${title}\n\n${body}`), workspace.report);
}

function warnOfUncommitted(workspace: Workspace, branch: Branch, files: string[]): void {
  for (const module of branch.uncommitted([...new Set(files)].map((file) => workspace.pathOf(file)))) {
    const message = `This module has changes that are not committed, and the branch ${branch.name} is made without them`;
    const hint = "They stay in your work tree. Commit them before you merge the branch.";
    workspace.report(warning("uncommitted-module", message, { file: workspace.nameOfOutput(module), line: 1 }, hint));
  }
}

async function runImport(
  job: Job,
  options: ImportOptions,
  extendLiquid?: ExtendLiquid,
): Promise<Omit<ImportResult, "diagnostics">> {
  const { workspace, folder, file, finder, branch } = job;
  const manifestFile = workspace.nameOfOutput(options.manifest ?? "match-manifest.json");
  if (markupOf(manifestFile) !== "text" || manifestFile === file || workspace.isFolder(manifestFile))
    throw new UsageError("--manifest needs the name of a JSON file.");
  const wantsManifest = !options.dryRun && (!branch || options.manifest !== undefined);
  const writeManifest = wantsManifest ? manifestWriter(workspace, manifestFile) : undefined;
  const reader = workspace.readerOf(folder);
  const sourceJobOf = await asciidocJobs(workspace, extendLiquid);
  // The reviewer had what an export shows, which leaves out a module of another audience.
  const jobOf: JobMaker = (...given) => ({ ...sourceJobOf(...given), publishes: true });
  const manuals = await findManuals(workspace, folder, jobOf);
  if (manuals.length === 0) {
    const hint = "Give --into the folder that holds the manual's .adoc files.";
    throw new InputError(
      error("missing-source", `${workspace.shown(folder)} has no AsciiDoc modules`, undefined, hint),
    );
  }
  const realName: RealName = (name) =>
    reader.files.nameOf(
      attempt(
        () => reader.files.locate(name),
        () => {},
      ) ?? workspace.pathOf(name),
    );
  const modules = { workspace, folder, files: reader.files, realName, jobOf, branch };
  const { matches, edits, moves, base } = await reviewOf(readText(workspace, file), manuals, modules, (reviewed) => {
    const history = History.of(folder, reviewed, modules);
    return options.base === undefined ? finder.find(history) : baseNamed(options.base, workspace, history);
  });
  reportLeftovers(workspace, file, matches, edits, moves);

  const changes = changesOf(edits, reader, realName);
  const writes = !options.dryRun && !workspace.failed;
  const manifest: ImportManifest = {
    source: workspace.shown(file),
    applied: writes && Boolean(options.apply) && !branch && changes.every((change) => change.write(workspace)),
    base: base?.origin ?? { from: "none" },
    summary: summaryOf(matches),
    sections: manifestSections(workspace, matches, edits, moves),
  };
  const files = changes.map((change) => workspace.shown(change.file));
  const result: Omit<ImportResult, "diagnostics"> = { manifest, files };
  if (branch) {
    const inConflict = edits.flatMap(({ conflict, place }) => (conflict && place?.file) || []);
    warnOfUncommitted(workspace, branch, [...changes.map((change) => change.file), ...inConflict.map(realName)]);
    const skipped = manifest.sections.filter(({ status }, at) => status === "skipped" && !matches[at]?.isUntouched);
    const changed = new Map(changes.map((change) => [workspace.shown(change.file), change.isNew]));
    result.mergeRequest = mergeRequestOf(
      manifest,
      changed,
      skipped,
      (name) => branch.nameOf(path.resolve(name)) ?? name,
    );
    const commit = writes && changes.length > 0 ? commitChanges(job, branch, changes, result.mergeRequest) : undefined;
    result.branch = { name: branch.name, commit: commit ?? null };
  }
  if (options.dryRun) return { ...result, diff: changes.map((change) => change.diff(workspace)).join("") };
  const written = writeManifest?.(manifest);
  return { ...result, manifestPath: written ? (options.manifest ?? workspace.shown(manifestFile)) : undefined };
}

/** The real path of `into`, and the site that it is in. */
export function locateModules({ into, site }: ImportOptions): { folder: string; site?: string } {
  const found = [path.resolve(into), path.resolve(site ?? ".", into)].find((candidate) => existsSync(`${candidate}/.`));
  if (!found) throw new UsageError(`--into needs a folder, and there is none named ${into}.`);
  const folder = realpathSync(found);
  return { folder, site: site ?? siteAround(folder) };
}

/** The job, in the edition that the export had unless the options name another. */
async function openJob(options: ImportOptions, asked: Workspace, into: string, site?: string): Promise<Job> {
  const [folder, file] = [asked.nameOfOutput(into), asked.nameOf(options.file)];
  const sources = sourcesAround(asked, folder).map((name) => asked.pathOf(name));
  const finder = new BaseFinder(readText(asked, file), file, recordsOf(sources, into));
  const edition = options.base === undefined ? finder.recorded?.record : undefined;
  const attributes = { ...edition?.attributes, ...options.attributes };
  const audiences = options.audiences ?? edition?.audiences;
  const branch = options.branch === undefined ? undefined : new Branch(options.branch, into);
  const given = [file, asked.nameOf(options.base ?? options.file)].map((name) => asked.pathOf(name));
  const openSources: typeof openFiles = (one) =>
    branch ? new CommittedFiles(one.root, reachOf(one), branch, given) : openFiles(one);
  const workspace = edition || branch ? await Workspace.open({ site, attributes, audiences }, openSources) : asked;
  return { workspace, folder, file, finder, branch };
}

export async function importEdits(options: ImportOptions, extendLiquid?: ExtendLiquid): Promise<ImportResult> {
  const { folder, site } = locateModules(options);
  const asked = await Workspace.open({ site, attributes: options.attributes, audiences: options.audiences });
  const job = await attemptAsync(() => openJob(options, asked, folder, site), asked.report);
  const { workspace = asked } = job ?? {};
  const result = job && (await attemptAsync(() => runImport(job, options, extendLiquid), workspace.report));
  return { files: [], ...result, diagnostics: workspace.diagnostics };
}
