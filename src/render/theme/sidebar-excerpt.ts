import { type SidebarItem, type Volume, walkSidebar } from "../../plan/plan.ts";

/** With the whole of a longer sidebar on each of its pages, a site would grow with the square of its size. */
const MOST_ITEMS = 1000;
/** How many items an excerpt has on each side of the reader's, at every level. */
const REACH = 20;

/** Where the browser fetches a sidebar that is too long to stand on each page. */
export function wholeSidebarUrlOf({ sidebar, base }: Volume): string | undefined {
  let count = 0;
  for (const _ of walkSidebar(sidebar)) if (++count > MOST_ITEMS) return `${base}stemma-sidebar.json`;
  return undefined;
}

function firstUrlOf(item: SidebarItem): string | undefined {
  for (const [{ url }] of walkSidebar([item])) if (url) return url;
  return undefined;
}

/** The part of a long sidebar around one page. Its links still lead, step by step, to all the rest. */
export class SidebarExcerpts {
  readonly #items: readonly SidebarItem[];
  /** The label of a link that stands for the items out of reach. */
  readonly #more: string;
  /** For each URL, the index of its item at every level. */
  readonly #trails = new Map<string, number[]>();

  constructor(items: readonly SidebarItem[], more: string) {
    [this.#items, this.#more] = [items, more];
    this.#blaze(items, []);
  }

  around(url: string): SidebarItem[] {
    return this.#cut(this.#items, this.#trails.get(url) ?? []);
  }

  #blaze(items: readonly SidebarItem[], above: number[]): void {
    items.forEach(({ url, items: children }, at) => {
      if (url && !this.#trails.has(url)) this.#trails.set(url, [...above, at]);
      this.#blaze(children, [...above, at]);
    });
  }

  #cut(items: readonly SidebarItem[], [at, ...deeper]: number[]): SidebarItem[] {
    const [from, to] = [Math.max(0, (at ?? 0) - REACH), (at ?? 0) + REACH + 1];
    const beyond = (item?: SidebarItem): SidebarItem[] =>
      item ? [{ label: this.#more, url: firstUrlOf(item), items: [] }] : [];
    const near = items
      .slice(from, to)
      .map((item, offset) =>
        from + offset === at
          ? { ...item, items: this.#cut(item.items, deeper) }
          : { ...item, url: item.url ?? firstUrlOf(item), items: [] },
      );
    return [...beyond(items[from - 1]), ...near, ...beyond(items[to])];
  }
}
