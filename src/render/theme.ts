import type { SidebarItem, Volume } from "../nav/plan.ts";
import type { PlanIndex } from "../nav/plan-index.ts";
import { escapeHtml } from "../site/escape.ts";
import type { SiteFiles } from "../site/files.ts";
import type { Site } from "../site/load-site.ts";
import { encodePath, isExternal, splitUrl } from "../site/urls.ts";
import type { Data } from "../site/yaml.ts";
import type { Body } from "./body.ts";

/** Works out what layouts see as `stemma`. */
export class Theme {
  readonly #site: Site;
  readonly #sidebars = new Map<Volume, string>();

  constructor(site: Site, _files: SiteFiles, _index: PlanIndex) {
    this.#site = site;
  }

  async contextOf({ volume, headings }: Body): Promise<Data> {
    if (!this.#sidebars.has(volume)) this.#sidebars.set(volume, this.#list(volume.sidebar));
    return { sidebar: this.#sidebars.get(volume), has_title: headings.some(({ level }) => level === 1) };
  }

  #list(items: SidebarItem[]): string {
    const entries = items.map(({ label, url, items: children }) => {
      const [path, rest] = splitUrl(url ?? "");
      const href = url && (isExternal(url) ? url : this.#site.baseUrl + encodePath(path) + rest);
      return `<li>${href ? `<a href="${escapeHtml(href)}">${escapeHtml(label)}</a>` : escapeHtml(label)}${this.#list(children)}</li>`;
    });
    return entries.length > 0 ? `<ul>${entries.join("")}</ul>` : "";
  }
}
