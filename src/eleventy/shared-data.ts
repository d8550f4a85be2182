import { isDeepStrictEqual } from "node:util";
import type { LeavesOut } from "../data/restricted-entries.ts";
import { LEFT_OUT, withoutRestricted } from "../data/restricted-entries.ts";
import type { Site } from "../data/site.ts";
import { type Data, isData } from "../data/yaml.ts";
import type { SiteAudiences } from "../plan/editions/site-audiences.ts";
import type { EleventyConfig } from "./config.ts";

/** The keys that decide on a page, or that the theme and the outputs read from it. */
export const PAGE_KEYS = `title description permalink layout draft published audiences minimum_version maximum_version
  search_exclude sitemap noindex nav_order nav_exclude parent grand_parent toc lang image edit_url`.split(/\s+/);

/** Makes one set of global data of Eleventy's, which may come from JavaScript, and Stemma's, which has YAML, CSV and overlays. */
export class SharedData {
  /** `site.data` in two parts: what Stemma read itself, and the names that the site's code has a part in. */
  readonly byOrigin: { fromFiles: Data; fromCode: string[] };
  readonly #site: Site;
  readonly #global: Data;
  /** Stemma's data, where Eleventy has read the same file or none. */
  readonly #own: Data = {};

  constructor({ globalData }: EleventyConfig, site: Site, global: Data, names: SiteAudiences) {
    [this.#site, this.#global] = [site, global];
    for (const [key, value] of Object.entries(site.data)) {
      if (Object.hasOwn(globalData, key) || key === "site") continue;
      const isFolder = !Object.hasOwn(site.dataFiles, key) && isData(global[key]);
      this.#own[key] = isFolder ? { ...(global[key] as Data), ...(value as Data) } : value;
    }
    const { eleventy: _eleventy, pkg: _pkg, eleventyComputed: _computed, ...fromCode } = global;
    const addsTo = (key: string): boolean =>
      !Object.hasOwn(site.data, key) ||
      (key in this.#own && Object.keys(this.#own[key] ?? {}).length > Object.keys(site.data[key] ?? {}).length);
    const codeKeys = Object.keys(fromCode).filter(addsTo);
    const fromFiles = Object.fromEntries(Object.entries(site.data).filter(([key]) => !codeKeys.includes(key)));
    this.byOrigin = { fromFiles, fromCode: codeKeys };
    site.data = { ...fromCode, ...site.data, ...this.#own };
    const visible = Object.entries(site.themed ? site.data : {}).flatMap(([key, value]) => {
      const leavesOut: LeavesOut = (restrictedTo) => names.leavesOut(site.audiences, restrictedTo, key);
      const now = key === "site" ? value : withoutRestricted(value, leavesOut);
      return Object.is(now, value) ? [] : [[key, now === LEFT_OUT ? undefined : now] as const];
    });
    if (visible.length === 0) return;
    site.editionData = { ...site.data, ...Object.fromEntries(visible) };
    Object.assign(this.#own, Object.fromEntries(visible));
  }

  /** Whether a key of a page's data is only the name of a data file, as `audiences` is for `_data/audiences.json`. */
  isDataFile(key: string, data: Data): boolean {
    return Object.hasOwn(this.#own, key) && (data[key] === this.#own[key] || this.isGlobal(key, data));
  }

  /** Whether a key of a page's data has just what the data file of that name holds. */
  isAsInFile(key: string, data: Data): boolean {
    return Object.hasOwn(this.#own, key) && data[key] === this.#own[key] && !this.byOrigin.fromCode.includes(key);
  }

  isGlobal(key: string, data: Data): boolean {
    return Object.hasOwn(this.#global, key) && isDeepStrictEqual(data[key], this.#global[key]);
  }

  /** Gives a template's data what Stemma has read, unless the template or its folder has a key of that name. */
  addTo(data: Data): Data {
    for (const [key, value] of Object.entries(this.#own))
      if (!(key in data || PAGE_KEYS.includes(key)) || this.isGlobal(key, data)) data[key] = value;
    const { settings, dataFiles, origin, baseUrl, data: whole, editionData: all = whole } = this.#site;
    // `_data/site.js` is the site's own, and `_data/site.json` is the settings.
    if (!("site" in data) || (this.#site.themed && dataFiles.site && this.isGlobal("site", data)))
      data.site = { ...(data.site as Data), ...settings, url: origin, baseurl: baseUrl, data: all };
    return data;
  }
}
