import path from "node:path/posix";
import type { Dialect, Kramdown } from "../../data/dialect.ts";
import { merged } from "../../data/merged.ts";
import { type Settings, settingsSchema } from "../../data/settings.ts";
import type { SassOptions } from "../../data/templating.ts";
import { validate } from "../../data/validate.ts";
import { type Data, isData } from "../../data/yaml.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { Config } from "./config.ts";
import { SASS } from "./folders.ts";

/** Each has an effect in Jekyll and none here, unless it has this value. */
const UNHONOURED: [keys: string[], usual: RegExp, effect: string][] = [
  [["encoding"], /^utf-?8$/i, "Stemma finds each file's encoding itself"],
  [["lsi"], /^false$/, "the related posts are the latest ones"],
  [["csv_reader"], /^$/, "the first row of a table names its columns"],
  [["tsv_reader"], /^$/, "the first row of a table names its columns"],
  [["kramdown", "footnote_nr"], /^1$/, "footnotes are numbered from 1"],
  [["kramdown", "header_offset"], /^0$/, "headings keep their levels"],
  [["kramdown", "html_to_native"], /^false$/, "HTML stays as it is written"],
  [["kramdown", "link_defs"], /^$/, "each page needs its own link definitions"],
  [["kramdown", "math_engine"], /^(mathjax|nil)$/, "formulas are left to a script in the browser"],
  [["kramdown", "transliterated_header_ids"], /^false$/, "ids keep their accents"],
  [["kramdown", "syntax_highlighter_opts", "line_numbers"], /^false$/, "code has no line numbers"],
  [["kramdown", "syntax_highlighter_opts", "block", "line_numbers"], /^false$/, "code has no line numbers"],
];

export function reportUnhonoured({ at, placeOf }: Config, report: Report): void {
  for (const [keys, usual, effect] of UNHONOURED) {
    if (at(...keys) === undefined || usual.test(String(at(...keys)))) continue;
    const message = `${keys.join(".")} has no effect: ${effect}`;
    report(warning("ignored-config", message, placeOf(...keys), "Remove it, once Jekyll no longer builds the site."));
  }
}

/** Stemma's settings: what the usual keys say, and over that the key `stemma`. */
export function settingsOf(config: Config, values: Data, ownLook: boolean, report: Report): Settings {
  const text = (value: unknown): string | undefined => (value && !isData(value) ? String(value) : undefined);
  const links = Object.entries(isData(values.aux_links) ? values.aux_links : {});
  const {
    gh_edit_link: edits,
    gh_edit_repository: repository,
    gh_edit_branch: branch,
    gh_edit_source: folder,
  } = values;
  const theme = {
    logo: text(values.logo)?.replace(/^(?!\/|https?:)/, "/"),
    favicon: text(values.favicon_ico),
    lang: text(values.lang),
    links: links.map(([label, url]) => ({ text: label, url: String([url].flat()[0]) })),
  };
  const usual: Settings = {
    title: text(values.title ?? values.name),
    description: text(values.description),
    url: text(values.url),
    baseurl: text(values.baseurl) ?? "",
    edit_url: edits && repository && branch ? `${repository}/edit/${branch}/${folder ? `${folder}/` : ""}` : undefined,
    theme: ownLook ? { lang: theme.lang } : theme,
    // Only the theme leads a reader to a twin.
    export: { twins: !ownLook },
  };
  const { supplied: _supplied, ...value } = isData(values.stemma) ? values.stemma : {};
  const parsed = { value, placeOf: (keys: readonly PropertyKey[]) => config.placeOf("stemma", ...keys) };
  return merged(usual, validate(parsed, settingsSchema, { code: "bad-settings", report }) ?? {});
}

export function dialectOf({ at, placeOf }: Config, ownLook: boolean, report: Report): Dialect {
  const converter = String(at("markdown") ?? "kramdown");
  if (/^(commonmark|gfm)/i.test(converter)) return {};
  if (!/^kramdown$/i.test(converter)) {
    const message = `Stemma does not have the converter ${converter}, so Markdown is read as kramdown reads it`;
    report(warning("ignored-config", message, placeOf("markdown"), "Check the pages, and write markdown: kramdown."));
  }
  const option = (...keys: string[]): unknown => at("kramdown", ...keys);
  const highlighter = option("syntax_highlighter") ?? at("highlighter") ?? "rouge";
  const kramdown: Kramdown = {
    github: /^gfm$/i.test(String(option("input") ?? "GFM")),
    autoIds: option("auto_ids") !== false,
    idPrefix: String(option("auto_id_prefix") ?? ""),
    tocLevels: String(option("toc_levels") ?? "1..6"),
    hardWrap: option("hard_wrap") === true,
    markdownInBlocks: option("parse_block_html") === true,
    markdownInSpans: option("parse_span_html") !== false,
    smartSymbols: !String(option("gfm_quirks")).includes("no_auto_typographic"),
    setsFormulas: !ownLook,
    smartQuotes: !/apos|quot\b/.test(String(option("smart_quotes"))),
    wrapsCode:
      ownLook &&
      !/^(none|false|nil)$/.test(String(highlighter)) &&
      option("syntax_highlighter_opts", "disable") !== true,
  };
  return { kramdown };
}

export function sassOf({ at, source }: Config, hasTheme: boolean): SassOptions {
  const folders = [at("sass", "load_paths") ?? [], at("sass", "sass_dir") ?? SASS].flat().map(String);
  return {
    loadPaths: [...new Set(folders.flatMap((folder) => [path.join(source, folder), path.normalize(folder)]))],
    compressed: /compressed/.test(String(at("sass", "style"))),
    skipsMissing: hasTheme,
  };
}
