import { splitFrontMatter } from "../../data/front-matter.ts";
import type { Site } from "../../data/site.ts";
import { attempt, type Report } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { Folders } from "../../files/folders.ts";
import { PAGE_EXTENSION } from "../../markup/markup.ts";
import type { Catalog, CatalogPage, Ignores } from "../catalog.ts";
import { isSetAside, pathInContent, sourcesByStem, urlOfPage } from "../content.ts";
import { cascadeDataIn, ELEVENTY_FILE, refuseUnreadData } from "../eleventy-files.ts";
import { readRedirects } from "../nav/redirects.ts";
import { readReleases } from "../nav/releases.ts";
import { USUAL_OUTPUT } from "./folders.ts";

/** As in Jekyll, front matter makes one of these a template. */
const TEMPLATE_IF_FRONT_MATTER = /\.(xml|txt|json|webmanifest|s[ac]ss)$/i;
/** With one of these, a JSON file is plainly meant for the build, and is no download. */
const STEERS_PAGES = /^(audiences|draft|published|permalink|layout|eleventy[A-Z]\w+)$/;

function isPage(files: SiteFiles, file: string): boolean {
  const ignore = (): void => {};
  const text = (): string => attempt(() => files.read(file), ignore) ?? "";
  const hasFrontMatter = (): boolean => splitFrontMatter(text()).yaml !== undefined;
  if (/\.html?$/i.test(file)) return hasFrontMatter() || (/<\w/.test(text()) && !/<(!doctype|html)\b/i.test(text()));
  return PAGE_EXTENSION.test(file) || (TEMPLATE_IF_FRONT_MATTER.test(file) && hasFrontMatter());
}

/** As on GitHub, a README stands for its folder. */
function pageOf(folders: Folders, file: string): CatalogPage {
  const url = urlOfPage(folders, file);
  return /(^|\/)README\.[^./]+$/i.test(file) && url.endsWith("/")
    ? { file, url, preferredUrl: url.replace(/[^/]+\/$/, "") }
    : { file, url };
}

/** Reads a site that is laid out for Stemma. */
export function readStemmaSite(site: Site, files: SiteFiles, report: Report, ignores?: Ignores): Catalog {
  const { folders } = site;
  const { content, ...others } = folders;
  const roles = [...Object.values(others), `${USUAL_OUTPUT}/`];
  const { navs, singleSources } = readReleases(site, files, report);
  const inContent = new Set(files.list(content, report));
  const listed = [...new Set([...inContent, ...singleSources])];
  const sources = sourcesByStem(listed);
  const catalog: Catalog = {
    pages: [],
    staticFiles: [],
    sources,
    navs,
    redirects: readRedirects(files, report),
    forEleventy: [],
  };
  const mounted = navs.flatMap(({ sourceFolder }) => (sourceFolder === content ? [] : (sourceFolder ?? [])));

  for (const file of listed) {
    refuseUnreadData(files, file, mounted.some((folder) => file.startsWith(folder)) && !inContent.has(file), report);
    const data = cascadeDataIn(files, file, sources);
    if (data || ELEVENTY_FILE.test(file)) catalog.forEleventy.push(file);
    if (ELEVENTY_FILE.test(file) || !inContent.has(file)) continue;
    const url = pathInContent(folders, file);
    if (isSetAside(folders, file, [...roles, ...mounted]) && url !== "/_headers") continue;
    if (!isPage(files, file)) {
      // Where the content folder is the site folder itself, it also holds the project's code and settings.
      const onlyIfUsed = !content || ignores?.(file) || Object.keys(data ?? {}).some((key) => STEERS_PAGES.test(key));
      catalog.staticFiles.push(onlyIfUsed ? { file, url, onlyIfUsed } : { file, url });
    } else if (!ignores?.(file)) catalog.pages.push(pageOf(folders, file));
  }
  return catalog;
}
