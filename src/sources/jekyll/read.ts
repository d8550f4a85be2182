import type { Entry } from "../../data/library.ts";
import type { Site } from "../../data/site.ts";
import { timeIn } from "../../data/time.ts";
import type { Data } from "../../data/yaml.ts";
import { attempt, type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { Catalog } from "../catalog.ts";
import { sourcesByStem } from "../content.ts";
import { readReleases } from "../nav/releases.ts";
import type { ConfigJob, Reader, Translation } from "../reader.ts";
import { type Config, readConfig } from "./config.ts";
import { defaultsOf } from "./defaults.ts";
import { type Reading, readPage } from "./documents.ts";
import { NAV_FILE, SINGLE_SOURCES } from "./folders.ts";
import { feeds, paginate } from "./generated.ts";
import { githubVariables } from "./github.ts";
import { readLayouts } from "./layouts.ts";
import { readLibrary } from "./library.ts";
import { dropOverwritten } from "./overwritten.ts";
import { type Plugins, readPlugins } from "./plugins.ts";
import { selectFiles } from "./select.ts";
import { dialectOf, reportUnhonoured, sassOf, settingsOf } from "./settings.ts";
import { settleEntries } from "./settle.ts";
import { sidebarOf } from "./sidebar.ts";

/** The release whose behaviour Stemma follows. Some themes compare it. */
const VERSION = "4.3.4";

/** Those of Jekyll's defaults that templates read from `site`. */
const USUAL_VARIABLES = {
  encoding: "utf-8",
  excerpt_separator: "\n\n",
  highlighter: "rouge",
  markdown: "kramdown",
  paginate_path: "/page:num",
  permalink: "date",
};

const environmentOf = (): string => process.env.JEKYLL_ENV || "development";

/** Whether the site keeps nav files among its data, for a generator that makes each release's pages from them. */
function isSingleSourced({ folders }: Config, files: SiteFiles): boolean {
  const generates = (file: string): boolean =>
    /^generate:\s*true/m.test(
      attempt(
        () => files.read(file),
        () => {},
      ) ?? "",
    );
  return files.list(folders.data_dir).some((file) => NAV_FILE.test(file) && generates(file));
}

/** It has the defaults of a page, and whatever URLs its nav files give it. */
function singleSource(reading: Reading, file: string): Entry {
  const { markup, data, variables } = readPage(reading, { file, path: file.slice(reading.config.source.length) });
  return { source: file, markup, data, variables };
}

function reportCoffeeScript(entries: Entry[], report: Report): void {
  const message = "Stemma compiles no CoffeeScript, so such a file is published as it is";
  const hint = "Write it as JavaScript, or add a transform in eleventy.config.js.";
  for (const { source: file } of entries)
    if (file.endsWith(".coffee")) report(warning("missing-plugin", message, { file, line: 1 }, hint));
}

function catalogOf(config: Config, plugins: Plugins, site: Site, files: SiteFiles, report: Report): Catalog {
  const now = timeIn(config.timezone, Date.parse(site.date));
  const reading: Reading = { config, plugins, files, report, now, defaults: defaultsOf(config) };
  const found = selectFiles(config, files, site.drafts || config.values.show_drafts === true, report);
  const library = readLibrary(reading, found);
  const { entries } = library;
  const hasNavs = site.folders.nav === site.folders.data;
  const { navs = [], singleSources = [] } = hasNavs ? readReleases(site, files, report, NAV_FILE) : {};
  entries.push(...singleSources.filter(config.isMarkdown).map((file) => singleSource(reading, file)));
  settleEntries(reading, entries, site);
  entries.push(...paginate(reading, library));
  entries.push(...feeds(reading, library, environmentOf()));
  dropOverwritten(library, report);
  reportCoffeeScript(entries, report);

  const pages = entries.flatMap(({ source: file, url, list }) =>
    url && (list || url.endsWith(".xml")) ? { file, url } : [],
  );
  return {
    pages,
    staticFiles: library.files.flatMap(({ source: file, url }) => (url ? { file, url } : [])),
    sources: sourcesByStem([...pages.map(({ file }) => file), ...singleSources]),
    navs,
    sidebar: site.templating?.ownLook ? undefined : sidebarOf(reading, entries),
    forEleventy: [],
    library,
  };
}

function mentionsOf({ at }: Config): string {
  const written = at("jekyll-mentions", "base_url") ?? at("jekyll-mentions");
  return typeof written === "string" ? written.replace(/\/$/, "") : "https://github.com";
}

function translate(job: ConfigJob): Translation {
  const { files, report } = job;
  const config = readConfig(job);
  const plugins = readPlugins(config, files, report);
  const look = readLayouts(config, plugins, files, report);
  const environment = environmentOf();
  const github = plugins.has("jekyll-github-metadata") ? githubVariables(config, files, environment) : {};
  const values: Data = { ...config.values, ...github };
  const { source, folders } = config;
  reportUnhonoured(config, report);
  if (plugins.has("jekyll-sitemap") && !values.url && environment === "production") {
    const hint = "Set url to the site's address, such as https://docs.example.com.";
    report(
      warning("ignored-config", "There is no sitemap, since it needs whole addresses", config.placeOf("plugins"), hint),
    );
  }
  return {
    settings: settingsOf(config, values, look.ownLook, report),
    folders: {
      content: source,
      sources: source + SINGLE_SOURCES,
      nav: isSingleSourced(config, files) ? folders.data_dir : source + SINGLE_SOURCES,
      data: folders.data_dir,
      includes: folders.includes_dir,
      layouts: folders.layouts_dir,
    },
    site: {
      output: config.destination,
      dialect: dialectOf(config, look.ownLook, report),
      templating: {
        ...look,
        site: { ...USUAL_VARIABLES, ...values },
        globals: { jekyll: { environment, version: VERSION } },
        timezone: config.timezone,
        sass: sassOf(config, plugins.theme !== undefined || plugins.has("github-pages")),
        emoji: plugins.has("jemoji"),
        mentions: plugins.has("jekyll-mentions") ? mentionsOf(config) : undefined,
      },
    },
    catalog: (site, door, to) => catalogOf(config, plugins, site, door, to),
  };
}

export const jekyll: Reader = {
  title: "Jekyll",
  takesSettings: false,
  deploying: { excludeKey: "exclude" },
  tolerates: `bad-data bad-liquid bad-nav bad-sass bad-yaml duplicate-url include-cycle missing-include missing-plugin
    missing-source outside-site`.split(/\s+/),
  translate,
};
