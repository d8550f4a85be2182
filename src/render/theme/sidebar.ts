import type { SidebarItem } from "../../nav/plan.ts";
import type { PlanIndex } from "../../nav/plan-index.ts";
import { escapeHtml } from "../../site/escape.ts";
import type { Site } from "../../site/load-site.ts";
import { isExternal } from "../../site/urls.ts";
import { hrefOf, hrefOfWritten } from "./links.ts";

/** A volume's sidebar, written once. Each page gets it with a few attributes spliced in. */
export class Sidebar {
  readonly #site: Site;
  readonly #index: PlanIndex;
  readonly #html: string;
  /** For each page's URL, the attributes that show it as current, and where they go, in order. */
  readonly #marks = new Map<string, [offset: number, attribute: string][]>();
  #written = "";

  constructor(site: Site, index: PlanIndex, items: readonly SidebarItem[]) {
    [this.#site, this.#index] = [site, index];
    if (items.length > 0) this.#writeList(items, []);
    this.#html = this.#written;
  }

  /** The list, open at a page. */
  htmlAt(url: string): string | undefined {
    let [html, copied] = ["", 0];
    for (const [offset, attribute] of this.#marks.get(url) ?? []) {
      html += this.#html.slice(copied, offset) + attribute;
      copied = offset;
    }
    return html + this.#html.slice(copied) || undefined;
  }

  hrefOf(url: string): string {
    return this.#index.pageAt(url)?.url === url ? hrefOf(this.#site, url) : hrefOfWritten(this.#site, url);
  }

  #writeList(items: readonly SidebarItem[], groups: [number, string][]): void {
    this.#written += "<ul>";
    for (const item of items) this.#writeItem(item, groups);
    this.#written += "</ul>";
  }

  #writeItem({ label, url, icon, targetBlank, items }: SidebarItem, groups: [number, string][]): void {
    const source = icon && (isExternal(icon) ? escapeHtml(icon) : hrefOf(this.#site, icon));
    const content = (source ? `<img src="${source}" alt="">` : "") + escapeHtml(label);
    const marks = [...groups];
    this.#written += "<li>";
    if (url) {
      this.#written += `<a href="${this.hrefOf(url)}"`;
      marks.push([this.#written.length, ' aria-current="page"']);
      this.#written += `${targetBlank ? ' target="_blank" rel="noopener"' : ""}>${content}</a>`;
      if (!this.#marks.has(url)) this.#marks.set(url, marks);
    } else if (items.length === 0) this.#written += `<span>${content}</span>`;
    if (items.length > 0) {
      this.#written += "<details";
      const opening: [number, string] = [this.#written.length, " open"];
      marks.push(opening);
      // A link inside a <summary> is hard to reach with a screen reader, so the two stand side by side.
      this.#written += url ? `><summary aria-label="${escapeHtml(label)}">` : `><summary>${content}`;
      this.#written += "</summary>";
      this.#writeList(items, [...groups, opening]);
      this.#written += "</details>";
    }
    this.#written += "</li>";
  }
}
