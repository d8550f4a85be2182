import path from "node:path/posix";
import type { Entry, Library, ListedFile } from "../../data/library.ts";
import { encodePath } from "../../data/urls.ts";
import type { Data } from "../../data/yaml.ts";
import { warning } from "../../diagnostics/diagnostic.ts";
import { compareText } from "../../diagnostics/group.ts";
import { DATED_NAME, type Document, type Reading, readDocument, readPage } from "./documents.ts";
import { pagesOfPlainMarkdown } from "./plain-markdown.ts";
import { type Found, hasFrontMatter } from "./select.ts";
import { endingOf, fillUrl } from "./urls.ts";

/** By the collection's `order` or `sort_by`, and otherwise by date and path. */
function sorted(documents: Document[], { order, sort_by: key }: Data): Document[] {
  const byDate = (a: Document, b: Document): number =>
    (a.variables.date && b.variables.date ? a.time.milliseconds - b.time.milliseconds : 0) ||
    compareText(a.source, b.source);
  const rankOf = ({ variables }: Document): unknown => {
    if (!Array.isArray(order)) return typeof key === "string" ? variables[key] : undefined;
    const at = order.indexOf(String(variables.path).replace(/^[^/]*\//, ""));
    return at < 0 ? undefined : at;
  };
  const byRank = (a: unknown, b: unknown): number => {
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    return Number.isNaN(Number(a) - Number(b)) ? compareText(String(a), String(b)) : Number(a) - Number(b);
  };
  return documents.sort((a, b) => byRank(rankOf(a), rankOf(b)) || byDate(a, b));
}

function listedFile({ config, defaults }: Reading, { file, path: own, label }: Found): ListedFile {
  const [extname, name] = [path.extname(own), path.basename(own)];
  const basename = path.basename(own, extname);
  const collection = config.collections.get(label ?? "");
  let url = `/${own}`;
  if (label) {
    const template = String(collection?.permalink ?? `/:collection/:path${endingOf(config.permalink)}`);
    const inner = own.slice(own.indexOf("/"), own.length - extname.length);
    const values = { collection: label, path: inner, name: basename, title: "", output_ext: "" };
    url = fillUrl(template, values).replace(/\/$/, "") + extname;
  }
  const data = defaults(own, label);
  const isWritten = data.published !== false && (!label || collection?.output);
  const fixed = { path: label ? own : `/${own}`, name, basename, extname, collection: label, url: encodePath(url) };
  return { source: file, url: isWritten ? url : undefined, variables: { ...data, ...fixed } };
}

function readCollection(reading: Reading, label: string, found: Found[]): Entry[] {
  const { config, plugins, report, now } = reading;
  const isShown = (entry: Entry): boolean => entry.data.published !== false || config.values.unpublished === true;
  const allowsFuture = config.values.future ?? plugins.has("github-pages");
  const isDue = ({ time }: Document): boolean => Boolean(allowsFuture) || time.milliseconds <= now.milliseconds;
  const isNamedWell = ({ file, isDraft }: Found): boolean => {
    if (label !== "posts" || isDraft || DATED_NAME.test(path.basename(file))) return true;
    const message = "This file is not published, since a post's name must start with its date";
    if (config.isMarkdown(file))
      report(warning("ignored-config", message, { file, line: 1 }, "Name it like 2024-03-04-title.md."));
    return false;
  };
  const documents = found.filter(isNamedWell).map((one) => readDocument(reading, one));
  const settings = label === "posts" ? {} : (config.collections.get(label) ?? {});
  const shown = sorted(documents.filter(isShown), settings);
  if (label === "posts") return shown.filter(isDue).slice(-(Number(config.values.limit_posts) || 0));
  return shown.map((document) => (isDue(document) ? document : { ...document, url: undefined }));
}

/** The collections in the configuration's order, then the pages by name, which is the order in which Jekyll renders. */
export function readLibrary(reading: Reading, found: Found[]): Library {
  const { config, files } = reading;
  // A post needs no front matter, but a picture beside it is no post.
  const isText = ({ file, label }: Found): boolean =>
    hasFrontMatter(files, file) || (label === "posts" && (config.isMarkdown(file) || /\.html?$/i.test(file)));
  const texts = new Set(found.filter(isText));
  const documents = [...config.collections.keys()].flatMap((label) =>
    readCollection(
      reading,
      label,
      [...texts].filter((one) => one.label === label),
    ),
  );
  const pages = [...texts]
    .flatMap((one) => (one.label ? [] : readPage(reading, one)))
    .filter(({ data }) => data.published !== false || config.values.unpublished === true)
    .sort((a, b) => compareText(String(a.variables.name), String(b.variables.name)));
  const others = found.filter((one) => !texts.has(one) && one.label !== "posts");
  const plain = pagesOfPlainMarkdown(reading, pages, others);
  return {
    entries: [...documents.map(({ time: _time, ...entry }: Entry & Partial<Document>) => entry), ...plain.pages],
    files: others.flatMap((one) => (plain.removed.has(one) ? [] : listedFile(reading, one))),
    collections: [...config.collections].map(([label, settings]) => ({
      ...settings,
      label,
      output: Boolean(settings.output),
      relative_directory: `_${label}`,
    })),
  };
}
