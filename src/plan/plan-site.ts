import { addTo } from "../data/add-to.ts";
import { audienceTags } from "../data/audiences.ts";
import { readDataFile } from "../data/data-file.ts";
import type { Site } from "../data/site.ts";
import { folderUrl, outputFileOf } from "../data/urls.ts";
import { attempt, error, type Report } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { withoutRaw } from "../markup/outside-code.ts";
import { checkTerms } from "../markup/terms.ts";
import { loadRulesets } from "../rules/ruleset.ts";
import { foldedComponents } from "../sources/antora/folded.ts";
import type { Catalog, CatalogPage } from "../sources/catalog.ts";
import type { Cascade } from "./cascade.ts";
import { ComponentPlanner } from "./components/plan-components.ts";
import { Describer } from "./describer.ts";
import { checkRestrictions } from "./editions/check-restrictions.ts";
import { findRestrictedFolders } from "./editions/restricted-folders.ts";
import { SiteAudiences } from "./editions/site-audiences.ts";
import { SourceFinder } from "./find-source.ts";
import { impliedSidebar } from "./implied-sidebar.ts";
import { checkLabels, checkLanguageFolders, usableLanguages } from "./languages/check.ts";
import { Counterparts } from "./languages/counterparts.ts";
import { mirrorLanguages } from "./languages/mirror.ts";
import { translateRedirects, translateSidebar } from "./languages/navigation.ts";
import { Translations } from "./languages/translations.ts";
import { planMovedPages } from "./moved-pages.ts";
import { type NavOutcome, NavWalker, type PlanningContext } from "./nav-pages.ts";
import { openPlan } from "./open-plan.ts";
import { addOrdinaryPage } from "./ordinary-pages.ts";
import { PageList } from "./page-list.ts";
import type { Page, Plan, PlanningRead, Volume } from "./plan.ts";
import type { PlanningLiquid } from "./planning-liquid.ts";
import { planRedirects } from "./redirects.ts";
import { findReleases, type Release } from "./releases.ts";
import { homeOf, iconUrl, settleSidebar } from "./sidebars.ts";
import { addStyleGuide } from "./style-guide.ts";
import { createVolumes } from "./volumes.ts";

export interface PlanningJob {
  site: Site;
  files: SiteFiles;
  catalog: Catalog;
  liquid: PlanningLiquid;
  cascade?: Cascade;
  report: Report;
}

const LISTS_GLOSSARY = /\{%-?\s*include(_cached)?\s+["']?\/?glossary\.(md|adoc)\b/;

/** The ordinary pages of each release. Those of no release are under `undefined`. */
function sortByRelease(pages: CatalogPage[], releases: Release[]): Map<Release | undefined, CatalogPage[]> {
  const folders = new Map(releases.map((one) => [folderUrl(one.product, one.release ?? ""), one]));
  const sorted = new Map<Release | undefined, CatalogPage[]>();
  for (const page of pages) {
    let owner: Release | undefined;
    for (let end = page.url.indexOf("/"); end >= 0; end = page.url.indexOf("/", end + 1))
      owner = folders.get(page.url.slice(0, end + 1)) ?? owner;
    addTo(sorted, owner, page);
  }
  return sorted;
}

async function addWrittenPages(
  context: PlanningContext,
  owners: Map<Volume, Release | undefined>,
  releases: Release[],
): Promise<Map<Volume, NavOutcome>> {
  const ordinary = sortByRelease(context.catalog.pages, releases);
  const outcomes = new Map<Volume, NavOutcome>();
  const last: (() => Promise<void>)[] = [];
  // A URL that several releases share goes to the first that asks, which should be the latest.
  const inTurn = [...owners.keys()]
    .map((volume, index) => ({ volume, index }))
    .sort((a, b) => Number(b.volume.latest) - Number(a.volume.latest));
  for (const { volume, index } of inTurn.filter((one) => !one.volume.chooser)) {
    const owner = owners.get(volume);
    const outcome = owner?.nav && (await new NavWalker(context, owner.nav, volume, index).walk());
    if (outcome) outcomes.set(volume, outcome);
    for (const source of ordinary.get(owner) ?? []) {
      const add = (): Promise<void> => addOrdinaryPage(context, source, volume, index, outcome);
      if (source.preferredUrl) last.push(add);
      else await add();
    }
  }
  for (const add of last) await add();
  return outcomes;
}

function addBuiltInPages(
  { files, catalog, list, report }: PlanningContext,
  volumes: Volume[],
  staticUrls: Set<string>,
): void {
  const reader = new FileReader(files, report);
  const add = (builtIn: NonNullable<Page["builtIn"]>, url: string, volume: number): void => {
    const source = reader.findInSiteOrTheme("includes", `pages/${builtIn}.html`);
    const redirects = catalog.redirects?.some(({ from }) => outputFileOf(from) === outputFileOf(url));
    if (!source || redirects || list.occupantOf(url) || staticUrls.has(`/${outputFileOf(url)}`)) return;
    const page = { url, source, markup: "html" as const, volume, title: "", untitled: true, listed: false, builtIn };
    const originalUrl = volumes[volumes[volume]?.original ?? -1]?.base;
    list.add({ ...page, originalUrl, data: { search_exclude: true } }, volumes[volume] as Volume, { file: source });
  };
  add("home", "/", 0);
  add("404", "/404.html", 0);
  for (const [index, { chooser, base, original }] of volumes.entries()) {
    if (original === 0) add("home", base, index);
    if (chooser && list.pages.some(({ url }) => url.startsWith(base))) add("guides", base, index);
  }
}

function completeVolumes(
  { files, catalog, list, report }: PlanningContext,
  site: Site,
  volumes: Volume[],
  staticUrls: Set<string>,
  hasTerms: boolean,
): void {
  const counterparts = new Counterparts({ pages: list.pages, volumes });
  const pagesOf = volumes.map((): Page[] => []);
  for (const page of list.pages) pagesOf[page.volume]?.push(page);
  const glossaries = new Set(
    hasTerms ? list.pages.flatMap(({ source, byEleventy }) => (byEleventy ? [] : source)) : [],
  );
  for (const source of glossaries) if (!LISTS_GLOSSARY.test(withoutRaw(files.read(source)))) glossaries.delete(source);
  const glossaryPages = list.pages.filter(({ source }) => glossaries.has(source));
  const shared =
    glossaryPages.find(({ volume }) => volume === 0) ??
    glossaryPages.find(({ volume }) => volumes[volume]?.alias) ??
    glossaryPages[0];

  volumes.forEach((volume, index) => {
    const pages = pagesOf[index] ?? [];
    const given = volume.navFile ? volume.sidebar : index === 0 ? catalog.sidebar : undefined;
    const original = volumes[volume.original ?? -1];
    if (original) volume.sidebar = translateSidebar(site, counterparts, volume, original, pages);
    else if (given) volume.sidebar = settleSidebar(given, volume, { files, list, report }, staticUrls);
    else volume.sidebar = impliedSidebar(pages, site);
    volume.home ??= homeOf(list, volume, index);
    const glossary = glossaryPages.find((page) => page.volume === index) ?? shared;
    volume.glossary = glossary && (counterparts.of(glossary, volume.language) ?? glossary).url;
  });
}

function refuseClashingFiles({ catalog, list, report }: PlanningContext): void {
  for (const { file, url } of catalog.staticFiles) {
    const page = list.occupantOf(url) ?? list.occupantOf(`${url}/`);
    if (page)
      report(
        error(
          "duplicate-url",
          `${page.source} and ${file} are published at the same URL`,
          { file },
          "Rename one of them.",
        ),
      );
  }
}

/** Decides which pages exist, where each comes from, and every sidebar and redirect. Nothing is converted. */
export async function planSite({ site, files, liquid, cascade, report, ...job }: PlanningJob): Promise<Plan> {
  const catalog = { ...job.catalog };
  const hasPages = (folder: string): boolean => catalog.pages.some(({ url }) => url.startsWith(`/${folder}/`));
  const releases = findReleases(site, files, catalog.navs, hasPages, report);
  const reads: PlanningRead[] = [];
  const owners = await createVolumes(site, files, releases, report, reads);
  const volumes = [...owners.keys()];
  catalog.components ??= foldedComponents(site, files, releases, report);
  const components = catalog.components && new ComponentPlanner(site, catalog.components, volumes);
  catalog.staticFiles = [...catalog.staticFiles, ...(components?.staticFiles ?? [])];
  const list = new PageList(site, report);
  const describer = new Describer(files, liquid, volumes, report, cascade, catalog.library);
  const context = { files, catalog, finder: new SourceFinder(files, catalog), describer, list, components, report };
  const staticUrls = new Set(catalog.staticFiles.map(({ url }) => url));

  const languages = usableLanguages(context, site);
  const translations = languages && new Translations(catalog, languages);
  if (languages) checkLanguageFolders(context, languages);
  for (const volume of languages ? volumes : []) volume.language = languages?.[0];
  const outcomes = await addWrittenPages(context, owners, releases);
  if (components) catalog.redirects = [...(catalog.redirects ?? []), ...(await components.plan(context, reads))];
  const rulesets = loadRulesets(site, files, report);
  if (site.settings.styleguide?.generate) addStyleGuide(site, files, rulesets, list, volumes[0] as Volume, report);
  if (translations) {
    const ofRelease = sortByRelease(translations.pages, releases);
    const holds = (volume: Volume, page: CatalogPage): boolean =>
      !volume.chooser && (ofRelease.get(owners.get(volume))?.includes(page) ?? false);
    await mirrorLanguages(context, { site, volumes, translations, outcomes, holds });
  }
  await cascade?.addPages(openPlan(context, volumes, outcomes));
  if (site.themed && !site.templating?.ownLook) addBuiltInPages(context, volumes, staticUrls);
  const termsFile = site.dataFiles.terms;
  const names = new SiteAudiences(site, files);
  const restricts = (value: unknown): boolean => audienceTags(value).some((name) => names.isAudience(name));
  const terms = termsFile && attempt(() => readDataFile(new FileReader(files, report), termsFile), report);
  if (terms) checkTerms(terms, report, restricts);
  completeVolumes(context, site, volumes, staticUrls, Boolean(terms));
  checkLabels(context, site, volumes);
  refuseClashingFiles(context);
  const redirects = (await planRedirects(context, volumes)).filter(
    ({ from }) => !staticUrls.has(`/${outputFileOf(from)}`),
  );
  const moved = await planMovedPages(context, site, volumes, redirects);
  redirects.push(...moved.values());
  const pages = list.pages.filter((page) => !moved.has(page));
  redirects.push(...translateRedirects(redirects, volumes, new Counterparts({ pages, volumes }), list));
  const hiddenIcons = [...new Set([...outcomes.values()].flatMap((outcome) => outcome.hiddenIcons).map(iconUrl))];
  const restrictedFolders = findRestrictedFolders(context, volumes);
  const staticFiles = catalog.staticFiles.map((one) =>
    restrictedFolders.some(({ folder }) => one.file.startsWith(folder)) ? { ...one, onlyIfUsed: true } : one,
  );
  const resources = components?.table;
  const plan = {
    volumes,
    pages,
    hidden: list.hidden,
    redirects,
    staticFiles,
    hiddenIcons,
    restrictedFolders,
    resources,
    languages,
  };
  const published = new Set(pages.map(({ source }) => source));
  checkRestrictions(context, site, plan, [
    ...reads,
    ...describer.reads.filter(({ place }) => published.has(place.file)),
  ]);
  return { ...plan, library: catalog.library };
}
