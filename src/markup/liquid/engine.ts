import { Context, type FilterImplOptions, Liquid, toPromise, toValueSync } from "liquidjs";
import { splitFrontMatter } from "../../data/front-matter.ts";
import type { Templating } from "../../data/templating.ts";
import { printTime, timeIn } from "../../data/time.ts";
import type { Data } from "../../data/yaml.ts";
import { warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { ADMONITIONS } from "../blocks.ts";
import { BlockTag, HighlightTag } from "./block-tags.ts";
import { IfAudienceTag, IfVersionTag } from "./condition-tags.ts";
import { FILTERS, type FilterCall } from "./filters.ts";
import { IncludeTag, SnippetTag } from "./include-tags.ts";
import { JEKYLL_FILTERS, JEKYLL_OPERATORS } from "./jekyll-ways.ts";
import { LinkTag, TermTag } from "./link-tags.ts";
import { type CachingLiquid, type ParsedLiquid, parseLiquid } from "./parse.ts";
import { type Rendering, renderParsed, renderTemplates } from "./render.ts";
import { RUBY_FILTERS, RUBY_OPERATORS } from "./ruby/filters.ts";
import { missingFilter } from "./ruby/missing.ts";
import { RUBY_TAGS } from "./ruby/tags.ts";
import { Abort, LiquidRun, runOf } from "./run.ts";

const TAGS = {
  if_version: IfVersionTag,
  if_audience: IfAudienceTag,
  ...Object.fromEntries(["include", "include_cached", "include_relative", "render"].map((name) => [name, IncludeTag])),
  ...Object.fromEntries(
    ["tabs", "tab", "navtabs", "navtab", "mermaid", ...ADMONITIONS].map((name) => [name, BlockTag]),
  ),
  highlight: HighlightTag,
  snippet: SnippetTag,
  term: TermTag,
  link: LinkTag,
};

/** Like Jekyll, passes the value through a filter that does not exist, but says so. */
function unknownFilter(name: string, known: string[]): FilterImplOptions {
  return function (this: FilterCall, value: unknown) {
    const hint = didYouMean(name, known) ?? "Add the filter in eleventy.config.js.";
    const run = runOf(this.context);
    const usual = warning("bad-liquid", `There is no Liquid filter named ${name}`, undefined, hint);
    run.report(run.host.templating ? missingFilter(name, known) : usual);
    return value;
  };
}

/** Liquid as Jekyll's writers know it, with Stemma's tags. Each text is parsed once. */
export class Engine extends Liquid implements CachingLiquid {
  readonly asRuby: boolean;
  readonly #files = new Map<string, ParsedLiquid>();
  readonly #values = new Map<string, ParsedLiquid>();
  readonly #waits: boolean;
  #run?: LiquidRun;

  /** `extend` adds a site's own tags and filters, which may be asynchronous. */
  constructor(extend?: (liquid: Liquid) => void, templating?: Templating) {
    const operators = templating ? RUBY_OPERATORS : JEKYLL_OPERATORS;
    super({ timezoneOffset: 0, locale: "en-US", groupedExpressions: true, operators });
    this.asRuby = templating !== undefined;
    this.renderer.renderTemplates = (templates, context, emitter) => {
      // A site's own tag may render in a context that it made itself.
      if (!(context.memoryLimit instanceof LiquidRun)) Object.assign(context, { memoryLimit: this.#run });
      return renderTemplates(templates, context, emitter);
    };
    // These read files behind the door's back.
    delete this.tags.layout;
    delete this.tags.block;
    for (const [name, tag] of Object.entries({ ...TAGS, ...(templating && RUBY_TAGS) })) this.registerTag(name, tag);
    for (const [name, filter] of Object.entries({ ...FILTERS, ...JEKYLL_FILTERS, ...(templating && RUBY_FILTERS) }))
      this.registerFilter(name, filter);
    extend?.(this);
    this.#waits = extend !== undefined;
    const filters = new Proxy(this.filters, {
      get: (known, name: string) => known[name] ?? unknownFilter(name, Object.keys(known)),
    });
    Object.assign(this, { filters });
  }

  parseFileOnce(reader: FileReader, file: string, skipFrontMatter = false): ParsedLiquid {
    const text = reader.read(file);
    const key = `${skipFrontMatter}:${file}`;
    let parsed = this.#files.get(key);
    if (!parsed) {
      parsed = parseLiquid(this, text, file, skipFrontMatter ? text.length - splitFrontMatter(text).body.length : 0);
      this.#files.set(key, parsed);
    }
    return parsed;
  }

  /** For a page's own file, once all its pages are done. */
  forget(file: string): void {
    this.#files.delete(`true:${file}`);
  }

  parseValueOnce(text: string): ParsedLiquid {
    let parsed = this.#values.get(text);
    if (!parsed) {
      parsed = parseLiquid(this, text, undefined);
      this.#values.set(text, parsed);
    }
    return parsed;
  }

  /** Expands another page's text, as a part of the run that is under way. */
  expandWithin(parsed: ParsedLiquid, scope: Data): Rendering {
    const run = this.#run as LiquidRun;
    const context = new Context(
      scope,
      this.options,
      { sync: !this.#waits },
      { liquid: this, memoryLimit: run as never },
    );
    return renderParsed(parsed, context);
  }

  /** Notes that the run under way has read something that is not the same for every page. */
  tieToPage(): void {
    if (this.#run) this.#run.tiesToPage++;
  }

  /** The build's moment, for the run that is under way, whose result then depends on it. */
  now(): string {
    const run = this.#run as LiquidRun;
    run.dated = true;
    return printTime(timeIn(run.host.templating?.timezone ?? "UTC", Date.parse(run.host.date)));
  }

  /** Never throws for bad input: it reports to the run's reader, and gives what it could render. */
  async expand(parsed: ParsedLiquid, scope: Data, run: LiquidRun, globals: Data = {}): Promise<string> {
    this.#run = run;
    const options = { sync: !this.#waits, globals };
    const context = new Context(scope, this.options, options, { liquid: this, memoryLimit: run as never });
    try {
      const rendering = renderParsed(parsed, context);
      return this.#waits ? await toPromise(rendering) : toValueSync(rendering);
    } catch (thrown) {
      if (!(thrown instanceof Abort)) throw (thrown as { originalError?: Error }).originalError ?? thrown;
      run.host.reader.report(thrown.diagnostic);
      return "";
    }
  }
}
