import { splitFrontMatter } from "../data/front-matter.ts";
import { type Entry, entryOf } from "../data/library.ts";
import type { Site } from "../data/site.ts";
import type { Templating } from "../data/templating.ts";
import { encodePath } from "../data/urls.ts";
import type { Data } from "../data/yaml.ts";
import type { FileReader } from "../files/file-reader.ts";
import type { Engine } from "../markup/liquid/engine.ts";
import { parseLiquid } from "../markup/liquid/parse.ts";
import type { Rendering } from "../markup/liquid/render.ts";
import { excerptOf } from "../markup/liquid/ruby/excerpt.ts";
import { markdownParser, renderMarkdown } from "../markup/markdown/render.ts";
import { HAS_PASSAGES } from "../markup/restrictions/passages.ts";
import type { Page, Plan, Volume } from "../plan/plan.ts";
import { skipsLiquid } from "../plan/source-text.ts";
import { LibraryLists } from "./library-lists.ts";
import { pageVariables, releaseVariables } from "./variables.ts";

/** The page whose Liquid is running. */
export interface Asker {
  entry?: Entry;
  scope: Data & { page: Data };
  reader: FileReader;
  lists?: LibraryLists;
  /** Its content is done, and its layout is running. */
  isLaidOut?: boolean;
}

type ScopedPage = Pick<Page, "url" | "source" | "data" | "title" | "scope">;

/** The variables of each page of a site that has a library, and the text that one page takes from another. */
export class LibraryScopes {
  /** Until it is set, the lists are empty. */
  plan?: Plan;
  asker?: Asker;
  readonly #site: Site;
  readonly #templating: Templating;
  readonly #engine: Engine;
  readonly #lists = new Map<string, LibraryLists>();
  readonly #converted = new Map<string, string>();
  readonly #underWay = new Set<string>();

  constructor(site: Site, templating: Templating, engine: Engine) {
    [this.#site, this.#templating, this.#engine] = [site, templating, engine];
  }

  /** `usual` is `site` as any page gets it. */
  askerFor(page: ScopedPage, volume: Volume, audiences: readonly string[], usual: Data, reader: FileReader): Asker {
    const lists = this.#listsFor(audiences);
    const entry = entryOf(this.plan?.library, page.source, page.url);
    let variables = (entry && lists?.pageOf(entry)) ?? pageVariables(page, volume);
    if (volume.product || (entry && entry.url !== page.url)) {
      const url = entry?.url === page.url ? variables.url : encodePath(page.url);
      variables = { ...releaseVariables(volume), ...variables, url, release: volume.release };
    }
    const { site: own, globals } = this.#templating;
    const site = {
      ...own,
      ...lists?.variables,
      data: own.data ?? usual.data,
      baseurl: usual.baseurl,
      time: () => this.#engine.now(),
      related_posts: () => {
        this.#engine.tieToPage();
        return lists?.relatedPosts(entry);
      },
    };
    // Of what Eleventy knows, the front matter and the data files are no variables here.
    const isEleventys = ([key]: [string, unknown]): boolean =>
      !(key in variables || key in page.data || key in this.#site.data || key === "title");
    const ofEleventy = Object.fromEntries(Object.entries(page.scope ?? {}).filter(isEleventys));
    const paginator = entry && lists?.paginatorOf(entry);
    return { entry, reader, lists, scope: { ...ofEleventy, ...globals, site, page: variables, paginator } };
  }

  #listsFor(audiences: readonly string[]): LibraryLists | undefined {
    const { plan } = this;
    if (!plan?.library) return undefined;
    const lists =
      this.#lists.get(String(audiences)) ??
      new LibraryLists(
        plan.library,
        plan,
        audiences,
        (entry, part) => this.#textOf(entry, part),
        () => this.#engine.now(),
      );
    this.#lists.set(String(audiences), lists);
    return lists;
  }

  /** Jekyll converts one page after another, and a template gets another's content as far as that has come. */
  #isConverted(entry: Entry, { entry: own, isLaidOut }: Asker): boolean {
    if (entry === own) return Boolean(isLaidOut && entry.variables.collection);
    const entries = this.plan?.library?.entries ?? [];
    return !own || entries.indexOf(entry) < entries.indexOf(own);
  }

  *#textOf(entry: Entry, part: "content" | "excerpt" | "output"): Rendering {
    if (entry.data.redirect_to) return "";
    this.#engine.tieToPage();
    const asker = this.asker as Asker;
    const [whole, key] = [asker.reader.read(entry.source), `${part}:${entry.source}`];
    const { body } = splitFrontMatter(whole);
    // As it is written, a text would show what its conditions hide.
    if (part === "content" && !this.#isConverted(entry, asker) && !HAS_PASSAGES.test(body)) return body;
    if (this.#underWay.has(key)) return "";
    const written = part === "excerpt" ? excerptOf(body.replace(/^\s*\n/, ""), entry.excerptSeparator ?? "") : body;
    let text = written;
    if (!skipsLiquid(entry.data) && /\{[{%]/.test(written)) {
      const start = part === "excerpt" ? whole.length - body.replace(/^\s*\n/, "").length : 0;
      const parsed = start
        ? parseLiquid(this.#engine, whole.slice(0, start) + written, entry.source, start)
        : this.#engine.parseFileOnce(asker.reader, entry.source, true);
      this.#underWay.add(key);
      try {
        text = yield* this.#engine.expandWithin(parsed, { ...asker.scope, page: asker.lists?.pageOf(entry) });
      } finally {
        this.#underWay.delete(key);
      }
    }
    if (entry.markup !== "markdown") return text;
    const html = this.#converted.get(text) ?? renderMarkdown(text, markdownParser(this.#site.dialect)).html;
    this.#converted.set(text, html);
    return html;
  }
}
