// Stops a build in which a restriction that the plan rests on is misspelt, or cannot act.

import path from "node:path/posix";
import { audienceTags } from "../../data/audiences.ts";
import type { Site } from "../../data/site.ts";
import { isData } from "../../data/yaml.ts";
import { attempt, type Diagnostic, type Place } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { lineAt } from "../../files/lines.ts";
import { withoutRaw } from "../../markup/outside-code.ts";
import { idleCondition, kindsOfCondition } from "../../markup/restrictions/idle-conditions.ts";
import { badRestriction, slipsInKeys } from "../../markup/restrictions/slips.ts";
import type { NavItem } from "../../sources/nav/nav-item.ts";
import type { PlanningContext } from "../nav-pages.ts";
import type { PlanningRead } from "../plan.ts";
import { type Page, type Plan, type Volume, volumeOf } from "../plan.ts";
import { placeOfKey } from "../source-text.ts";
import { releaseOf } from "../variables.ts";
import { misnamedDirectoryData, slipsInDataFiles, slipsInFrontMatter } from "./check-data.ts";
import { Edition, restrictedSource } from "./edition.ts";

type Found = Generator<Diagnostic | undefined>;

const TAKES_FILE = /\{%-?\s*(?:include|extends|import|from|renderFile)\s+["']([^"']+)["']/g;
const ignore = (): void => {};

function* inPage({ files }: PlanningContext, edition: Edition, page: Page, volume: Volume): Found {
  const { source, dataFiles = [], data, title } = page;
  yield* edition.slipsIn(source);
  yield* slipsInFrontMatter(files, source, edition.names);
  const placeOf = (key: string): Place => placeOfKey(files, [source, ...dataFiles], key) ?? { file: source, line: 1 };
  // Its own text has been checked, and this is for what the data cascade and `overrides` add.
  if (dataFiles.length > 0 || data.overrides) yield* slipsInKeys(data, placeOf, edition.names);
  if ("reason" in page) return;
  if (isData(data.overrides) && data.overrides.audiences && releaseOf(page, volume) === undefined) {
    const message = "This page has no release, so overrides cannot restrict it";
    yield badRestriction(message, placeOf("audiences"), "Write audiences at the top of the front matter.");
  }
  const hint = "Restrict the whole page with audiences, or move this into the page's text.";
  for (const [key, value] of Object.entries({ title, description: data.description })) {
    for (const kind of kindsOfCondition(String(value).replace(/`.*?`/g, "")))
      if (kind === "liquid" || String(value).includes("]")) yield idleCondition(kind, placeOf(key), hint);
  }
}

/** Nunjucks reads files without passing the door, so the names in its tags are looked up here. */
function* inNunjucks(files: SiteFiles, edition: Edition, file: string, volume: Volume, seen: Set<string>): Found {
  if (seen.has(file)) return;
  seen.add(file);
  yield* edition.slipsIn(file);
  const text = withoutRaw(attempt(() => files.read(file), ignore) ?? "");
  for (const { 1: name = "", index } of text.matchAll(TAKES_FILE)) {
    const candidates = [path.dirname(file), files.folders.includes, "."].map((folder) => path.join(folder, name));
    const taken = candidates.find((one) => attempt(() => files.exists(one), ignore));
    const restrictedTo = taken && edition.restrictionOf(taken, volume);
    const hint = "Nunjucks cannot leave it out. Move the shared text to a public file, or restrict this page too.";
    if (restrictedTo) yield { ...restrictedSource(taken, restrictedTo), file, line: lineAt(text, index), hint };
    else if (taken) yield* inNunjucks(files, edition, taken, volume, seen);
  }
}

function* inNavItems(items: NavItem[], edition: Edition): Found {
  for (const { keys, place, items: children } of items) {
    for (const name of audienceTags(keys.audiences)) yield edition.names.checkName(name, place);
    yield* inNavItems(children, edition);
  }
}

function* findAll(context: PlanningContext, site: Site, plan: Plan, reads: PlanningRead[]): Found {
  const { files, catalog } = context;
  const edition = new Edition(site, files, plan);
  for (const name of site.audiences) yield edition.names.checkName(name);
  yield* slipsInDataFiles(site, files, edition.names);
  if (site.themed) yield* misnamedDirectoryData(files, catalog, edition.names);
  // On an Eleventy site that has restricted nothing, such keys are its own.
  const restricts = site.themed || plan.hidden.length > 0 || site.settings.audiences !== undefined;
  const [checked, seen] = [new Set<string>(), new Set<string>()];
  for (const page of [...plan.pages, ...plan.hidden]) {
    if (page.builtIn || (page.byEleventy && !restricts)) continue;
    // A source's pages mostly differ only in their URLs.
    const key = `${"reason" in page}${page.source}${page.title}${page.data.description}`;
    if (page.dataFiles?.length || page.data.overrides || !checked.has(key))
      yield* inPage(context, edition, page, volumeOf(plan, page));
    checked.add(key);
  }
  const layouts = files.list(files.folders.layouts).filter((file) => site.themed && file.endsWith(".njk"));
  for (const page of plan.pages) {
    const own = layouts.filter((file) => path.parse(file).name === path.parse(String(page.data.layout)).name);
    for (const file of page.byEleventy && restricts ? [page.source, ...own] : own)
      yield* inNunjucks(files, edition, file, volumeOf(plan, page), seen);
  }
  for (const { file, options, items, unlisted } of catalog.navs) {
    const text = attempt(() => files.read(file), ignore) ?? "";
    const at = text.search(/\{%-?\s*if_audience/);
    if (at >= 0) yield idleCondition("liquid", { file, line: lineAt(text, at) }, "Give the item audiences instead.");
    yield* inNavItems([...items, ...unlisted], edition);
    for (const name of audienceTags(options.audiences))
      yield edition.names.checkName(name, placeOfKey(files, [file], "audiences") ?? { file, line: 1 });
  }
  for (const { file, volume, place } of reads) {
    const restrictedTo = volume.restrictedTo ? undefined : edition.restrictionOf(file, volume);
    const hint = "Move the shared text to a public file.";
    if (restrictedTo) yield { ...restrictedSource(file, restrictedTo), ...place, hint };
  }
}

export function checkRestrictions(context: PlanningContext, site: Site, plan: Plan, reads: PlanningRead[]): void {
  const reported = new Set<string>();
  for (const problem of findAll(context, site, plan, reads)) {
    const key = problem && `${problem.file}:${problem.line}:${problem.message}`;
    if (!key || reported.has(key)) continue;
    reported.add(key);
    context.report(problem);
  }
}
