import { addTo } from "../data/add-to.ts";
import { DATA_EXTENSION } from "../data/data-file.ts";
import { present } from "../data/validate.ts";
import { attempt, type Diagnostic, type Report } from "../diagnostics/diagnostic.ts";
import { THEME } from "../files/folders.ts";
import { markupOf } from "../markup/markup.ts";
import type { HiddenPage, Page } from "../plan/plan.ts";
import { planningInputs } from "../plan/planning-inputs.ts";
import type { Renderer } from "../render/renderer.ts";
import { attributeEntries, checkAttributes } from "./checks/attributes.ts";
import { checkAltText, checkCodeLanguages, checkIds, checkLinkText } from "./checks/elements.ts";
import {
  checkDates,
  checkRequiredKeys,
  checkSpellings,
  type FrontMatter,
  readFrontMatter,
} from "./checks/front-matter.ts";
import { checkHeadings } from "./checks/headings.ts";
import { checkKeySynonyms } from "./checks/key-synonyms.ts";
import { checkLeftovers } from "./checks/leftovers.ts";
import { StyleCheck } from "./checks/style.ts";
import { checkTitle } from "./checks/titles.ts";
import { checkTranslations } from "./checks/translations.ts";
import { checkUnusedFiles } from "./checks/unused-files.ts";
import type { Finding } from "./finding.ts";
import { judge } from "./judge.ts";
import { levelsOf } from "./rules.ts";
import { Survey } from "./survey.ts";
import { Switches } from "./switches.ts";

export interface LintJob {
  renderer: Renderer;
  /** What loading and planning have reported. */
  earlier: readonly Diagnostic[];
  report: Report;
  onProgress?: (done: number, total: number) => void;
}

const PAGE_CHECKS = [checkHeadings, checkCodeLanguages, checkLinkText, checkAltText, checkIds];

function pagesBySource({ plan }: Renderer): Map<string, (Page | HiddenPage)[]> {
  const sources = new Map<string, (Page | HiddenPage)[]>();
  for (const page of [...plan.pages, ...plan.hidden].filter(
    ({ source, byEleventy }) => !source.startsWith(THEME) && !byEleventy,
  ))
    addTo(sources, page.source, page);
  return sources;
}

/** The rules about rendered pages and their front matter. */
async function* checkPages(
  { renderer, onProgress }: LintJob,
  survey: Survey,
  style?: StyleCheck,
): AsyncGenerator<Finding> {
  const { site, files } = renderer;
  const sources = [...pagesBySource(renderer)];
  const frontMatters: FrontMatter[] = [];
  for (const [done, [source, pages]] of sources.entries()) {
    onProgress?.(done, sources.length);
    const written = pages.filter(
      (page) => !("reason" in page || page.template || page.builtIn || page.markup === "text"),
    );
    const frontMatter = written.length > 0 ? readFrontMatter(files, source, written) : undefined;
    if (frontMatter) frontMatters.push(frontMatter);
    for await (const read of survey.read(pages)) {
      style?.check(read, frontMatter?.keys.includes("title") ? frontMatter.placeOf("title") : undefined);
      if (frontMatter) yield* checkTitle(read, frontMatter);
      for (const check of PAGE_CHECKS) for (const finding of check(read)) yield { ...finding, pages: [read.page.url] };
    }
  }
  const required = present(site.settings.lint?.require);
  for (const frontMatter of frontMatters)
    yield* [...checkDates(frontMatter), ...checkRequiredKeys(frontMatter, required)];
  yield* checkSpellings(frontMatters);
  yield* checkKeySynonyms(frontMatters, site.templating ? ["category", "categories", "tag"] : []);
}

/** The rules about files as they are written. */
function* checkFiles({ renderer }: LintJob, texts: Map<string, string>): Generator<Finding> {
  const { site, files } = renderer;
  yield* checkTranslations(renderer, texts);
  for (const [file, text] of texts) yield* checkLeftovers(file, text);
  const entries = [...texts.keys()].flatMap((file) => attributeEntries(files, file, site.settingsFile));
  yield* checkAttributes(entries, present(site.settings.lint?.attribute_prefixes));
}

function readTexts({ files }: Renderer, names: Iterable<string>): Map<string, string> {
  const texts = new Map<string, string>();
  for (const file of [...new Set(names)].sort()) {
    if (file.startsWith(THEME) || (markupOf(file) === "text" && !DATA_EXTENSION.test(file))) continue;
    const text = attempt(
      () => files.read(file),
      () => {},
    );
    if (text !== undefined) texts.set(file, text);
  }
  return texts;
}

/** Runs every rule, and reports what they find along with the problems of rendering the pages. */
export async function lintSite(job: LintJob): Promise<void> {
  const { renderer, earlier, report } = job;
  const { site, files } = renderer;
  const errors = earlier.filter(({ severity }) => severity === "error");
  const levels = levelsOf(site, files, report);
  const survey = new Survey(renderer, report);
  const style = levels["style-rule"] === "off" ? undefined : new StyleCheck(site, files, report);

  const ofPages: Finding[] = [];
  for await (const finding of checkPages(job, survey, style)) ofPages.push(finding);
  const inputs = [...(await planningInputs(renderer)).values()].flatMap(({ settings, attributes }) => [
    ...settings,
    ...attributes,
  ]);
  const texts = readTexts(renderer, [...survey.pagesUsing.keys(), ...inputs, ...files.list(site.folders.data)]);
  const ofFiles = [...checkFiles(job, texts)].map((one) => ({ ...one, pages: survey.pagesUsing.get(one.place.file) }));
  // While a nav file is broken, it is not known which sources and releases the site has.
  const planned = !errors.some(({ code, file }) => file?.startsWith(site.folders.nav) && code !== "missing-source");
  const moved = renderer.plan.redirects.flatMap(({ source }) => source ?? []);
  const used = new Set([...survey.used, ...moved, ...inputs, ...errors.flatMap(({ file }) => file ?? [])]);
  const ofSite = planned ? [...checkUnusedFiles(files, used), ...survey.conditions.findings(texts)] : [];

  const findings = [...ofPages, ...(style?.findings() ?? []), ...ofFiles, ...ofSite];
  const switches = new Switches();
  for (const [file, text] of readTexts(renderer, [...texts.keys(), ...findings.map(({ place }) => place.file)]))
    switches.read(file, text, report);
  for (const diagnostic of judge(findings, levels, switches)) report(diagnostic);
}
