import { type Report, warning } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { switchOf } from "./switch.ts";
import { type Data, type DataPath, isData, type Parsed, TAG } from "./yaml.ts";

const list = (...items: unknown[]): unknown[] => items;
/** A Python function, as its dotted `name` and the keywords that it was made with. */
const callable = (): Data => ({});

/** Each extension of Python-Markdown and PyMdown that Stemma has, with the defaults of the options that it honours. */
const DEFAULTS = {
  abbr: { glossary: {} as Data },
  admonition: {},
  attr_list: {},
  codehilite: { linenums: false },
  def_list: {},
  fenced_code: {},
  footnotes: { USE_DEFINITION_ORDER: true },
  md_in_html: {},
  meta: {},
  nl2br: {},
  sane_lists: {},
  smarty: { smart_quotes: true, smart_dashes: true, smart_ellipses: true },
  tables: {},
  toc: { marker: "[TOC]", title: "", baselevel: "1", separator: "-", toc_depth: "6", slugify: callable() },
  wikilinks: { base_url: "/", end_url: "/" },
  mdx_truly_sane_lists: { nested_indent: "2", truly_sane: true },
  "pymdownx.arithmatex": {
    smart_dollar: true,
    inline_syntax: list("dollar", "round"),
    block_syntax: list("dollar", "square", "begin"),
  },
  "pymdownx.betterem": { smart_enable: "underscore" },
  "pymdownx.blocks.admonition": { types: list() },
  "pymdownx.blocks.caption": {},
  "pymdownx.blocks.details": { types: list() },
  "pymdownx.blocks.html": {},
  "pymdownx.blocks.tab": { slugify: callable(), separator: "-", combine_header_slug: false },
  "pymdownx.caret": { insert: true, superscript: true, smart_insert: true },
  "pymdownx.critic": { mode: "view" },
  "pymdownx.details": {},
  "pymdownx.emoji": { options: {} as Data },
  "pymdownx.escapeall": { hardbreak: false, nbsp: false },
  "pymdownx.highlight": { use_pygments: true, linenums: false, default_lang: "", extend_pygments_lang: list() },
  "pymdownx.inlinehilite": {},
  "pymdownx.keys": { separator: "+", key_map: {} as Data },
  "pymdownx.magiclink": {
    hide_protocol: false,
    normalize_issue_symbols: false,
    repo_url_shortener: false,
    repo_url_shorthand: false,
    provider: "github",
    user: "",
    repo: "",
  },
  "pymdownx.mark": { smart_mark: true },
  "pymdownx.progressbar": {},
  "pymdownx.quotes": { callouts: false },
  "pymdownx.saneheaders": {},
  "pymdownx.smartsymbols": {
    trademark: true,
    copyright: true,
    registered: true,
    care_of: true,
    plusminus: true,
    arrows: true,
    notequal: true,
    fractions: true,
    ordinal_numbers: true,
  },
  "pymdownx.snippets": {
    base_path: list("."),
    auto_append: list(),
    check_paths: false,
    dedent_subsections: false,
    restrict_base_path: true,
  },
  "pymdownx.superfences": {
    custom_fences: list(),
    preserve_tabs: false,
    relaxed_headers: false,
    disable_indented_code_blocks: false,
  },
  "pymdownx.tabbed": { slugify: callable(), separator: "-", combine_header_slug: false },
  "pymdownx.tasklist": {},
  "pymdownx.tilde": { delete: true, subscript: true, smart_delete: true },
};

type Name = keyof typeof DEFAULTS;

/** The extensions that are on, by their names in `mkdocs.yml`, each with all its options. */
export type Extensions = Partial<typeof DEFAULTS>;

const EXTRA: Name[] = ["abbr", "attr_list", "def_list", "footnotes", "md_in_html", "tables"];
const CALLOUTS = [{ "pymdownx.quotes": { callouts: true } }];
/** The names that stand for other extensions. */
const BUNDLES = new Map<string, unknown[]>([
  ["gfm_admonition", CALLOUTS],
  ["github-callouts", CALLOUTS],
  ["markdown_gfm_admonition", CALLOUTS],
  ["extra", EXTRA],
  ["pymdownx.extra", [...EXTRA, "pymdownx.betterem", "pymdownx.superfences"]],
]);

/** These choose only the markup or the look of something that the theme draws in its own way. */
const OF_THE_LOOK =
  /class|style|^(permalink|anchor|line_spans|line_anchors|guess_lang|use_pygments|generic|preview|emoji_|custom_checkbox|BACKLINK_|social_url|tex_|encoding$|url_|alt$|title$|strict$|\w+_tag$)/;

/** The functions that make ids, by their names in Python. */
const KNOWN_SLUGIFY = /^(markdown\.extensions\.toc\.slugify(_unicode)?|pymdownx\.slugs\.(_?u?slugify|gfm)\w*)$/;

/** `!!python/name:a.b` and `!!python/object/apply:a.b {kwds: …}` as plain data. Nothing is run. */
function withoutTags(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutTags);
  if (!isData(value)) return value;
  if (!(TAG in value)) return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, withoutTags(one)]));
  const keywords = isData(value.value) && isData(value.value.kwds) ? value.value.kwds : {};
  return { ...keywords, name: String(value[TAG]).replace(/^.*:/, "") };
}

/** A value in the shape of its default, or nothing when it cannot be. */
function shapedLike(usual: unknown, value: unknown): unknown {
  if (typeof usual === "boolean") return value === 0 || value === 1 ? value === 1 : switchOf(value);
  if (Array.isArray(usual)) return [value].flat();
  if (isData(usual)) return isData(value) ? value : undefined;
  return typeof value === "object" ? undefined : String(value);
}

/** One entry of a list such as `plugins`, which may be a name, a map of one name, or a key of a map. */
export interface NamedEntry {
  name: string;
  options: Data;
  path: DataPath;
}

export function namedEntries(written: unknown, at: DataPath): NamedEntry[] {
  const ofMap = (map: Data, path: DataPath): NamedEntry[] =>
    Object.entries(map).map(([name, options]) => ({
      name,
      options: isData(options) ? options : {},
      path: [...path, name],
    }));
  if (!Array.isArray(written)) return isData(written) ? ofMap(written, at) : [];
  return written.flatMap((entry, index) =>
    isData(entry)
      ? ofMap(entry, [...at, index])
      : entry == null
        ? []
        : { name: String(entry), options: {}, path: [...at, index] },
  );
}

/** Python finds one extension under several names. */
function shortName(name: string): string {
  return name.replace(/^markdown\.extensions\.|:\w+$/g, "");
}

export function isKnownExtension(name: string): boolean {
  return Object.hasOwn(DEFAULTS, shortName(name)) || BUNDLES.has(shortName(name));
}

/** Reads `markdown_extensions`, and names each extension and option that Stemma does not have. */
export function readExtensions(entries: NamedEntry[], placeOf: Parsed["placeOf"], report: Report): Extensions {
  const extensions: Record<string, Data> = {};
  const add = ({ name: written, options, path }: NamedEntry): void => {
    const name = shortName(written);
    const members = BUNDLES.get(name);
    if (members) {
      for (const entry of [...namedEntries(members, path), ...namedEntries(options, path)]) add(entry);
      return;
    }
    if (!isKnownExtension(name)) {
      const hint = didYouMean(name, Object.keys(DEFAULTS)) ?? "Remove it.";
      report(warning("ignored-config", `Stemma has no Markdown extension ${written}`, placeOf(path), hint));
      return;
    }
    const defaults: Data = DEFAULTS[name as Name];
    const chosen = { ...defaults, ...extensions[name] };
    extensions[name] = chosen;
    for (const [key, value] of Object.entries(options)) {
      const shaped = Object.hasOwn(defaults, key) ? shapedLike(defaults[key], withoutTags(value)) : undefined;
      if (value == null) continue;
      const isForeign = key === "slugify" && !KNOWN_SLUGIFY.test(String(Object(shaped).name));
      if (shaped !== undefined && !isForeign) chosen[key] = shaped;
      else if (value !== false && (Object.hasOwn(defaults, key) || !OF_THE_LOOK.test(key))) {
        const message = `The option ${key} of ${name} has no effect, so its default holds`;
        report(
          warning("ignored-config", message, placeOf([...path, key]), "Check its name and its value, or remove it."),
        );
      }
    }
  };
  entries.forEach(add);
  return extensions;
}
