import path from "node:path/posix";
import { overlayNames } from "../data/data-file.ts";
import { shortRelease } from "../data/release-order.ts";
import type { Site } from "../data/site.ts";
import { markTableRows } from "../data/table-rows.ts";
import { encodePath } from "../data/urls.ts";
import { withWrittenNumbers } from "../data/written-numbers.ts";
import { type Data, isData } from "../data/yaml.ts";
import type { SiteFiles } from "../files/files.ts";
import { attributeValues } from "../markup/asciidoc/attributes.ts";
import type { Page, Volume } from "../plan/plan.ts";

export function releaseVariables({ product, release, versionData, guide }: Volume): Data {
  const variables: Data = product ? { product, edition: product } : {};
  if (guide) Object.assign(variables, { guide: guide.name, guide_title: guide.title });
  if (!release) return variables;
  const named = Object.entries(versionData ?? {}).filter(([key]) => key.endsWith("-version"));
  return Object.assign(variables, {
    release,
    version: versionData?.version ?? release,
    versions: Object.fromEntries(named.map(([key, value]) => [key.replace(/-version$/, ""), value])),
    short_version: shortRelease(release),
    major_minor_version: shortRelease(release).replaceAll(".", ""),
    version_data: versionData ?? {},
  });
}

/** `page` in Liquid. */
export function pageVariables(page: Pick<Page, "url" | "source" | "data" | "title">, volume: Volume): Data {
  const fixed = volume.release ? { release: volume.release } : {};
  return {
    ...releaseVariables(volume),
    path: page.source,
    name: path.basename(page.source),
    dir: encodePath(page.url).replace(/[^/]*$/, ""),
    ...page.data,
    ...fixed,
    title: page.title,
    url: encodePath(page.url),
  };
}

/** An attribute's name has no letter case, so `productName` from a data file is found as it was typed. */
function inAnyCase(values: Record<string, string>): Record<string, string> {
  const lower = (name: string | symbol): string | symbol =>
    typeof name === "string" && Object.hasOwn(values, name.toLowerCase()) ? name.toLowerCase() : name;
  return new Proxy(values, {
    get: (known, name) => Reflect.get(known, lower(name)),
    getOwnPropertyDescriptor: (known, name) => Reflect.getOwnPropertyDescriptor(known, lower(name)),
  });
}

/** `site` in Liquid, which tells `onRead` of each data file that a template looks at. */
export class SiteVariables {
  onRead?: (file: string) => void;
  /** Called when a template looks at the build's date. */
  onDate?: () => void;
  readonly data: Data;
  readonly #site: Site;
  readonly #files: SiteFiles;
  readonly #byVolume = new Map<Volume, Data>();

  constructor(site: Site, files: SiteFiles) {
    [this.#site, this.#files] = [site, files];
    this.data = this.#watch(site.data, "");
  }

  /** `cascaded` is what Eleventy knows as `site`, as from `_data/site.js`. */
  of(volume: Volume, cascaded?: unknown): Data {
    const own = this.#of(volume);
    if (!isData(cascaded) || cascaded.data === this.#site.data) return own;
    return Object.defineProperties(
      {},
      {
        ...Object.getOwnPropertyDescriptors(own),
        ...Object.getOwnPropertyDescriptors(cascaded),
      },
    );
  }

  #of(volume: Volume): Data {
    let variables = this.#byVolume.get(volume);
    if (!variables) {
      const { settings, baseUrl, origin, date } = this.#site;
      variables = {
        ...settings,
        data: this.data,
        baseurl: baseUrl,
        url: origin,
        attributes: inAnyCase(attributeValues(volume.attributes)),
      };
      Object.defineProperty(variables, "time", {
        enumerable: true,
        get: () => {
          this.onDate?.();
          return date;
        },
      });
      this.#byVolume.set(volume, variables);
    }
    return variables;
  }

  #watch(folder: Data, prefix: string): Data {
    const watched: Data = {};
    for (const [name, value] of Object.entries(folder)) {
      const file = Object.hasOwn(this.#site.dataFiles, prefix + name) ? this.#site.dataFiles[prefix + name] : undefined;
      let inner: unknown = !file && isData(value) ? this.#watch(value, `${prefix}${name}.`) : undefined;
      if (file && /\.[ct]sv$/i.test(file)) markTableRows(value);
      const read = file ? [file, ...overlayNames(file)] : [];
      Object.defineProperty(watched, name, {
        enumerable: true,
        get: () => {
          for (const one of read) this.onRead?.(one);
          inner ??= file ? withWrittenNumbers(value, file, this.#files) : value;
          return inner;
        },
      });
    }
    return watched;
  }
}
