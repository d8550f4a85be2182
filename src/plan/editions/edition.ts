import { addTo } from "../../data/add-to.ts";
import { AGENT, mayRead } from "../../data/audiences.ts";
import { DATA_EXTENSION, parseDataFile } from "../../data/data-file.ts";
import { compareReleases } from "../../data/release-order.ts";
import { withoutRestricted } from "../../data/restricted-entries.ts";
import type { Site } from "../../data/site.ts";
import type { Data } from "../../data/yaml.ts";
import { attempt, type Diagnostic, error } from "../../diagnostics/diagnostic.ts";
import { FileReader, type Gate } from "../../files/file-reader.ts";
import type { SiteFiles } from "../../files/files.ts";
import { THEME } from "../../files/folders.ts";
import { ASCIIDOC_EXTENSIONS, MARKDOWN_EXTENSIONS, markupOf, splitLanguage } from "../../markup/markup.ts";
import { ownAudiences } from "../../markup/restrictions/own-audiences.ts";
import { findSlips } from "../../markup/restrictions/slips.ts";
import { type HiddenPage, type Page, type Plan, type Volume, volumeOf } from "../plan.ts";
import { SiteAudiences } from "./site-audiences.ts";

const SOURCE_EXTENSIONS = [...MARKDOWN_EXTENSIONS, ...ASCIIDOC_EXTENSIONS, "html"];
const ignore = (): void => {};

export function restrictedSource(file: string, restrictedTo: readonly string[]): Diagnostic {
  const [name] = restrictedTo;
  const hint = `Put this under {% if_audience ${name} %} or ifdef::audience-${name}[], or move the shared text to a public file.`;
  return error("restricted-page", `${file} is restricted to ${restrictedTo.join(", ")}`, undefined, hint);
}

/** Knows which of a site's files this build may not publish any part of. */
export class Edition {
  readonly names: SiteAudiences;
  readonly #site: Site;
  readonly #files: SiteFiles;
  readonly #plan: Plan;
  /** By the file's real path, since a link in the file system leads to the same text. */
  readonly #hidden = new Map<string, HiddenPage[]>();
  #published?: Map<string, Page[]>;
  readonly #own = new Map<string, string[][]>();
  readonly #slips = new Map<string, Diagnostic[]>();

  constructor(site: Site, files: SiteFiles, plan: Plan) {
    [this.#site, this.#files, this.#plan] = [site, files, plan];
    this.names = new SiteAudiences(site, files, [...new Set(plan.volumes.flatMap(({ guide }) => guide?.name ?? []))]);
    for (const page of plan.hidden) if (page.reason === "audience") addTo(this.#hidden, this.#idOf(page.source), page);
  }

  /** What the reader of one page is held to. */
  gateFor({ source }: Pick<Page, "source">, volume: Volume, audiences: readonly string[]): Gate {
    const refusalOf = (file: string): Diagnostic | undefined => {
      const restrictedTo = file === source ? undefined : this.restrictionOf(file, volume, audiences);
      return restrictedTo && restrictedSource(file, restrictedTo);
    };
    return { audiences, refusalOf };
  }

  /** The audiences that a file is restricted to, if a page of this volume may not take text from it. */
  restrictionOf(file: string, volume: Volume, audiences: readonly string[] = volume.audiences): string[] | undefined {
    if (file.startsWith(THEME)) return undefined;
    const hidden = (this.#hidden.size > 0 && this.#hidden.get(this.#idOf(file))) || [];
    const own = this.#restrictionsIn(file);
    if (hidden.length + own.length === 0) return undefined;
    const isHere = (page: Page): boolean => volumeOf(this.#plan, page) === volume;
    const published = this.#pagesOf(file);
    if (published.some(isHere) || (published.length > 0 && !hidden.some(isHere))) return undefined;
    // The guides of a release are published side by side, so none is a secret from another.
    const guides = this.#plan.volumes.flatMap(({ product, release, guide }) =>
      guide && product === volume.product && release === volume.release ? guide.name : [],
    );
    const isShut = (restrictedTo: string[]): boolean => !mayRead([...audiences, ...guides, AGENT], restrictedTo);
    const asPage = (hidden.some(isHere) ? hidden.filter(isHere) : hidden).map(({ restrictedTo }) => restrictedTo);
    return (asPage.every(isShut) ? asPage[0] : undefined) ?? own.find(isShut);
  }

  /** The audiences of a restricted release, given its entry in `versions.yml`. */
  restrictionOfRelease({ edition, product = edition, release }: Data): string[] | undefined {
    return this.#plan.volumes.find(
      (volume) =>
        volume.restrictedTo &&
        (product ?? volume.product) === volume.product &&
        compareReleases(String(release), volume.release ?? "") === 0,
    )?.restrictedTo;
  }

  /** The restrictions in a page, an include or a layout that would not hold as they are written. */
  slipsIn(file: string): Diagnostic[] {
    let slips = this.#slips.get(file);
    if (!slips) {
      const isTemplate = !file.startsWith(THEME) && (markupOf(file) !== "text" || /\.(njk|liquid)$/i.test(file));
      slips = isTemplate ? findSlips(file, this.#textOf(file), this.names) : [];
      this.#slips.set(file, slips);
    }
    return slips;
  }

  /** What the file itself, its folder, and the entries of a data or nav file are restricted to. */
  #restrictionsIn(file: string): string[][] {
    let found = this.#own.get(file);
    if (found) return found;
    const text = this.#textOf(file);
    const folders = this.#plan.restrictedFolders.filter(({ folder }) => file.startsWith(folder));
    found = [ownAudiences(text, file), ...folders.map(({ restrictedTo }) => restrictedTo)];
    const { data, nav } = this.#files.folders;
    const isData = DATA_EXTENSION.test(file) && [data, nav].some((folder) => file.startsWith(folder));
    if (isData && file !== this.#site.settingsFile && /audiences/i.test(text)) {
      const entries = attempt(() => parseDataFile(new FileReader(this.#files, ignore), file).value, ignore);
      withoutRestricted(entries, (restrictedTo) => {
        if (file.startsWith(nav) || this.names.leavesOut([], restrictedTo, file)) found?.push(restrictedTo);
        return false;
      });
    }
    // A translator may well leave out the front matter, and the text is as secret in any language.
    const [stem, language] = splitLanguage(file, this.#plan.languages);
    if (language) found.push(...SOURCE_EXTENSIONS.flatMap((type) => this.#restrictionsIn(`${stem}.${type}`)));
    found = found.filter(({ length }) => length > 0);
    this.#own.set(file, found);
    return found;
  }

  #pagesOf(file: string): Page[] {
    if (!this.#published) {
      this.#published = new Map();
      for (const page of this.#plan.pages) addTo(this.#published, this.#idOf(page.source), page);
    }
    return this.#published.get(this.#idOf(file)) ?? [];
  }

  #idOf(file: string): string {
    return (attempt(() => this.#files.locate(file), ignore) ?? file).normalize("NFC");
  }

  #textOf(file: string): string {
    return attempt(() => (this.#files.exists(file) ? this.#files.read(file) : ""), ignore) ?? "";
  }
}
