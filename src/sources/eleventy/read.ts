import type { Site } from "../../data/site.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { markupOf } from "../../markup/markup.ts";
import type { Catalog, Ignores } from "../catalog.ts";
import { isSetAside, sourcesByStem, urlOfPage } from "../content.ts";
import { readReleases } from "../nav/releases.ts";

/** What Stemma adds to a site that Eleventy renders and lays out itself. */
export interface Additions {
  asciidoc: boolean;
  versions: boolean;
  styleRules: boolean;
}

/** Reads the part of an Eleventy site that Eleventy cannot. Its other pages join the plan when Eleventy has made them. */
export function readEleventySite(
  site: Site,
  files: SiteFiles,
  report: Report,
  adds: Additions,
  ignores?: Ignores,
): Catalog {
  const { folders } = site;
  const { content, ...roles } = folders;
  const { navs, singleSources } = adds.versions ? readReleases(site, files, report) : { navs: [], singleSources: [] };
  const taken = [...Object.values(roles), ...navs.flatMap(({ sourceFolder }) => sourceFolder ?? [])];
  const documents = (adds.asciidoc ? files.list(content) : []).filter(
    (file) => markupOf(file) === "asciidoc" && !isSetAside(folders, file, taken) && !ignores?.(file),
  );
  return {
    pages: documents.map((file) => ({ file, url: urlOfPage(folders, file) })),
    staticFiles: [],
    sources: sourcesByStem([...documents, ...singleSources]),
    navs,
    forEleventy: [],
  };
}
