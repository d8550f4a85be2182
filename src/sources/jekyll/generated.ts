import path from "node:path/posix";
import type { Entry, Library } from "../../data/library.ts";
import { encodePath } from "../../data/urls.ts";
import { type Data, isData } from "../../data/yaml.ts";
import { warning } from "../../diagnostics/diagnostic.ts";
import { THEME_FOLDERS } from "../../files/folders.ts";
import type { Reading } from "./documents.ts";
import { fillUrl } from "./urls.ts";

const FEED = `${THEME_FOLDERS.includes}pages/feed.xml`;

/** What jekyll-paginate does: the nearest `index.html` above `paginate_path` is repeated for each few posts. */
export function paginate({ config, plugins, report }: Reading, { entries }: Library): Entry[] {
  const size = Math.floor(Number(config.values.paginate));
  if (!plugins.has("jekyll-paginate") || !(size > 0)) return [];
  const pattern = path.join("/", String(config.values.paginate_path ?? "/page:num"));
  const folderOf = ({ variables }: Entry): string => path.join("/", path.dirname(String(variables.path)), "/");
  const [first] = entries
    .filter(
      (entry) => entry.list === "pages" && entry.variables.name === "index.html" && pattern.startsWith(folderOf(entry)),
    )
    .sort((a, b) => b.source.length - a.source.length);
  if (!first) {
    const hint = "Rename the page that lists the posts to index.html, or remove paginate.";
    report(warning("ignored-config", "There is no index.html to paginate", config.placeOf("paginate"), hint));
    return [];
  }
  const posts = entries.filter(({ list, data }) => list === "posts" && !data.hidden && !data.audiences).length;
  const total = Math.max(1, Math.ceil(posts / size));
  const pathOf = (page: number): unknown => (page === 1 ? first.variables.url : pattern.replace(":num", String(page)));
  const neighbour = (name: string, page: number): Data =>
    page >= 1 && page <= total ? { [`${name}_page`]: page, [`${name}_page_path`]: pathOf(page) } : {};
  const paginatorOf = (page: number): Data => ({
    ...{ page, per_page: size, total_posts: posts, total_pages: total },
    ...neighbour("previous", page - 1),
    ...neighbour("next", page + 1),
  });
  first.paginator = paginatorOf(1);
  return Array.from({ length: total - 1 }, (_, at) => {
    const url = fillUrl(`${pathOf(at + 2)}/`, {});
    const { redirect_from: _from, ...data } = first.data;
    const variables = { ...first.variables, url: encodePath(url), dir: encodePath(url) };
    return { ...first, url, variables, data: { ...data, search_exclude: true }, paginator: paginatorOf(at + 2) };
  });
}

/** The Atom feeds of jekyll-feed: the posts', and those of the collections, categories and tags that `feed` names. */
export function feeds({ config, plugins }: Reading, { entries, files }: Library, environment: string): Entry[] {
  const isOff = config.at("feed", "disable_in_development") && environment === "development";
  if (!plugins.has("jekyll-feed") || isOff) return [];
  const list = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : []);
  const named = config.at("feed", "collections");
  const wanted = new Map<string, Data>();
  for (const collection of new Set(["posts", ...(isData(named) ? Object.keys(named) : list(named))])) {
    const option = (key: string): unknown =>
      config.at("feed", "collections", collection, key) ??
      (collection === "posts" ? config.at("feed", key) : undefined);
    const base = collection === "posts" ? "/feed" : `/feed/${collection}`;
    wanted.set(String(option("path") ?? `${base}.xml`), { collection });
    for (const category of list(option("categories"))) wanted.set(`${base}/${category}.xml`, { collection, category });
  }
  const listed = entries.filter((entry) => entry.list === "posts" && !entry.data.audiences);
  const tags = config.at("feed", "tags", "only") ?? listed.flatMap(({ variables }) => variables.tags);
  for (const tag of config.at("feed", "tags") ? list(tags) : []) {
    if (/^\w+$/.test(tag) && !list(config.at("feed", "tags", "except")).includes(tag))
      wanted.set(`${config.at("feed", "tags", "path") ?? "/feed/by_tag/"}${tag}.xml`, { collection: "posts", tag });
  }
  const taken = new Set([...entries, ...files].map(({ url }) => url));
  return [...wanted].flatMap(([written, feed]) => {
    const url = fillUrl(written, {});
    const variables = { feed, url: encodePath(url), path: url.slice(1) };
    return taken.has(url) ? [] : { source: FEED, url, markup: "text", data: { title: "Feed" }, variables };
  });
}
