// Each further language gets a copy of every volume, with the translation of each page or else the original.

import { labelIn } from "../../data/languages.ts";
import type { Site } from "../../data/site.ts";
import type { Data } from "../../data/yaml.ts";
import { warning } from "../../diagnostics/diagnostic.ts";
import type { NavOutcome, PlanningContext } from "../nav-pages.ts";
import { refuseUnsafeUrl } from "../page-list.ts";
import { type HiddenPage, movedInto, type Page, rootOf, type Volume } from "../plan.ts";
import type { TranslatedPage, Translations } from "./translations.ts";

export interface MirrorJob {
  site: Site;
  volumes: Volume[];
  translations: Translations;
  outcomes: ReadonlyMap<Volume, NavOutcome>;
  /** Whether a volume of the default language has the ordinary page at a URL. */
  holds: (volume: Volume, page: TranslatedPage) => boolean;
}

/** The original's own addresses, which no page in another language shares. */
const ADDRESSES = ["permalink", "alias", "redirect_from"];
/** Those of its keys that hold words. Its overrides have been applied. */
const WORDS = ["title", "description", "lang", "overrides"];

function without(data: Data, keys: string[]): Data {
  return Object.fromEntries(Object.entries(data).filter(([key]) => !keys.includes(key)));
}

function isMirrored({ markup, url, data }: Page): boolean {
  return markup !== "text" && url !== "/404.html" && !data.redirect_to;
}

function mirrorOf(site: Site, volume: Volume, original: number, language: string): Volume {
  const { productTitle, guide } = volume;
  return {
    ...volume,
    base: `/${language}${volume.base}`,
    language,
    original,
    productTitle: productTitle && labelIn(site, language, productTitle),
    guide: guide && { ...guide, title: labelIn(site, language, guide.title) },
    sidebar: [],
  };
}

/** Adds the pages of one volume in one language. */
class Mirror {
  readonly #context: PlanningContext;
  readonly #original: Volume;
  readonly #volume: Volume;
  readonly #index: number;

  constructor(context: PlanningContext, original: Volume, volume: Volume, index: number) {
    [this.#context, this.#original, this.#volume, this.#index] = [context, original, volume, index];
  }

  async addCounterpart(
    original: Page | HiddenPage,
    translation?: Partial<TranslatedPage> & { file: string },
  ): Promise<void> {
    const { list } = this.#context;
    const page = translation && (await this.#describe(translation, original.url, original));
    if ("reason" in original) return list.hideLike(page ?? this.#fallbackOf(original), original);
    const isWithheld = page && list.reasonToHide(page, this.#volume);
    // A draft or a restricted translation gives way to the original, and is set aside under another address.
    if (page && isWithheld)
      this.#add({ ...page, url: page.url.replace(/(\/|\.html?)?$/, `.${this.#volume.language}$1`) });
    this.#add(page && !isWithheld ? page : this.#fallbackOf(original));
  }

  /** A page that only this language has. */
  async addAlone(translation: TranslatedPage, nav?: NavOutcome): Promise<void> {
    const url = movedInto(this.#original, translation.url);
    const page = await this.#describe(translation, url);
    if (page) this.#add(page, this.#volume.restrictedTo ?? nav?.shutOut.get(url));
  }

  #add(page: Page, shutOutFor?: string[]): void {
    this.#context.list.add(page, this.#volume, { file: page.source, line: 1 }, shutOutFor);
  }

  #inLanguage(url: string): string {
    return rootOf(this.#volume) + url.slice(1);
  }

  #fallbackOf({ formerUrl: _, scope, ...original }: Page): Page {
    return {
      ...original,
      ...(scope && { scope: { ...scope, page: { ...(scope.page as Data) } } }),
      url: this.#inLanguage(original.url),
      originalUrl: original.url,
      volume: this.#index,
      data: without(original.data, ADDRESSES),
      fallback: true,
    };
  }

  async #describe(
    { file: source, data, frontMatter }: Partial<TranslatedPage> & { file: string },
    originalUrl: string,
    original?: Page,
  ): Promise<Page | undefined> {
    const { describer, report } = this.#context;
    const [url, root] = [this.#inLanguage(originalUrl), rootOf(this.#volume)];
    const wanted = {
      source,
      url,
      volume: this.#volume,
      label: original?.title,
      defaults: { ...without(original?.data ?? {}, [...ADDRESSES, ...WORDS]), ...data },
      frontMatter,
      fixed: original?.navPlace !== undefined,
      // A translator may copy the original's permalink, or write one with the language in it.
      inVolume: (one: string): string =>
        this.#inLanguage(movedInto(this.#original, one.startsWith(root) ? one.slice(root.length - 1) : one)),
    };
    let found: Page | undefined;
    await describer.describe(wanted, ({ page: { formerUrl: _, ...page }, urlPlace }) => {
      const isMoved = urlPlace?.file === source;
      if (isMoved && refuseUnsafeUrl(page.url, urlPlace, report)) return;
      const { listed = false, navPlace } = original ?? {};
      found = { ...page, url: isMoved ? page.url : url, originalUrl, volume: this.#index, listed, navPlace };
    });
    return found;
  }
}

/** Adds to `volumes` those of the further languages, and to the list their pages. */
export async function mirrorLanguages(context: PlanningContext, job: MirrorJob): Promise<void> {
  const { site, volumes, translations, outcomes, holds } = job;
  const { list, report } = context;
  const [originals, pages] = [[...volumes], [...list.pages, ...list.hidden]];
  const ordinary = new Map(translations.pages.map((page) => [page.file, page]));
  const claimed = new Set<string | undefined>();
  const used = new Set<string | undefined>();
  for (const language of site.languages?.slice(1) ?? []) {
    const mirrors = originals.map((original, at) => {
      const volume = mirrorOf(site, original, at, language);
      if (volume.restrictedTo) list.restrictUrlsUnder(volume.base);
      return new Mirror(context, original, volume, volumes.push(volume) - 1);
    });
    for (const { file } of context.catalog.pages) claimed.add(translations.of(file, language));
    for (const page of pages.filter(isMirrored)) {
      const file = page.template ? undefined : translations.of(page.source, language);
      used.add(file);
      await mirrors[page.volume]?.addCounterpart(page, file ? (ordinary.get(file) ?? { file }) : undefined);
    }
    for (const page of translations.pages.filter((one) => one.language === language && !claimed.has(one.file))) {
      used.add(page.file);
      for (const [at, volume] of originals.entries())
        if (holds(volume, page)) await mirrors[at]?.addAlone(page, outcomes.get(volume));
    }
  }
  for (const { file } of translations.pages.filter((page) => !used.has(page.file))) {
    const message = "This translation is left out, since its original is not one ordinary page";
    const hint = "A redirect, the 404 page and a paginated page exist in the default language only. Remove the file.";
    report(warning("unused-translation", message, { file, line: 1 }, hint));
  }
}
