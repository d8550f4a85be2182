import path from "node:path/posix";
import { attempt, type Place, type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { Config } from "./config.ts";

const jekyll = (names: string): string[] => names.split(/\s+/).map((name) => `jekyll-${name}`);

/** GitHub Pages turns these on without being asked. */
const ON_GITHUB_PAGES = jekyll(`default-layout gist github-metadata optional-front-matter paginate readme-index
  relative-links titles-from-headings`);

/** Stemma does what these do, or they do nothing to a build. */
const BUILT_IN = new Set([
  ...ON_GITHUB_PAGES,
  ...jekyll(`avatar feed include-cache mentions redirect-from remote-theme seo-tag sitemap sass-converter commonmark
    commonmark-ghpages liquify watch compose admin livereload`),
  ...["jemoji", "liquify", "github-pages"],
]);

const BUILT_IN_LIQUID = /^(liquify|if_version|(nav)?tabs?)$/;
const SUPPLY =
  "Supply what it does in eleventy.config.js, and then list it under stemma.supplied in the configuration.";

export interface Plugins {
  has(name: string): boolean;
  /** The gem or repository that has the site's layouts, and where it is named. */
  theme?: { name: string; place: Place };
}

/** The gems that Jekyll loads as plugins, by Bundler's group of that name. */
function gemsIn(gemfile: string): { name: string; line: number; isPlugin: boolean }[] {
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

/** Finds the plugins in the configuration, the Gemfile and the plugins folder, and names those that Stemma lacks. */
export function readPlugins(config: Config, files: SiteFiles, report: Report): Plugins {
  const textOf = (file: string): string => attempt(() => (files.exists(file) ? files.read(file) : ""), report) ?? "";
  const named = new Map<string, Place>();
  const gems = gemsIn(textOf("Gemfile"));
  // People run the `github-pages` gem wherever they list it.
  for (const { name, line, isPlugin } of gems)
    if (isPlugin || name === "github-pages") named.set(name, { file: "Gemfile", line });
  for (const key of ["gems", "plugins"]) {
    const listed = config.values[key];
    for (const [at, name] of (Array.isArray(listed) ? listed : []).entries())
      if (name) named.set(String(name), config.placeOf(key, at));
  }
  const themeKey = ["remote_theme", "theme"].find(
    (key) => typeof config.values[key] === "string" && config.values[key],
  );
  const theme = themeKey ? { name: String(config.values[themeKey]), place: config.placeOf(themeKey) } : undefined;

  const supplied = [config.at("stemma", "supplied") ?? []].flat().map(String);
  const lacks = (name: string, message: string, place: Place): void => {
    if (!supplied.includes(name)) report(warning("missing-plugin", message, place, SUPPLY));
  };
  for (const [name, place] of named) {
    const isLibrary = place.file === "Gemfile" && /^(jekyll|webrick|rouge|wdm|tzinfo.*|kramdown.*)$/.test(name);
    if (!BUILT_IN.has(name) && !isLibrary && name !== theme?.name)
      lacks(name, `Stemma runs no Ruby, so the site is built without the plugin ${name}`, place);
  }
  for (const file of files.list(config.folders.plugins_dir).filter((name) => name.endsWith(".rb"))) {
    const name = path.basename(file);
    if (!isBuiltIn(textOf(file)))
      lacks(name, `Stemma runs no Ruby, so the site is built without ${file}`, { file, line: 1 });
  }

  // With no Gemfile to bring it, only GitHub Pages could have had such a theme.
  const isGithubs = themeKey === "remote_theme" || /^jekyll-theme-/.test(theme?.name ?? "");
  const onGithubPages = named.has("github-pages") || (gems.length === 0 && isGithubs);
  // These themes bring their plugins with them.
  const ofTheme = /minima|minimal-mistakes/.test(theme?.name ?? "") ? ["jekyll-feed"] : [];
  const all = new Set([...named.keys(), ...ofTheme, ...(onGithubPages ? ["github-pages", ...ON_GITHUB_PAGES] : [])]);
  return { theme, has: (name) => all.has(name) };
}
