import { existsSync } from "node:fs";
import { attempt, warning } from "../diagnostics/diagnostic.ts";
import { PlanIndex } from "../nav/plan-index.ts";
import { netlifyRedirects, redirectPage } from "../outputs/redirects.ts";
import { robotsTxt, sitemaps } from "../outputs/sitemap.ts";
import { loadAssets } from "../render/theme/assets.ts";
import { Catalog } from "../render/theme/catalog.ts";
import { escapeWords, readWords } from "../render/theme/words.ts";
import { parseDataFile } from "../site/data-file.ts";
import { FileReader } from "../site/files.ts";
import { themeSettingsOf } from "../site/settings/theme.ts";
import { decodePath, isExternal, outputFileOf, splitUrl } from "../site/urls.ts";
import type { Project } from "./project.ts";
import type { Run } from "./render-pages.ts";
import type { RenderedSource } from "./render-source.ts";

const OWN_REDIRECTS = "content/_redirects";

function reportMissingImages({ site, files, report }: Project, index: PlanIndex): void {
  const settings = themeSettingsOf(site.settings);
  for (const key of ["logo", "logo_dark", "favicon", "image"] as const) {
    const written = settings[key];
    if (!written || isExternal(written)) continue;
    const url = decodePath(splitUrl(written.trim())[0]).replace(/^(\.?\/)?/, "/");
    if (index.staticFileAt(url)) continue;
    const place = parseDataFile(new FileReader(files, () => {}), site.settingsFile).placeOf(["theme", key]);
    report(
      warning("missing-icon", `There is no image ${written}`, place, `Put it at content${url}, or remove the key.`),
    );
  }
}

/** Writes what the theme's pages link to, and what hosts and search engines read. A site's own file wins. */
export async function writeThemeFiles(
  { project, stage, part }: Run,
  rendered: readonly RenderedSource[],
): Promise<void> {
  const { site, files, plan, report } = project;
  const write = (file: string, content: string | Buffer): unknown =>
    stage.files.has(file) || stage.write(file, content);
  // Each page has reported what is wrong with the site's words and styles.
  const reader = new FileReader(files, () => {});
  const words = readWords(reader);
  const [index, catalog] = [new PlanIndex(plan), new Catalog(plan)];
  reportMissingImages(project, index);

  const { mermaid, ...always } = loadAssets(site, reader, words);
  const otherPartsMayDraw = part.size < plan.volumes.length && existsSync(stage.pathOf(outputFileOf(mermaid.url)));
  const draws = otherPartsMayDraw || rendered.some(({ hasDiagram }) => hasDiagram);
  for (const { url, read } of [...Object.values(always), ...(draws ? [mermaid] : [])]) write(outputFileOf(url), read());

  const escaped = escapeWords(words);
  for (const redirect of plan.redirects) {
    const target = index.pageAt(redirect.to);
    const canonical = target ? catalog.canonicalOf(target).url : redirect.to;
    write(outputFileOf(redirect.from), redirectPage(site, redirect, canonical, escaped));
  }
  const readOwn = (): string => (files.exists(OWN_REDIRECTS) ? files.read(OWN_REDIRECTS, report) : "");
  const lines = netlifyRedirects(site, plan.redirects, attempt(readOwn, report, { file: OWN_REDIRECTS }));
  if (lines) stage.write("_redirects", lines);

  for (const [file, xml] of stage.files.has("sitemap.xml") ? [] : sitemaps(site, catalog)) write(file, xml);
  write("robots.txt", robotsTxt(site));
  write(".nojekyll", "");
}
