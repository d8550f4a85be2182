import type { Site } from "../../data/site.ts";
import { isExternal } from "../../data/urls.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import type { SidebarItem } from "../../plan/plan.ts";
import type { PlanIndex } from "../../plan/plan-index.ts";
import { hrefOf, hrefOfWritten } from "./links.ts";

/** A sidebar item's URL is a page of the plan, or a link as its writer typed it. */
export function hrefOfItem(site: Site, index: PlanIndex, url: string): string {
  return index.pageAt(url)?.url === url ? hrefOf(site, url) : hrefOfWritten(site, url);
}

/** A volume's sidebar, written once. Each page gets it with a few attributes spliced in. */
export class Sidebar {
  readonly #site: Site;
  readonly #index: PlanIndex;
  /** For each page's URL, the attributes that show it as current, and where they go, in order. */
  readonly #marks = new Map<string, [offset: number, attribute: string][]>();
  #html = "";

  constructor(site: Site, index: PlanIndex, items: readonly SidebarItem[]) {
    [this.#site, this.#index] = [site, index];
    if (items.length > 0) this.#writeList(items, []);
  }

  /** The list, open at a page. It is empty when there are no items. */
  htmlAt(url = ""): string {
    let [html, copied] = ["", 0];
    for (const [offset, attribute] of this.#marks.get(url) ?? []) {
      html += this.#html.slice(copied, offset) + attribute;
      copied = offset;
    }
    return html + this.#html.slice(copied);
  }

  #writeList(items: readonly SidebarItem[], groups: [number, string][]): void {
    this.#html += "<ul>";
    for (const item of items) this.#writeItem(item, groups);
    this.#html += "</ul>";
  }

  #writeItem({ label, url, icon, targetBlank, items }: SidebarItem, groups: [number, string][]): void {
    const source = icon && (isExternal(icon) ? escapeHtml(icon) : hrefOf(this.#site, icon));
    const content = (source ? `<img src="${source}" alt="">` : "") + escapeHtml(label);
    const marks = [...groups];
    this.#html += "<li>";
    if (url) {
      this.#html += `<a href="${hrefOfItem(this.#site, this.#index, url)}"`;
      marks.push([this.#html.length, ' aria-current="page"']);
      this.#html += `${targetBlank ? ' target="_blank" rel="noopener"' : ""}>${content}</a>`;
      if (!this.#marks.has(url)) this.#marks.set(url, marks);
    } else if (items.length === 0) this.#html += `<span>${content}</span>`;
    if (items.length > 0) {
      this.#html += "<details";
      const opening: [number, string] = [this.#html.length, " open"];
      marks.push(opening);
      // A link inside a <summary> is hard to reach with a screen reader, so the two stand side by side.
      this.#html += url ? `><summary aria-label="${escapeHtml(label)}">` : `><summary>${content}`;
      this.#html += "</summary>";
      this.#writeList(items, [...groups, opening]);
      this.#html += "</details>";
    }
    this.#html += "</li>";
  }
}
