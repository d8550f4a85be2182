import path from "node:path/posix";
import { isExternal } from "../../data/urls.ts";
import { type DataPath, isData } from "../../data/yaml.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { LIMITS } from "../../files/limits.ts";
import { plainText } from "../../markup/html/plain-text.ts";
import type { SidebarItem } from "../catalog.ts";
import { type Config, textOf } from "./config.ts";
import { type Doc, isIndex, matcherOf } from "./docs.ts";
import { featuresOf } from "./theme.ts";
import { levelOf } from "./validation.ts";

export interface Navigation {
  sidebar: SidebarItem[];
  /** What the nav calls each page, by its URL. */
  labels: Map<string, string>;
  /** The links that lead nowhere, and that have been named or that `validation` lets pass. */
  settled: string[];
}

/** `care_guide` gives `Care guide`. A name that has capitals keeps them as they are. */
export function titleOfName(name: string): string {
  const words = name.replace(/[-_]/g, " ");
  return words === words.toLowerCase() ? words.charAt(0).toUpperCase() + words.slice(1) : words;
}

/** MkDocs writes a label as HTML. The usual tags of a span are dropped, and anything else, such as `Vec<T>`, is text. */
function labelOf(key: string): string {
  return plainText(key.replace(/<(?!\/?(?:span|code|b|i|em|strong|small|sup|img|br)\b)/g, "&lt;"));
}

/** In each folder the index comes first, then the other pages, then the folders, each in the order of code points. */
function ofFolders(pages: Doc[], folder = ""): SidebarItem[] {
  const stepOf = ({ name }: Doc): string => /^[^/]*\/?/.exec(name.slice(folder.length))?.[0] ?? "";
  const own = pages.filter((page) => !stepOf(page).endsWith("/"));
  const folders = new Set(pages.map(stepOf).flatMap((step) => (step.endsWith("/") ? step.slice(0, -1) : [])));
  return [
    ...own
      .sort((a, b) => Number(isIndex(b.name)) - Number(isIndex(a.name)) || (a.name < b.name ? -1 : 1))
      .map(({ url }) => ({ label: "", url, items: [] })),
    ...[...folders].sort().map((name) => ({
      label: titleOfName(name),
      items: ofFolders(
        pages.filter((page) => stepOf(page) === `${name}/`),
        `${folder}${name}/`,
      ),
    })),
  ];
}

/** With `navigation.indexes`, a section's index page is the section's own link. */
function withIndexes(items: SidebarItem[], indexes: Set<string | undefined>): SidebarItem[] {
  return items.map((item) => {
    const index = item.items.find(({ url }) => indexes.has(url));
    const others = withIndexes(
      item.items.filter((child) => child !== index),
      indexes,
    );
    return { ...item, ...(index && { url: index.url, place: index.place }), items: others };
  });
}

export function readNav(config: Config, docs: Doc[], report: Report): Navigation {
  const byName = new Map(docs.map((doc) => [doc.name, doc]));
  const urls = new Set(docs.map(({ url }) => url));
  const navigation: Navigation = { sidebar: [], labels: new Map(), settled: [] };
  const listed = new Set<Doc>();
  const usesIndexes = featuresOf(config).includes("navigation.indexes");
  const indexes = new Set<string | undefined>(
    docs.filter(({ name, isPage }) => usesIndexes && isPage && isIndex(name)).map(({ url }) => url),
  );

  function link(written: string, label: string, at: DataPath): SidebarItem {
    const item = { label, items: [], place: config.placeOf(at) };
    if (isExternal(written)) return { ...item, url: written };
    const doc = byName.get(path.join(".", written.normalize("NFC")));
    if (doc) {
      listed.add(doc);
      if (label && !navigation.labels.has(doc.url)) navigation.labels.set(doc.url, label);
      return { ...item, url: doc.url };
    }
    const url = path.join("/", written);
    const bare = url.replace(/[?#].*/, "").replace(/index\.html$/, "");
    if (urls.has(bare) || urls.has(`${bare}/`)) return { ...item, url };
    navigation.settled.push(url);
    if (levelOf(config, "nav", written.startsWith("/") ? "absolute_links" : "not_found") !== "ignore") {
      const hint = didYouMean(written, byName.keys()) ?? "Give its path from the docs folder, or remove the entry.";
      report(warning("missing-source", `The nav names ${written}, which is not published`, item.place, hint));
    }
    return { ...item, label: label || written, url };
  }

  function read(entry: unknown, at: DataPath, label?: string): SidebarItem[] {
    const written = textOf(entry);
    if (written !== undefined) return [link(written, label ?? "", at)];
    if (!entry || typeof entry !== "object" || at.length > LIMITS.navDepth * 2) {
      report(
        warning("bad-nav", `This entry of the nav names no page`, config.placeOf(at), "Write it as Title: page.md."),
      );
      return [];
    }
    const items = Object.entries(entry).flatMap(([key, one]) =>
      read(one, [...at, key], isData(entry) ? labelOf(key) : undefined),
    );
    // A section may leave its name to its index page.
    const isSection = label || (label === "" && items.some(({ url }) => indexes.has(url)));
    return isSection ? [{ label: label ?? "", items, place: config.placeOf(at) }] : items;
  }

  const isUnlisted = matcherOf(config, "not_in_nav");
  const pages = docs.filter(({ isPage, name }) => isPage && !isUnlisted(name));
  const { nav } = config.value;
  navigation.sidebar = nav == null ? ofFolders(pages) : read(nav, ["nav"]);
  if (nav != null && levelOf(config, "nav", "omitted_files") === "warn") {
    for (const { file } of pages.filter((page) => !listed.has(page)))
      report(
        warning("bad-nav", "This page is not in the nav", { file, line: 1 }, "Add it, or list it under not_in_nav."),
      );
  }
  navigation.sidebar = withIndexes(navigation.sidebar, indexes);
  return navigation;
}
