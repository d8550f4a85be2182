import { existsSync, readFileSync } from "node:fs";
import { defaultLanguageOf } from "../data/languages.ts";
import { outputFileOf } from "../data/urls.ts";
import { attempt } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import { contentAt } from "../files/folders.ts";
import { volumeOf } from "../plan/plan.ts";
import { PlanIndex } from "../plan/plan-index.ts";
import { netlifyRedirects, redirectPage } from "../render/redirects.ts";
import { robotsTxt, sitemaps } from "../render/sitemap.ts";
import { type Asset, themeAssets } from "../render/theme/assets.ts";
import { checkThemeSettings } from "../render/theme/check-settings.ts";
import { Shelves } from "../render/theme/shelves.ts";
import { wholeSidebars } from "../render/theme/whole-sidebars.ts";
import { escapeWords, readWords, type Words } from "../render/theme/words.ts";
import type { RenderedSource } from "./render-source.ts";
import type { Run } from "./run.ts";

/** A site's own file at the same URL wins. */
function write({ stage }: Run, url: string, content: string | Buffer): void {
  if (!stage.files.has(outputFileOf(url))) stage.write(outputFileOf(url), content);
}

/** Whether another part, built into the same folder, may have left a file there that it needs. */
function isLeftByOtherPart({ project, part, stage }: Run, url: string): boolean {
  return part.size < project.plan.volumes.length && existsSync(stage.pathOf(outputFileOf(url)));
}

function writeRedirects(run: Run, index: PlanIndex, shelves: Shelves): void {
  const { site, files, plan, report } = run.project;
  const known = new Map<string, Words>();
  for (const redirect of plan.redirects) {
    const target = index.pageAt(redirect.to);
    if (target && !run.part.has(target.volume) && !isLeftByOtherPart(run, redirect.from)) continue;
    const language = (target && volumeOf(plan, target).language) ?? defaultLanguageOf(site);
    // Each page has reported what is wrong with the site's words.
    const words = known.get(language) ?? escapeWords(readWords(site, new FileReader(files, () => {}), language));
    known.set(language, words);
    const canonical = target ? shelves.canonicalOf(target).url : redirect.to;
    write(run, redirect.from, redirectPage(site, redirect, canonical, { language, words }));
  }
  const own = contentAt(site.folders, "/_redirects");
  const readOwn = (): string => {
    if (run.stage.files.has("_redirects")) return readFileSync(run.stage.pathOf("_redirects"), "utf8");
    return site.themed && files.exists(own) ? files.read(own, report) : "";
  };
  const lines = netlifyRedirects(site, plan.redirects, attempt(readOwn, report, { file: own }));
  if (lines) run.stage.write("_redirects", lines);
}

function writeAssets(run: Run, index: PlanIndex, rendered: readonly RenderedSource[]): void {
  const { site, files, plan, report } = run.project;
  // The site's own Eleventy code may have copied an image that is no static file.
  const hasFile = (url: string): boolean =>
    index.staticFileAt(url) !== undefined || run.stage.files.has(outputFileOf(url));
  checkThemeSettings(site, files, hasFile, report);

  const { mermaid, mathsFont, ...always } = themeAssets(site, files);
  const ifUsed = (asset: Asset, use: "hasDiagram" | "hasFormula"): Asset[] =>
    rendered.some((source) => source[use]) || isLeftByOtherPart(run, asset.url) ? [asset] : [];
  const assets = [
    ...Object.values(always).flat(),
    ...ifUsed(mermaid, "hasDiagram"),
    ...ifUsed(mathsFont, "hasFormula"),
  ];
  for (const { url, read } of assets) write(run, url, read());
  const volumes = plan.volumes.filter((_, at) => run.part.has(at));
  for (const { url, read } of wholeSidebars(site, index, volumes)) write(run, url, read());
}

/** Writes what the theme's pages link to, and what hosts and search engines read. */
export function writeThemeFiles(run: Run, rendered: readonly RenderedSource[]): void {
  const { site, plan } = run.project;
  const [index, shelves] = [new PlanIndex(plan), new Shelves(plan)];
  writeRedirects(run, index, shelves);
  for (const [file, xml] of run.stage.files.has("sitemap.xml") ? [] : sitemaps(site, shelves))
    write(run, `/${file}`, xml);
  if (!site.themed) return;
  if (!site.templating?.ownLook) writeAssets(run, index, rendered);
  write(run, "/robots.txt", robotsTxt(site, run.stage.files.has("sitemap.xml")));
  write(run, "/.nojekyll", "");
}
