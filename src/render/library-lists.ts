import { addTo } from "../data/add-to.ts";
import { audienceTags, mayRead } from "../data/audiences.ts";
import { groupBy } from "../data/group-by.ts";
import type { Entry, Library } from "../data/library.ts";
import { inOrder } from "../data/written-order.ts";
import type { Data } from "../data/yaml.ts";
import { error, InputError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { Plan } from "../plan/plan.ts";

/** Makes the parts of an entry that need its text, when a template asks for them. */
export type TextOf = (entry: Entry, part: "content" | "excerpt" | "output") => unknown;

const RELATED_POSTS = 10;

/** The lists of pages and documents in `site`, without those that these audiences may not see. */
export class LibraryLists {
  readonly variables: Data;
  readonly #library: Library;
  readonly #textOf: TextOf;
  readonly #now: () => string;
  readonly #pages = new Map<Entry, Data>();
  readonly #lists: Map<string, Entry[]>;
  readonly #visible: Set<Entry>;
  readonly #posts: Data[];
  #byPath?: Map<string, Entry | Library["files"][number]>;

  constructor(library: Library, plan: Plan, audiences: readonly string[], textOf: TextOf, now: () => string) {
    [this.#library, this.#textOf, this.#now] = [library, textOf, now];
    const hidden = new Set(plan.hidden.map(({ source }) => source));
    for (const { source } of plan.pages) hidden.delete(source);
    const mayList = ({ source, data }: Entry): boolean =>
      !hidden.has(source) && mayRead(audiences, audienceTags(data.audiences));
    this.#visible = new Set(library.entries.filter(mayList));
    this.#lists = groupBy([...this.#visible], ({ list = "" }) => list);

    const listOf = (name: unknown): Data[] => this.#lists.get(String(name))?.map((one) => this.pageOf(one)) ?? [];
    const files = library.files.flatMap(({ source, variables }): Data[] =>
      plan.restrictedFolders.some(({ folder }) => source.startsWith(folder)) ? [] : [variables],
    );
    const collections = library.collections.map((collection) => ({
      ...collection,
      docs: listOf(collection.label),
      files: files.filter((file) => file.collection === collection.label),
    })) as (Data & { docs: Data[] })[];
    const isHtml = ({ url = "" }: Entry): boolean => /(\/|\.x?html?)$/i.test(url);
    this.#posts = listOf("posts").reverse();
    this.variables = {
      ...Object.fromEntries(collections.map(({ label, docs }) => [label, docs])),
      pages: listOf("pages"),
      html_pages: (this.#lists.get("pages") ?? []).filter(isHtml).map((one) => this.pageOf(one)),
      posts: this.#posts,
      collections: collections.toSorted((a, b) => (String(a.label) < String(b.label) ? -1 : 1)),
      documents: collections.flatMap(({ docs }) => docs),
      static_files: files,
      tags: this.#postsBy("tags"),
      categories: this.#postsBy("categories"),
    };
  }

  /** One object for each entry, so that `post == page` holds. LiquidJS calls the functions in it. */
  pageOf(entry: Entry): Data {
    let page = this.#pages.get(entry);
    if (page) return page;
    page = { ...entry.variables, content: () => this.#textOf(entry, "content") };
    if (entry.excerptSeparator) page.excerpt ??= () => this.#textOf(entry, "excerpt");
    const children = entry.children?.flatMap((at) => this.#library.entries[at] ?? []);
    if (children)
      page.child_pages = () => children.filter((one) => this.#visible.has(one)).map((one) => this.pageOf(one));
    if (entry.variables.collection && entry.list) {
      page.date ??= this.#now;
      const neighbour = (step: number) => (): Data | null => {
        const list = this.#lists.get(entry.list ?? "") ?? [];
        const other = list[list.indexOf(entry) + step];
        return other ? this.pageOf(other) : null;
      };
      Object.assign(page, { previous: neighbour(-1), next: neighbour(1), output: () => this.#textOf(entry, "output") });
    }
    this.#pages.set(entry, page);
    return page;
  }

  relatedPosts(entry: Entry | undefined): Data[] | null {
    if (!entry?.variables.collection) return null;
    const others = this.#posts.slice(0, RELATED_POSTS + 1).filter((post) => post !== this.pageOf(entry));
    return others.slice(0, RELATED_POSTS);
  }

  paginatorOf({ paginator }: Entry): Data | undefined {
    if (!paginator) return undefined;
    const [page, size] = [Number(paginator.page), Number(paginator.per_page)];
    return { ...paginator, posts: this.#posts.filter(({ hidden }) => !hidden).slice((page - 1) * size, page * size) };
  }

  /** What `{% link %}` and `{% post_url %}` print, without the base URL. Throws `broken-link`. */
  urlOf(written: string, kind: "file" | "post"): string {
    const name = written.replace(/^\//, "").normalize("NFC");
    const known = kind === "post" ? this.#postsByName() : this.#filesByPath();
    const found = known.get(name);
    if (found && (!("data" in found) || this.#visible.has(found))) return String(found.variables.url);
    const names = [...known].flatMap(([key, one]) => (!("data" in one) || this.#visible.has(one) ? key : []));
    const message = found
      ? `${name} is restricted, so this edition does not have it`
      : `There is no published ${kind === "post" ? "post" : "page or file"} named ${name}`;
    const usual =
      kind === "post" ? "Give its file's name without the extension." : "Give its path from the source folder.";
    const hint = found ? "Wrap the tag in {% if_audience %}." : (didYouMean(name, names) ?? usual);
    throw new InputError(error("broken-link", message, undefined, hint));
  }

  #filesByPath(): Map<string, Entry | Library["files"][number]> {
    const { entries, files } = this.#library;
    this.#byPath ??= new Map(
      [...files, ...entries.toReversed()].flatMap((one) =>
        one.url ? [[String(one.variables.relative_path ?? one.variables.path).replace(/^\//, ""), one]] : [],
      ),
    );
    return this.#byPath;
  }

  /** A post goes by its file's name, with or without the folders around `_posts`. */
  #postsByName(): Map<string, Entry> {
    const posts = this.#library.entries.filter(({ list }) => list === "posts");
    const names = ({ variables }: Entry): string =>
      String(variables.relative_path)
        .replace(/(^|\/)_\w+\//, "$1")
        .replace(/\.\w+$/, "");
    return new Map([
      ...posts.map((post) => [names(post).replace(/.*\//, ""), post] as const),
      ...posts.map((post) => [names(post), post] as const),
    ]);
  }

  /** The names come in the order of their first use, and each one's posts from the newest down. */
  #postsBy(key: string): Data {
    const groups = new Map<string, Data[]>();
    for (const post of this.#posts.toReversed()) for (const name of post[key] as string[]) addTo(groups, name, post);
    return inOrder(Object.fromEntries([...groups].map(([name, posts]) => [name, posts.reverse()])), [...groups.keys()]);
  }
}
