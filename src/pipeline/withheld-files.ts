// Decides which of the files that are copied as they are this edition publishes.

import { readFileSync } from "node:fs";
import type { Site } from "../data/site.ts";
import { attempt } from "../diagnostics/diagnostic.ts";
import { walkSidebar } from "../plan/plan.ts";
import { PlanIndex } from "../plan/plan-index.ts";
import { themeAssets } from "../render/theme/assets.ts";
import type { PlacedFile, StaticFile } from "../sources/catalog.ts";
import { textsIn, urlsInTemplate } from "./left-out.ts";
import { REFERS_TO_FILES, referencesOf, urlsMeant } from "./references.ts";
import type { RenderedSource } from "./render-source.ts";
import type { Run } from "./run.ts";

const ignore = (): void => {};

/** Eleventy's templates never see a restricted entry, so no rendering shows what it refers to. */
function textsLeftOutOfData({ data, editionData }: Site): string[] {
  const visible = new Set(textsIn(editionData));
  return editionData ? textsIn(data).filter((text) => !visible.has(text)) : [];
}

/** Follows references from some URLs through stylesheets, scripts and the like. */
function reachedFrom(urls: Iterable<string>, byUrl: Map<string, PlacedFile>, { project }: Run): Set<string> {
  const reached = new Set<string>();
  const reach = (url: string): void => {
    const found = byUrl.get(url) ?? byUrl.get(`${url.replace(/\/$/, "")}/index.html`);
    if (found) reached.add(found.url);
  };
  for (const url of urls) reach(url);
  for (const url of reached) {
    const { file } = byUrl.get(url) as PlacedFile;
    const text = REFERS_TO_FILES.test(url) && attempt(() => project.files.readBytes(file).toString(), ignore);
    for (const next of text ? referencesOf(text, url, project.site) : []) reach(next);
  }
  return reached;
}

/** What the published pages refer to, layouts and all, as far as it may be one of these URLs. */
function* referencesOfPages(
  { project, stage }: Run,
  rendered: readonly RenderedSource[],
  urls: string[],
): Generator<string> {
  const { site, files, plan, code } = project;
  const names = urls.map((url) => url.replace(/\/index\.html$/, "").replace(/.*\//, ""));
  // A name may be written with escapes, but these of its characters are not.
  const sureParts = [...new Set(names.map((name) => /[\w.-]*$/.exec(name)?.[0] ?? ""))];
  const ofPage = (bytes: string | Buffer, file: string): string[] =>
    REFERS_TO_FILES.test(file) && (sureParts.length > 50 || sureParts.some((part) => bytes.includes(part)))
      ? referencesOf(bytes.toString(), `/${file}`, site)
      : [];
  for (const [file, content] of code?.written ?? []) yield* ofPage(content, file);
  for (const [file] of rendered.flatMap(({ outputs }) => outputs))
    if (!code?.written.has(file)) yield* ofPage(readFileSync(stage.pathOf(file)), file);
  const { style, script } = themeAssets(site, files);
  for (const { url, read } of [style, script]) yield* referencesOf(read().toString(), url, site);
  yield* urlsMeant(textsIn(site.settings), "/", site);
  for (const { sidebar } of plan.volumes)
    for (const [{ icon = "", url = "" }] of walkSidebar(sidebar)) yield* urlsMeant([icon, url], "/", site);
}

/**
 * The URLs of the files that are not published. A file is plainly public unless left-out content refers to it, or
 * it is only to be published if used. Any such file is published when something that is published refers to it.
 */
export function withheldUrls(run: Run, rendered: readonly RenderedSource[], copies: StaticFile[]): Set<string> {
  const { site, files, plan } = run.project;
  const byUrl = new Map(copies.map((copy) => [copy.url, copy]));
  const templates = plan.hidden.filter(({ byEleventy, reason }) => byEleventy && reason === "audience");
  const context = templates.length > 0 && { site, files, index: new PlanIndex(plan) };
  const leftOut = [
    ...rendered.flatMap((source) => source.urlsLeftOut),
    ...templates.flatMap((page) => (context ? urlsInTemplate(page, [page.source], context) : [])),
    ...plan.hiddenIcons,
    ...urlsMeant(textsLeftOutOfData(site), "/", site),
  ];
  const inDoubt = reachedFrom(leftOut, byUrl, run);
  for (const { url, onlyIfUsed } of copies) if (onlyIfUsed) inDoubt.add(url);
  if (inDoubt.size === 0) return inDoubt;

  const used = new Set(rendered.flatMap((source) => source.staticFilesUsed));
  const sure = copies.filter(({ file, url }) => used.has(file) || !inDoubt.has(url)).map(({ url }) => url);
  for (const url of reachedFrom(sure, byUrl, run)) inDoubt.delete(url);
  if (inDoubt.size > 0)
    for (const url of reachedFrom(referencesOfPages(run, rendered, [...inDoubt]), byUrl, run)) inDoubt.delete(url);
  return inDoubt;
}
