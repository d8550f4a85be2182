import type { Liquid } from "liquidjs";
import { DATA_EXTENSION } from "../data/data-file.ts";
import { ValueFinder } from "../data/find-value.ts";
import type { Site } from "../data/site.ts";
import type { Data } from "../data/yaml.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import type { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import type { Expanded, ExpandFile } from "../markup/asciidoc/includes.ts";
import { Engine } from "../markup/liquid/engine.ts";
import { LiquidOrigins } from "../markup/liquid/origins.ts";
import type { ParsedLiquid } from "../markup/liquid/parse.ts";
import { type LiquidHost, LiquidRun } from "../markup/liquid/run.ts";
import { Trace } from "../markup/liquid/trace.ts";
import { insertSnippets } from "../markup/markdown/snippets.ts";
import type { Markup } from "../markup/markup.ts";
import { glossaryOf, type Term } from "../markup/terms.ts";
import type { Edition } from "../plan/editions/edition.ts";
import type { Page, Volume } from "../plan/plan.ts";
import type { PlanningLiquid } from "../plan/planning-liquid.ts";
import { asksForLiquid, skipsLiquid } from "../plan/source-text.ts";
import { releaseOf } from "../plan/variables.ts";
import { type Asker, LibraryScopes } from "./library-scopes.ts";
import { textAsWritten } from "./page-text.ts";
import type { StandIns } from "./stand-ins.ts";
import { pageVariables, SiteVariables } from "./variables.ts";

export type ExtendLiquid = (liquid: Liquid) => void;

export interface ScopeOptions {
  /** Replaces the volume's audiences. */
  audiences?: readonly string[];
}

/** Runs Liquid for the pages of one site, one page at a time. */
export class SiteLiquid implements PlanningLiquid {
  readonly site: Site;
  readonly engine: Engine;
  readonly variables: SiteVariables;
  readonly values: ValueFinder;
  readonly scopes?: LibraryScopes;
  readonly standIns?: StandIns;
  /** Keeps restricted files from the pages, once the site is planned. */
  edition?: Edition;
  /** Serves `{% link %}`, once the site is planned. */
  locate?: (path: string, pageUrl: string, reader: FileReader) => ReturnType<NonNullable<LiquidHost["locate"]>>;

  constructor(site: Site, files: SiteFiles, extend?: ExtendLiquid, standIns?: StandIns) {
    [this.site, this.standIns] = [site, standIns];
    this.engine = new Engine(extend, site.templating);
    standIns?.addTo(this.engine);
    this.scopes = site.templating && new LibraryScopes(site, site.templating, this.engine);
    this.variables = new SiteVariables(site, files, (entry) => this.edition?.restrictionOfRelease(entry));
    this.values = new ValueFinder(files);
  }

  forPage(page: PageLiquid["page"], volume: Volume, reader: FileReader, options: ScopeOptions = {}): PageLiquid {
    return new PageLiquid(this, page, volume, reader, options);
  }
}

/** Runs Liquid in the context of one page, and remembers what the page turned out to depend on. */
export class PageLiquid {
  readonly page: Pick<Page, "url" | "source" | "data" | "title" | "scope">;
  readonly scope: Data & { page: Data };
  readonly audiences: readonly string[];
  readonly runs: LiquidRun[] = [];
  #readsDate = false;
  readonly #absentInData = new Set<string>();
  #glossary?: Term[];
  readonly #site: SiteLiquid;
  readonly #volume: Volume;
  readonly reader: FileReader;
  /** Set on a site that has a library. */
  readonly asker?: Asker;

  constructor(
    site: SiteLiquid,
    page: PageLiquid["page"],
    volume: Volume,
    reader: FileReader,
    { audiences }: ScopeOptions,
  ) {
    [this.#site, this.page, this.#volume, this.reader] = [site, page, volume, reader];
    this.audiences = audiences ?? volume.audiences;
    reader.gate = site.edition?.gateFor(page, volume, this.audiences);
    const scope = page.scope ?? site.standIns?.scope;
    const variables = { ...(scope?.page as Data), ...pageVariables(page, volume) };
    const own = site.variables.of(volume, this.audiences, scope?.site);
    this.asker = site.scopes?.askerFor({ ...page, scope }, volume, this.audiences, own, reader);
    // As in Eleventy, front matter keys and data files are variables of their own too.
    this.scope = this.asker?.scope ?? { ...scope, ...page.data, title: page.title, page: variables, site: own };
  }

  /** The result depends on the build's date. */
  get dated(): boolean {
    return this.#readsDate || this.runs.some((run) => run.dated);
  }

  get absentAudiences(): string[] {
    return [...this.#absentInData, ...this.runs.flatMap((run) => [...run.absentAudiences])];
  }

  glossary(): Term[] {
    this.#listen();
    this.#glossary ??= glossaryOf(this.#site.variables.dataFor(this.audiences).terms, this.audiences);
    return this.#glossary;
  }

  /** Where a part of a value from front matter, the settings or a data file was written. */
  findValue(value: string, start = 0, end = start): Place | undefined {
    const { files, asked } = this.reader;
    const candidates = [
      this.page.source,
      ...[...asked].filter((file) => DATA_EXTENSION.test(file)).reverse(),
      this.#site.site.settingsFile,
    ];
    return this.#site.values.find(
      candidates.filter((file) => files.fingerprint(file)),
      value,
      start,
      end,
    );
  }

  /** Expands what follows a file's front matter. The page's own file may do without Liquid, and may have snippets. */
  async file(file: string, markup: Markup, more: Partial<LiquidHost> = {}, variables?: Data): Promise<string> {
    const isOwn = file === this.page.source && markup !== "asciidoc";
    const snippets = isOwn && markup === "markdown" && this.#site.site.dialect.extensions?.["pymdownx.snippets"];
    const host = snippets ? { ...more, trace: more.trace ?? new Trace() } : more;
    const text =
      isOwn && skipsLiquid(this.page.data)
        ? textAsWritten(file, this.#start(markup, host))
        : await this.#expand(this.#site.engine.parseFileOnce(this.reader, file, true), markup, host, variables);
    return snippets && host.trace ? insertSnippets(host.trace, this.#start(markup, host), snippets, file) : text;
  }

  /** Expands a value from front matter or data. */
  async value(text: string, markup: Markup = "text"): Promise<string> {
    return /\{[{%]/.test(text) ? this.#expand(this.#site.engine.parseValueOnce(text), markup, {}) : text;
  }

  /** Expands those AsciiDoc files that ask for it. */
  readonly asciidoc: ExpandFile = async (file): Promise<Expanded | undefined> => {
    const asks =
      asksForLiquid(this.#site.site, file, this.reader.read(file)) ||
      (file === this.page.source && this.page.data.liquid === true);
    if (!asks) return undefined;
    const trace = new Trace();
    const text = await this.file(file, "asciidoc", { trace });
    const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
    const origins = new LiquidOrigins(trace);
    return { text, placeOfLine: (line) => origins.placeAt(starts[line - 1] ?? 0) };
  };

  #listen(): void {
    if (this.#site.scopes) this.#site.scopes.asker = this.asker;
    this.#site.variables.onRead = (file) => this.reader.asked.add(file);
    this.#site.variables.onLeftOut = (audience) => {
      this.#absentInData.add(audience);
      this.#site.engine.tieToPage();
    };
    this.#site.variables.onDate = () => {
      this.#readsDate = true;
    };
  }

  #start(markup: Markup, more: Partial<LiquidHost>): LiquidRun {
    const { date, dialect, templating, baseUrl, origin } = this.#site.site;
    const { locate } = this.#site;
    this.#listen();
    const run = new LiquidRun({
      reader: this.reader,
      markup,
      date,
      dialect,
      templating,
      library: this.asker?.lists,
      baseUrl,
      origin,
      release: releaseOf(this.page, this.#volume),
      audiences: this.audiences,
      terms: () => this.glossary(),
      findValue: (value, start, end) => this.findValue(value, start, end),
      locate: locate && ((path) => locate(path, this.page.url, this.reader)),
      ...more,
    });
    this.runs.push(run);
    return run;
  }

  #expand(parsed: ParsedLiquid, markup: Markup, more: Partial<LiquidHost>, variables?: Data): Promise<string> {
    const run = this.#start(markup, more);
    return this.#site.engine.expand(
      parsed,
      { ...this.scope, ...variables },
      run,
      this.#site.site.templating ? {} : this.#site.variables.dataFor(this.audiences),
    );
  }
}
