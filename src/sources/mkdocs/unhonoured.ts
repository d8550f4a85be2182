import { isKnownExtension, type NamedEntry, namedEntries } from "../../data/markdown-extensions.ts";
import { switchOf } from "../../data/switch.ts";
import type { Data, DataPath } from "../../data/yaml.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { SiteFiles } from "../../files/files.ts";
import { type Config, mapOf, textOf } from "./config.ts";
import type { Doc } from "./docs.ts";
import { themeOf } from "./theme.ts";

const AS_TEXT = "its markup is shown as text";
const WRITE_OUT = "Write what it makes into the pages, before the build.";
const CHANGE_THEME = "Stemma's theme is changed by files in _includes/theme/.";
const USE_SNIPPETS = "Use pymdownx.snippets in its place.";

/** Well-known Python add-ons: their names, what marks a page that uses one, what is lost, and what to do. */
const ADD_ONS: [name: RegExp, use: RegExp | undefined, effect: string, hint: string][] = [
  [/^mkdocs[-_](click|typer2?)$/, /^ *::: *mkdocs-(click|typer)/m, AS_TEXT, WRITE_OUT],
  [/^(mkdocstrings|mkautodoc|mkapi)$/, /^ *::: *(?!mkdocs-)\w/m, AS_TEXT, WRITE_OUT],
  [/^autorefs$/, /\]\[\w+\.[\w.]+\]|\[`?\w+\.[\w.]+`?\]\[\]/, "its references stay text", "Write them as links."],
  [
    /^((zensical\.extensions\.)?macros|markdownextradata|table-reader)$/,
    /\{\{|\{%/,
    AS_TEXT,
    "With liquid: true in its front matter, a page can use Liquid.",
  ],
  [/^include-markdown$/, /\{%-?\s*include/, AS_TEXT, USE_SNIPPETS],
  [/^(markdown_include|mdx_include)\b/, /\{!.+!\}/, AS_TEXT, USE_SNIPPETS],
  [/^markdown_include_variants$/, /^\{\* .+ \*\}/m, AS_TEXT, USE_SNIPPETS],
  [/^codeinclude$/, /<!--codeinclude-->/, "its code is left out", USE_SNIPPETS],
  [/callouts$/, /^ *> *\[!\w+\]|^(NOTE|TIP|WARNING|DANGER|EXAMPLE|NEW):/m, AS_TEXT, "Use the admonition extension."],
  [/^pymdownx\.fancylists$/, /^ *(\d+\)|([a-z#]|[ivx]+)[.)]) /m, AS_TEXT, "Number each item as 1. does."],
  [/^pymdownx\.blocks\.definition$/, /^ *\/{3,} *define/m, AS_TEXT, "Use the def_list extension."],
  [/^mdx_math$/, /\$\$|\\\(/, "formulas are read as Markdown", "Use pymdownx.arithmatex in its place."],
  [/^markdown-exec$/, /^ *```.*\bexec=/m, "no code is run", WRITE_OUT],
  [
    /^(awesome-(pages|nav)|literate-nav|monorepo|section-index)$/,
    undefined,
    "the sidebar comes from nav or the folders",
    "List the pages under nav.",
  ],
  [
    /^(gen-files|api-autonav|mkdocs-jupyter|rss)$/,
    undefined,
    "the files that it writes are missing",
    "Write them into the docs folder, before the build.",
  ],
  [
    /^blog$/,
    /^date:/m,
    "posts are plain pages at the addresses of their files",
    "Link to them from a page of your own.",
  ],
  [/^tags$/, /^tags:/m, "tags are not shown", "Link to the pages from a page of your own."],
  [/^i18n$/, undefined, "its options have no effect", "List the languages under stemma.languages in _data/site.yml."],
  [/^exclude$/, undefined, "the files that it names are published", "List them under exclude_docs."],
  [/^glightbox$/, /!\[|<img/, "its options have no effect", "Stemma enlarges an image on a click by itself."],
  [
    /^mermaid2$/,
    /^ *``` *mermaid/m,
    "it draws no diagrams",
    "Add mermaid to the custom_fences of pymdownx.superfences.",
  ],
  [/^llmstxt$/, undefined, "its options have no effect", "Stemma writes an llms.txt of its own, with every page."],
  [/^social$/, undefined, "no images are made for link previews", "Name one under theme.image in _data/site.yml."],
  [/^(minify|optimize)/, undefined, "files are published at their full size", "Nothing else is lost."],
  [/^git-/, undefined, "pages show nothing from git", "Nothing else is lost."],
];

const HONOURED_KEYS = [
  ..."INHERIT site_name site_url site_description docs_dir site_dir nav exclude_docs draft_docs not_in_nav".split(" "),
  ..."theme copyright use_directory_urls repo_url repo_name edit_uri edit_uri_template validation extra".split(" "),
  ..."extra_css extra_javascript markdown_extensions plugins hooks".split(" "),
  // These change nothing that a reader sees.
  ..."site_author dev_addr watch remote_branch remote_name strict".split(" "),
];
const LOST_EXTRAS = ["analytics", "consent", "social", "version", "alternate"];
/** The options and features of a theme that Stemma's honours, or has in any case. */
const OF_EVERY_THEME = new Set([
  ..."name custom_dir logo favicon palette font language locale features highlightjs hljs_languages".split(" "),
  ..."content.action.edit content.code.annotate content.code.copy content.tabs.link toc.follow".split(" "),
  ..."navigation.footer navigation.indexes navigation.path".split(" "),
]);
const STOOD_IN_FOR = /^(material|mkdocs|readthedocs)$/;

/** The plugins that are on. Material's may be named with or without `material/`, and may stand in a `group`. */
export function pluginsOf({ value }: Config): NamedEntry[] {
  const within = (written: unknown, at: DataPath): NamedEntry[] =>
    namedEntries(written, at)
      .map((entry) => ({ ...entry, name: entry.name.replace(/^material\//, "") }))
      .filter(({ name, options }) => switchOf(options.enabled) ?? (name !== "group" && options.enabled !== null))
      .flatMap((entry) => (entry.name === "group" ? within(entry.options.plugins, [...entry.path, "plugins"]) : entry));
  return within(value.plugins, ["plugins"]);
}

/** Warns at a key of the configuration, and lists the pages in which `use` is found. */
type Name = (at: DataPath, message: string, hint: string, use?: RegExp) => void;

function nameThemeParts(theme: Data, name: Name): void {
  const overrides = textOf(theme.custom_dir);
  if (overrides)
    name(["theme", "custom_dir"], `The templates in ${overrides} are not used`, CHANGE_THEME, /^template:/m);
  const asked = [...Object.keys(theme), ...[theme.features ?? []].flat().map(String)];
  const idle = asked.filter((option) => !OF_EVERY_THEME.has(option));
  if (theme.name && !STOOD_IN_FOR.test(String(theme.name)))
    name(["theme"], `Stemma's theme stands in for ${theme.name}`, CHANGE_THEME);
  else if (idle.length > 0) name(["theme"], `These do not change Stemma's theme: ${idle.join(", ")}`, CHANGE_THEME);
}

/** Names, once each, what the configuration asks for and Stemma does not do. */
export function reportUnhonoured(config: Config, docs: Doc[], files: SiteFiles, report: Report): void {
  const { value } = config;
  const name: Name = (at, message, hint, use) => {
    const uses = ({ file, isPage }: Doc): boolean =>
      isPage && files.fingerprint(file) !== "" && Boolean(use?.test(files.read(file)));
    const pages = use && docs.filter(uses).map(({ url }) => url);
    report({ ...warning("ignored-config", message, config.placeOf(at), hint), pages });
  };
  const nameAddOn = (kind: string, { name: addOn, path }: NamedEntry): void => {
    const [, use, effect = "whatever it adds is missing", hint = "Check the pages that rely on it."] =
      ADD_ONS.find(([pattern]) => pattern.test(addOn)) ?? [];
    name(path, `The ${kind} ${addOn} needs Python, so ${effect}`, hint, use);
  };
  for (const plugin of pluginsOf(config)) if (!/^(search|redirects)$/.test(plugin.name)) nameAddOn("plugin", plugin);
  for (const extension of namedEntries(value.markdown_extensions, ["markdown_extensions"]))
    if (!isKnownExtension(extension.name)) nameAddOn("extension", extension);
  for (const hook of namedEntries(value.hooks, ["hooks"]))
    name(
      hook.path,
      `The hook ${hook.name} is not run, so pages lack its changes`,
      "Make them in the pages, or in an Eleventy transform.",
    );

  nameThemeParts(themeOf(config), name);
  for (const key of LOST_EXTRAS.filter((one) => mapOf(value.extra)[one]))
    name(["extra", key], `extra.${key} adds nothing to the pages`, CHANGE_THEME);
  if (value.site_url && !/^https?:\/\/\S/i.test(String(value.site_url)))
    name(["site_url"], "site_url is not a web address", "Write the whole address, such as https://example.org/docs/.");
  // A key that only holds an anchor for others is no setting.
  for (const key of Object.keys(value).filter((one) => !HONOURED_KEYS.includes(one) && !/^(x-|[._])/.test(one)))
    name(
      [key],
      `${key} has no effect`,
      didYouMean(key, HONOURED_KEYS) ?? "Remove it, unless MkDocs still builds the site.",
    );
}
