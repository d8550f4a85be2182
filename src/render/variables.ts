import path from "node:path/posix";
import { mayRead } from "../data/audiences.ts";
import { overlayNames } from "../data/data-file.ts";
import { shortRelease } from "../data/release-order.ts";
import { LEFT_OUT, withoutRestricted } from "../data/restricted-entries.ts";
import type { Site } from "../data/site.ts";
import { markTableRows } from "../data/table-rows.ts";
import { encodePath } from "../data/urls.ts";
import { withWrittenNumbers } from "../data/written-numbers.ts";
import { withWrittenOrder } from "../data/written-order.ts";
import { type Data, isData } from "../data/yaml.ts";
import { InputError } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { attributeValues } from "../markup/asciidoc/attributes.ts";
import { isTermMap } from "../markup/terms.ts";
import { restrictedSource } from "../plan/editions/edition.ts";
import { SiteAudiences } from "../plan/editions/site-audiences.ts";
import type { Page, Volume } from "../plan/plan.ts";

const ofVolumes = new WeakMap<Volume, Data>();

export function releaseVariables(volume: Volume): Data {
  const variables = ofVolumes.get(volume) ?? describeRelease(volume);
  ofVolumes.set(volume, variables);
  return variables;
}

function describeRelease({ product, release, versionData, guide, language }: Volume): Data {
  const variables: Data = product ? { product, edition: product } : {};
  if (guide) Object.assign(variables, { guide: guide.name, guide_title: guide.title });
  if (language) variables.language = language;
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

/** Whether what Eleventy knows as `site` is more than the settings, as it is with `_data/site.js`. */
export function isMoreThanSettings(cascaded: unknown, { data, editionData = data }: Site): cascaded is Data {
  return isData(cascaded) && cascaded.data !== editionData;
}

/** `site` in Liquid, which tells `onRead` of each data file that a template looks at. */
export class SiteVariables {
  onRead?: (file: string) => void;
  /** Called when a template looks at the build's date. */
  onDate?: () => void;
  /** Called with the audiences of the entries that a template did without. */
  onLeftOut?: (audience: string) => void;
  readonly #site: Site;
  readonly #files: SiteFiles;
  readonly #names: SiteAudiences;
  readonly #restrictionOfRelease?: (entry: Data) => string[] | undefined;
  readonly #byAudiences = new Map<string, { data: Data; byVolume: Map<Volume, Data> }>();

  constructor(site: Site, files: SiteFiles, restrictionOfRelease?: (entry: Data) => string[] | undefined) {
    [this.#site, this.#files, this.#restrictionOfRelease] = [site, files, restrictionOfRelease];
    this.#names = new SiteAudiences(site, files);
  }

  /** `site.data`, without the entries that are restricted to others. */
  dataFor(audiences: readonly string[]): Data {
    return this.#for(audiences).data;
  }

  /** `cascaded` is what Eleventy knows as `site`, as from `_data/site.js`. */
  of(volume: Volume, audiences: readonly string[], cascaded?: unknown): Data {
    const own = this.#of(volume, audiences);
    if (!isMoreThanSettings(cascaded, this.#site)) return own;
    return Object.defineProperties(
      {},
      {
        ...Object.getOwnPropertyDescriptors(own),
        ...Object.getOwnPropertyDescriptors(cascaded),
      },
    );
  }

  #for(audiences: readonly string[]): { data: Data; byVolume: Map<Volume, Data> } {
    const known = this.#byAudiences.get(String(audiences)) ?? {
      data: this.#watch(this.#site.data, "", audiences),
      byVolume: new Map(),
    };
    this.#byAudiences.set(String(audiences), known);
    return known;
  }

  #of(volume: Volume, audiences: readonly string[]): Data {
    const { data, byVolume } = this.#for(audiences);
    let variables = byVolume.get(volume);
    if (!variables) {
      const { settings, baseUrl, origin, date } = this.#site;
      variables = {
        ...settings,
        data,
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
      byVolume.set(volume, variables);
    }
    return variables;
  }

  #watch(folder: Data, prefix: string, audiences: readonly string[]): Data {
    const watched: Data = {};
    for (const [name, value] of Object.entries(folder)) {
      const file = Object.hasOwn(this.#site.dataFiles, prefix + name) ? this.#site.dataFiles[prefix + name] : undefined;
      let inner: unknown = !file && isData(value) ? this.#watch(value, `${prefix}${name}.`, audiences) : undefined;
      const absent: string[] = [];
      if (file && /\.[ct]sv$/i.test(file)) markTableRows(value);
      const read = file ? [file, ...overlayNames(file)] : [];
      Object.defineProperty(watched, name, {
        enumerable: true,
        get: () => {
          for (const one of read) this.onRead?.(one);
          inner ??= this.#visible(file ? this.#asWritten(value, file) : value, file ?? name, audiences, absent);
          for (const audience of absent) this.onLeftOut?.(audience);
          if (inner === LEFT_OUT) throw new InputError(restrictedSource(file ?? name, absent));
          return inner;
        },
      });
    }
    return watched;
  }

  #asWritten(value: unknown, file: string): unknown {
    const numbered = withWrittenNumbers(value, file, this.#files);
    return this.#site.templating ? withWrittenOrder(numbered, file, this.#files) : numbered;
  }

  /** Adds to `absent` the audiences of what it leaves out. */
  #visible(value: unknown, file: string, audiences: readonly string[], absent: string[]): unknown {
    const { dataFiles, settingsFile } = this.#site;
    if (file === dataFiles.versions && Array.isArray(value))
      return value.filter((entry) => !isData(entry) || mayRead(audiences, this.#restrictionOfRelease?.(entry) ?? []));
    if (file === settingsFile) return value;
    const leavesOut = (restrictedTo: string[]): boolean => {
      const leaves =
        file === dataFiles.terms
          ? !mayRead(audiences, restrictedTo)
          : this.#names.leavesOut(audiences, restrictedTo, file);
      if (leaves) absent.push(...restrictedTo);
      return leaves;
    };
    if (file !== dataFiles.terms || !isTermMap(value) || "audiences" in value)
      return withoutRestricted(value, leavesOut);
    // A glossary may well define "Audiences".
    const entries = Object.entries(value).map(([term, one]) => [term, withoutRestricted(one, leavesOut)]);
    return Object.fromEntries(entries.filter(([, one]) => one !== LEFT_OUT));
  }
}
