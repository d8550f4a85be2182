import { splitFrontMatter } from "../../data/front-matter.ts";
import { type Entry, LEADING_HEADING } from "../../data/library.ts";
import type { Site } from "../../data/site.ts";
import { decodePath, isExternal, splitUrl } from "../../data/urls.ts";
import { plainText } from "../../markup/html/plain-text.ts";
import { markdownParser, renderMarkdown } from "../../markup/markdown/render.ts";
import { SASS_EXTENSION } from "../../markup/markup.ts";
import type { Reading } from "./documents.ts";
import { optionsOf } from "./plain-markdown.ts";
import { matcherOf } from "./select.ts";
import { fillUrl, outputExtension, plannedUrl } from "./urls.ts";

/** These steer Stemma's own pages. Here the reader has used them, or they are the site's own data. */
const NOT_FOR_THE_PLAN = `permalink published draft alias redirect_from redirect_to overrides liquid pagination
  min_version max_version noindex`.split(/\s+/);

function titleFromHeading(reading: Reading, entry: Entry, { dialect }: Site): void {
  const option = optionsOf(reading, "titles-from-headings");
  const isPage = entry.list === "pages";
  if (!option || entry.markup !== "markdown" || (isPage ? entry.data.title != null : !option("collections"))) return;
  const [, marked, underlined] = LEADING_HEADING.exec(splitFrontMatter(reading.files.read(entry.source)).body) ?? [];
  const heading = marked ?? underlined;
  if (!heading) return;
  const { html } = renderMarkdown(`# ${heading.replace(/\[\^[^\]]*\]/g, "")}`, markdownParser(dialect));
  entry.data.title = entry.variables.title = plainText(html).replace(/\s+/g, " ");
  if (entry.data.strip_title ?? option("strip_title")) entry.dropsHeading = true;
}

function defaultLayout({ plugins }: Reading, entry: Entry, { templating }: Site): void {
  const isMeant = entry.markup === "markdown" && ["pages", "posts"].includes(entry.list ?? "");
  if (!plugins.has("jekyll-default-layout") || !isMeant || "layout" in entry.data || !templating) return;
  const names = [...(entry.url === "/" ? ["home"] : []), entry.list === "pages" ? "page" : "post", "default"];
  const layout =
    names.find((name) => Object.hasOwn(templating.layouts, name)) ?? (templating.otherLayouts && "default");
  if (layout) entry.data.layout = entry.variables.layout = layout;
}

const fileOfUrl = (written: string): string => plannedUrl(fillUrl(written, {}), outputExtension(written, ".html"));

/** The keys of jekyll-redirect-from, as the plan reads them. */
function redirectsOf({ variables }: Entry, known: Set<string | undefined>): Entry["data"] {
  const from = [variables.redirect_from ?? []].flat().flatMap((one) => (one == null ? [] : fileOfUrl(String(one))));
  const [to] = [variables.redirect_to ?? []].flat().flatMap((one) => (one ? String(one) : []));
  const [address = "", rest = ""] = splitUrl(to ?? "");
  const inSite = known.has(fileOfUrl(address)) ? fileOfUrl(address) : decodePath(address).replace(/^\/*/, "/");
  return {
    ...(from.length > 0 && { redirect_from: from }),
    ...(to && { redirect_to: isExternal(to) ? to : inSite + rest }),
  };
}

/** Applies the plugins that change a page's data, and leaves in `data` only what the plan should act on. */
export function settleEntries(reading: Reading, entries: Entry[], site: Site): void {
  const links = optionsOf(reading, "relative-links");
  const keepsLinks = matcherOf([links?.("exclude") ?? []].flat().map(String));
  const urls = new Set(entries.map(({ url }) => url));
  for (const entry of entries) {
    titleFromHeading(reading, entry, site);
    defaultLayout(reading, entry, site);
    const isLinked = links && entry.markup === "markdown" && (entry.list === "pages" || links("collections"));
    if (isLinked && !keepsLinks(String(entry.variables.path))) entry.linksBySource = true;
    // A single source is Stemma's to place, so all of its keys keep their meaning.
    if (!entry.list) continue;
    for (const key of NOT_FOR_THE_PLAN) delete entry.data[key];
    if (SASS_EXTENSION.test(entry.source) || entry.source.endsWith(".coffee")) delete entry.data.layout;
    if (reading.plugins.has("jekyll-redirect-from")) Object.assign(entry.data, redirectsOf(entry, urls));
  }
}
