import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, UsageError } from "../diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../diagnostics/group.ts";
import { digest } from "../files/digest.ts";
import { workFolderOf } from "../files/work-folder.ts";
import type { LinkCounts, LinkJob } from "../links/check.ts";
import type { GoodAnswers } from "../links/external/check-external.ts";
import type { KeyOfPage } from "../links/memory/spots.ts";
import { MEMORY_FOLDER } from "../links/memory/store.ts";
import { lineageOf } from "../plan/plan.ts";
import { Conversions, type Converted } from "../render/conversions.ts";
import { loadSite } from "../sources/read-site.ts";
import { Cache } from "./cache.ts";
import { readMarker } from "./output-folder.ts";
import { conversionKeyOf, pageKeysOf } from "./page-keys.ts";
import { openProject, type Project, type ProjectOptions } from "./project.ts";
import { conversionsNameOf, type RenderedSource } from "./render-source.ts";
import type { Run } from "./run.ts";
import { inWorkFolder } from "./work-folder.ts";

export interface CheckOptions extends ProjectOptions {
  /** The built site. The default is `_site` in the site folder. */
  output?: string;
  /** Asks other hosts too. */
  external?: boolean;
  /** Records today's broken links in the site's baseline, so that only new ones are reported. */
  writeBaseline?: boolean;
  /** `false` asks other hosts again for what they answered recently. */
  cache?: boolean;
  onProgress?: Run["progress"];
}

export interface CheckResult extends LinkCounts {
  diagnostics: Diagnostic[];
}

const ANSWERS = "good-answers";

async function check(
  project: Project,
  cache: Cache,
  job: Omit<LinkJob, "project" | "conversionsOf">,
): Promise<LinkCounts> {
  const { checkBuiltSite } = await import("../links/check.ts");
  let key: string | undefined;
  const conversionsOf = (source: string): Conversions => {
    key ??= conversionKeyOf(project);
    return new Conversions(cache.read<[string, Converted][]>(conversionsNameOf(source), key), { highlight: false });
  };
  return checkBuiltSite({ ...job, project, conversionsOf });
}

/** The theme warns of a missing logo, since links may go unchecked. The check's error says the same, with its pages. */
function dropWarningsOfBrokenImages(diagnostics: Diagnostic[]): void {
  const broken = diagnostics.filter(({ code }) => code === "broken-link");
  const isRepeated = ({ code, file, line, message }: Diagnostic): boolean => {
    if (code !== "missing-icon") return false;
    // One line may name several images. The warning ends with the name of its own.
    const image = message.replace(/.*[ /]/, "");
    return broken.some((link) => link.file === file && link.line === line && link.message.includes(image));
  };
  for (const warning of diagnostics.filter(isRepeated)) diagnostics.splice(diagnostics.indexOf(warning), 1);
}

/** A variable in a link is traced to the settings, the data or a nav file, whether or not the page reads them. */
function keysOfPages(run: Run, rendered: readonly RenderedSource[]): KeyOfPage {
  const { site, plan, files } = run.project;
  const shared = [
    site.settingsFile,
    ...Object.values(site.dataFiles),
    ...plan.volumes.flatMap(({ navFile }) => navFile ?? []),
  ];
  let keys: Map<string, string> | undefined;
  const makeKeys = (): Map<string, string> => {
    const { shared: ofPlan, own } = pageKeysOf(run);
    const siteKey = digest(ofPlan, ...shared.map((file) => files.fingerprint(file)));
    const reusable = rendered.filter((source) => source.reusable && !source.needsCode);
    return new Map(
      reusable.map(({ source, reads }) => [source, digest(siteKey, JSON.stringify([own.get(source), reads]))]),
    );
  };
  return (page) => {
    keys ??= makeKeys();
    return keys.get(lineageOf(page));
  };
}

/** What is not kept up may hold addresses that have been restricted since. */
export function forgetLinks({ cache }: Run): void {
  cache.remove(MEMORY_FOLDER);
}

/** Starts on the check while search is indexed, when this thread has little to do. */
export async function scanNewPages({ project, stage }: Run): Promise<LinkJob["scanned"]> {
  const { scanEarly } = await import("../links/early-scan.ts");
  return scanEarly(project.plan.pages, (file) => stage.stagedPathOf(file));
}

/** The last stage of a build. */
export async function checkLinks(
  run: Run,
  rendered: readonly RenderedSource[],
  scanned: LinkJob["scanned"],
): Promise<void> {
  const { project, part, stage, cache, progress } = run;
  const memory = cache.folder ? { store: cache, keyOf: keysOfPages(run, rendered) } : undefined;
  const written = part.size < project.plan.volumes.length ? stage.files : undefined;
  await check(project, cache, { output: stage.folders.output, written, scanned, memory, progress });
  dropWarningsOfBrokenImages(project.diagnostics);
}

/** Checks a site that was built before, as the edition that its output says it is. */
export async function checkSite(options: CheckOptions = {}): Promise<CheckResult> {
  const progress = options.onProgress ?? (() => {});
  const usualOutput = (): string => {
    const site = loadSite(options, () => {}, options.code?.arrangement);
    return path.resolve(site.root, site.output);
  };
  const output = path.resolve(options.output ?? options.code?.output ?? usualOutput());
  const marker = readMarker(output);
  const project = await openProject({
    ...options,
    baseUrl: options.baseUrl ?? marker?.baseUrl,
    audiences: options.audiences ?? marker?.audiences,
  });
  if (!existsSync(output) || !statSync(output).isDirectory() || readdirSync(output).length === 0)
    throw new UsageError(`There is no built site in ${output}. Run \`stemma build\` first, or pass --output.`);
  // The build has shown its warnings. An error is repeated, since links cannot be traced well past it.
  const planning = project.diagnostics.splice(0).filter(({ severity }) => severity === "error");

  const work = workFolderOf(project.site);
  const onWait = (): void => progress("Waiting for a build of this site");
  const counts = await inWorkFolder(work, onWait, async () => {
    const cacheIn = (folder: string): Cache => new Cache(options.cache === false ? undefined : path.join(work, folder));
    const answers = cacheIn("links");
    const external = options.external ? (answers.read<GoodAnswers>(ANSWERS, "") ?? {}) : undefined;
    const found = await check(project, cacheIn("cache"), {
      output,
      external,
      writeBaseline: options.writeBaseline,
      progress,
    });
    if (external) answers.write(ANSWERS, "", external);
    return found;
  });
  return { ...counts, diagnostics: groupDiagnostics([...planning, ...project.diagnostics]) };
}
