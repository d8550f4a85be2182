import path from "node:path/posix";
import { parseFrontMatter, splitFrontMatter } from "../data/front-matter.ts";
import { entryOf, type Library } from "../data/library.ts";
import { isExternal, urlFromWritten } from "../data/urls.ts";
import type { Data, DataPath, Parsed } from "../data/yaml.ts";
import { attempt, error, type Place, type Report, warning } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { lineAt } from "../files/lines.ts";
import type { References } from "../markup/asciidoc/resources/references.ts";
import { firstHeading } from "../markup/markdown/first-heading.ts";
import { markupOf, splitLanguage } from "../markup/markup.ts";
import { AsciidocHeaders, type Header } from "./asciidoc-headers.ts";
import type { Cascade, Settled } from "./cascade.ts";
import { withStrayAudiences } from "./editions/stray-audiences.ts";
import { applyOverrides } from "./overrides.ts";
import type { Page, PlanningRead, Volume } from "./plan.ts";
import type { LiquidOfPage, PlanningLiquid } from "./planning-liquid.ts";
import { placeOfKey, skipsLiquid } from "./source-text.ts";
import { releaseOf } from "./variables.ts";
import { titleFromName } from "./volumes.ts";

/** A source, and where it is to make a page. */
export interface Wanted {
  source: string;
  url: string;
  volume: Volume;
  /** The title of a page that has none. */
  label?: string;
  /** What it has where its own text says nothing. */
  defaults?: Data;
  frontMatter?: Parsed<Data>;
  references?: References;
  /** A nav item gives its URL, so a permalink does not move it. */
  fixed?: boolean;
  /** Moves a permalink with the volume, as to `/latest/`. */
  inVolume?: (url: string) => string;
}

export interface Description {
  page: Omit<Page, "volume" | "listed">;
  /** Where its permalink is written, if one moved it. */
  urlPlace?: Place;
  placeOf: (key: string) => Place;
  header?: Header;
}

/** What a source's own text says of it, in one volume. */
interface Own {
  data: Data;
  frontMatter: Parsed<Data>;
  header?: Header;
}

const HAS_LIQUID = /\{[{%]/;
const ignore = (): void => {};

/** Settles the data, the title and the URL of each page, without converting any. */
export class Describer {
  /** The files that Liquid in titles and the like took text from. */
  readonly reads: PlanningRead[] = [];
  readonly #files: SiteFiles;
  readonly #liquid: PlanningLiquid;
  readonly #report: Report;
  readonly #cascade?: Cascade;
  readonly #library?: Library;
  readonly #headers: AsciidocHeaders;
  readonly #frontMatter = new Map<string, Parsed<Data> | undefined>();

  constructor(
    files: SiteFiles,
    liquid: PlanningLiquid,
    volumes: Volume[],
    report: Report,
    cascade?: Cascade,
    library?: Library,
  ) {
    this.#library = library;
    [this.#files, this.#liquid, this.#report, this.#cascade] = [files, liquid, report, cascade];
    this.#headers = new AsciidocHeaders(files, volumes, liquid.site.date, report);
  }

  /** Calls `take` for each page that a source makes: none if it cannot be read, and with pagination many, later. */
  async describe(wanted: Wanted, take: (described: Description) => void): Promise<void> {
    const { source, volume } = wanted;
    if (wanted.frontMatter) this.#frontMatter.set(source, wanted.frontMatter);
    const frontMatter = this.#frontMatterOf(wanted);
    if (!frontMatter) return;
    const makesPages = !this.#cascade || (await this.#cascade.prepare(source, frontMatter.value, volume));
    const own = await this.#readOwn(wanted, frontMatter);
    const finish = async (settled: Settled): Promise<void> => {
      const described = await this.#finish(wanted, own, settled);
      if (described) take(described);
    };
    if (!this.#cascade || !makesPages)
      return finish({ data: makesPages ? own.data : { ...own.data, published: false } });
    const urlOf = (permalink: unknown, scope: Data): Promise<string | undefined> =>
      this.#urlOf(wanted, permalink, { data: own.data, scope });
    await this.#cascade.settle({ source, volume, own: own.data, title: own.header?.title, urlOf }, finish);
  }

  #frontMatterOf({ source, url }: Wanted): Parsed<Data> | undefined {
    const entry = entryOf(this.#library, source, url);
    const placeOf = ([key]: DataPath): Place =>
      placeOfKey(this.#files, [source], String(key)) ?? { file: source, line: 1 };
    if (entry) return { value: entry.data, placeOf };
    if (!this.#frontMatter.has(source)) {
      const read = (): Parsed<Data> => parseFrontMatter(this.#files.read(source), source, this.#report);
      this.#frontMatter.set(source, attempt(read, this.#report, { file: source }));
    }
    return this.#frontMatter.get(source);
  }

  /** Runs the Liquid in one of a page's values. */
  async expand(value: string, page: Pick<Page, "source" | "url" | "data" | "scope">, volume: Volume): Promise<string> {
    if (!HAS_LIQUID.test(value) || skipsLiquid(page.data)) return value;
    const liquid = this.#liquidOf(page, volume, this.#report);
    const expanded = await liquid.value(value);
    const read = [...liquid.reader.asked].filter((file) => !file.startsWith(this.#files.folders.data));
    for (const file of read) {
      const text = this.#files.read(page.source);
      const place = { file: page.source, line: lineAt(text, Math.max(0, text.indexOf(value))) };
      this.reads.push({ file, volume, place });
    }
    return expanded;
  }

  /** Rendering runs the same text again, and reports its problems with the pages that they affect. */
  #liquidOf(
    page: Pick<Page, "source" | "url" | "data" | "scope">,
    volume: Volume,
    report: Report = ignore,
  ): LiquidOfPage {
    const titled = { ...page, title: String(page.data.title ?? "") };
    return this.#liquid.forPage(titled, volume, new FileReader(this.#files, report));
  }

  async #readOwn({ source, url, volume, defaults, references }: Wanted, frontMatter: Parsed<Data>): Promise<Own> {
    const own = applyOverrides(frontMatter, releaseOf({ data: frontMatter.value }, volume), this.#report);
    const written = defaults ? { ...defaults, ...own } : own;
    const liquid = (): LiquidOfPage => this.#liquidOf({ source, url, data: written }, volume);
    const header =
      markupOf(source) === "asciidoc" ? await this.#headers.read(source, volume, liquid, references) : undefined;
    const data = header && Object.keys(header.data).length > 0 ? { ...written, ...header.data } : written;
    const text = header ? this.#files.read(source) : "";
    return { data: withStrayAudiences(data, frontMatter, text, source, this.#report), frontMatter, header };
  }

  async #urlOf(wanted: Wanted, permalink: unknown, { data, scope }: Settled): Promise<string | undefined> {
    const { source, url, volume, inVolume = (one: string): string => one } = wanted;
    if (permalink == null) return url;
    if (typeof permalink === "object") return undefined;
    const written = await this.expand(String(permalink), { source, url, data, scope }, volume);
    return isExternal(written.trim().replace(/^\/+/, "")) ? undefined : inVolume(urlFromWritten(written));
  }

  async #finish(wanted: Wanted, own: Own, settled: Settled): Promise<Description | undefined> {
    const { source, volume, fixed } = wanted;
    const { scope, dataFiles = [] } = settled;
    let { data } = settled;
    const placeOf = (key: string): Place =>
      own.header?.places[key] ??
      (key in own.data ? undefined : placeOfKey(this.#files, dataFiles, key)) ??
      own.frontMatter.placeOf([key]);
    if (data.permalink === false && !fixed) return undefined;
    const isMoved = data.permalink != null && (!fixed || settled.url !== undefined);
    const url = settled.url ?? (isMoved ? await this.#urlOf(wanted, data.permalink, settled) : wanted.url);
    if (url === undefined) {
      const hint = "Write it like /guides/install/.";
      this.#report(error("bad-yaml", "permalink must be a path within the site", placeOf("permalink"), hint));
      return undefined;
    }
    const context = { source, url: wanted.url, data, scope };
    if (isMoved && HAS_LIQUID.test(String(data.permalink))) data = { ...data, permalink: url };
    if (typeof data.description === "string" && HAS_LIQUID.test(data.description))
      data = { ...data, description: await this.expand(data.description, context, volume) };
    if (typeof data.title === "object" && data.title !== null) {
      const hint = 'Put quotes round a title that starts with { or [, as in title: "{{ site.title }}".';
      this.#report(warning("bad-yaml", "The title is not text, so it is ignored", placeOf("title"), hint));
    }
    const written = typeof data.title === "object" ? "" : String(data.title ?? "").trim();
    const title = written
      ? await this.expand(written, context, volume)
      : (own.header?.title ?? (await this.#firstHeading(context, volume)));
    const page: Description["page"] = {
      url,
      source,
      markup: entryOf(this.#library, source, wanted.url)?.markup ?? markupOf(source),
      title: title || this.#guessTitle(wanted),
      untitled: title ? undefined : true,
      data,
    };
    if (scope) Object.assign(page, { scope, dataFiles });
    // Earlier releases of Stemma took a permalink from the page alone.
    if (isMoved && this.#liquid.site.themed && own.data.permalink == null && url !== wanted.url)
      page.formerUrl = wanted.url;
    return { page, urlPlace: isMoved ? placeOf("permalink") : undefined, placeOf, header: own.header };
  }

  #guessTitle({ source, url, label }: Wanted): string {
    const [stem] = splitLanguage(source, this.#liquid.site.languages);
    const name = path.basename(stem.replace(/\/(index|README)$/i, ""));
    return label ?? (url === "/" ? (this.#liquid.site.settings.title ?? "Home") : titleFromName(name));
  }

  async #firstHeading(
    page: Pick<Page, "source" | "url" | "data" | "scope">,
    volume: Volume,
  ): Promise<string | undefined> {
    const markup = markupOf(page.source);
    if (markup !== "markdown" && markup !== "html") return undefined;
    const { body } = splitFrontMatter(this.#files.read(page.source));
    const { dialect } = this.#liquid.site;
    const found = firstHeading(body, dialect);
    // The heading may be inside a condition, or come from a variable or an include.
    const above = body.slice(0, found?.end);
    return (!skipsLiquid(page.data) && !this.#library && HAS_LIQUID.test(above)) ||
      (dialect.extensions?.["pymdownx.snippets"] && above.includes("8<"))
      ? firstHeading(await this.#liquidOf(page, volume).file(page.source, "markdown"), dialect)?.text
      : found?.text;
  }
}
