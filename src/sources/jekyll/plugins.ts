import { groupBy } from "../../data/group-by.ts";
import { attempt, type Place, type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { Config } from "./config.ts";
import { hasFrontMatter } from "./select.ts";

const jekyll = (names: string): string[] => names.split(/\s+/).map((name) => `jekyll-${name}`);

/** GitHub Pages turns these on without being asked. */
const ON_GITHUB_PAGES = jekyll(`default-layout gist github-metadata optional-front-matter paginate readme-index
  relative-links titles-from-headings`);

/** Stemma does what these do, or they do nothing to a build. */
const BUILT_IN = new Set([
  ...ON_GITHUB_PAGES,
  ...jekyll(`avatar feed include-cache mentions redirect-from remote-theme seo-tag sitemap sass-converter commonmark
    commonmark-ghpages generator-single-source liquify watch compose admin livereload`),
  ...["jemoji", "liquify", "github-pages"],
]);

const BUILT_IN_LIQUID = /^(liquify|if_version|(nav)?tabs?)$/;
/** Gemfiles list these among the plugins, which they are not. */
const LIBRARY = /^(jekyll|webrick|rouge|wdm|tzinfo.*|kramdown.*)$/;
const HOME_PAGES = ["index.html", "index.markdown", "index.md", "README.md", "readme.md"];

interface Gem {
  name: string;
  line: number;
  isPlugin: boolean;
}

export interface Plugins {
  has(name: string): boolean;
  /** The gem or repository that has the site's layouts, and where it is named. */
  theme?: { name: string; place: Place };
}

/** The gems that Jekyll loads as plugins, by Bundler's group of that name. */
function gemsIn(gemfile: string): Gem[] {
  let inGroup = false;
  return gemfile.split("\n").flatMap((written, at) => {
    const line = written.replace(/(^|\s)#.*/, "");
    if (/^\s*(group\b|end\b)/.test(line)) inGroup = line.includes("jekyll_plugins");
    const [, name] = /^\s*gem[\s(]+["']([\w.-]+)["']/.exec(line) ?? [];
    return name ? { name, line: at + 1, isPlugin: inGroup || line.includes("jekyll_plugins") } : [];
  });
}

/** Whether a Ruby file only gives Liquid something that Stemma has too. */
function isBuiltIn(ruby: string): boolean {
  const tags = [...ruby.matchAll(/register_tag[\s(]+["':](\w+)/g)];
  const filters = ruby.includes("register_filter") ? [...ruby.matchAll(/^\s*def\s+(\w+)/gm)] : [];
  const names = [...tags, ...filters].map(([, name = ""]) => name);
  return names.length > 0 && names.every((name) => BUILT_IN_LIQUID.test(name)) && !/Generator|Hooks/.test(ruby);
}

/** Each plugin that the Gemfile or the configuration names, and where. */
function namedPlugins({ values, placeOf }: Config, gems: Gem[]): Map<string, Place> {
  const named = new Map<string, Place>();
  // People run the `github-pages` gem wherever they list it.
  for (const { name, line, isPlugin } of gems)
    if ((isPlugin || name === "github-pages") && !LIBRARY.test(name)) named.set(name, { file: "Gemfile", line });
  for (const key of ["gems", "plugins"]) {
    for (const [at, name] of [values[key]].flat().entries()) if (name) named.set(String(name), placeOf(key, at));
  }
  return named;
}

/** Whether only GitHub Pages could have made a site of it: by its theme, or by a home page that is plain Markdown. */
function needsGithubPages({ values, source }: Config, files: SiteFiles): boolean {
  if (values.remote_theme || /^jekyll-theme-/.test(String(values.theme))) return true;
  const homes = HOME_PAGES.map((name) => source + name);
  const home = homes.find((file) =>
    attempt(
      () => files.exists(file),
      () => {},
    ),
  );
  return home?.endsWith(".md") === true && !hasFrontMatter(files, home);
}

/** Finds the plugins in the configuration, the Gemfile and the plugins folder, and names those that Stemma lacks. */
export function readPlugins(config: Config, files: SiteFiles, report: Report): Plugins {
  const textOf = (file: string): string => attempt(() => (files.exists(file) ? files.read(file) : ""), report) ?? "";
  const gems = gemsIn(textOf("Gemfile"));
  const named = namedPlugins(config, gems);
  const { values, folders } = config;
  const themeKey = ["remote_theme", "theme"].find((key) => typeof values[key] === "string" && values[key]);
  const theme = themeKey ? { name: String(values[themeKey]), place: config.placeOf(themeKey) } : undefined;

  const supplied = [config.at("stemma", "supplied") ?? []].flat().map(String);
  const lacks = (name: string, what: string, place: Place): void => {
    const message = `Stemma runs no Ruby, so the site is built without ${what}`;
    const hint = `Supply what it does in eleventy.config.js, and then list ${name} under stemma.supplied in ${config.file}.`;
    if (!supplied.includes(name)) report(warning("missing-plugin", message, place, hint));
  };
  for (const [name, place] of named)
    if (!BUILT_IN.has(name) && name !== theme?.name) lacks(name, `the plugin ${name}`, place);
  // A large plugin is a folder of many files.
  const ruby = files.list(folders.plugins_dir).filter((file) => file.endsWith(".rb") && !isBuiltIn(textOf(file)));
  for (const [name, [file = ""]] of groupBy(ruby, (one) => one.slice(folders.plugins_dir.length).replace(/\/.*/, "")))
    lacks(name, folders.plugins_dir + name, { file, line: 1 });

  const assumesGithub = gems.length === 0 && needsGithubPages(config, files);
  const ofGithub = named.has("github-pages") || assumesGithub ? ["github-pages", ...ON_GITHUB_PAGES] : [];
  // These themes bring their plugins with them.
  const ofTheme = /minima|minimal-mistakes/.test(theme?.name ?? "") ? ["jekyll-feed"] : [];
  const all = new Set([...named.keys(), ...ofTheme, ...ofGithub]);
  return { theme, has: (name) => all.has(name) };
}
