import { splitLanguage } from "../../markup/markup.ts";
import type { Catalog, CatalogPage, SidebarItem } from "../../sources/catalog.ts";

/** A file whose name ends in a language, with the URL that it would have without. */
export interface TranslatedPage extends CatalogPage {
  language: string;
}

function withoutSuffix(url: string, language: string): string {
  return url
    .replace(new RegExp(String.raw`\.${language}(?=/$|\.html$)`, "i"), "")
    .replace(/\/(index|README)(\/|\.html)$/i, "/");
}

/** A site's translations, which are taken out of its catalog so that they make no pages of their own. */
export class Translations {
  /** Those among the ordinary pages. */
  readonly pages: TranslatedPage[] = [];
  readonly #languages: string[];
  /** By the language and the stem without it. */
  readonly #files = new Map<string, string>();

  constructor(catalog: Catalog, languages: string[]) {
    this.#languages = languages;
    const sources = new Map(catalog.sources);
    for (const file of catalog.sources.values()) {
      const [stem, language] = splitLanguage(file, languages);
      // An original may name its language too.
      if (language === languages[0] && !sources.has(stem)) sources.set(stem, file);
      else if (language) this.#files.set(`${language} ${stem}`, file);
    }
    const moved = new Map<string, string>();
    catalog.pages = catalog.pages.flatMap((page) => {
      const [, language] = splitLanguage(page.file, languages);
      if (!language) return page;
      const url = withoutSuffix(page.url, language);
      moved.set(page.url, url);
      if (language === languages[0]) return { ...page, url };
      this.pages.push({ ...page, url, language });
      return [];
    });
    const translated = new Set(this.pages.map(({ url, language }) => `${url} ${language}`));
    const settle = (items: SidebarItem[]): SidebarItem[] =>
      items.flatMap((item) => {
        const url = moved.get(item.url ?? "");
        const isTranslation = languages.some((one) => translated.has(`${url} ${one}`) && item.url?.includes(`.${one}`));
        return isTranslation ? [] : { ...item, url: url ?? item.url, items: settle(item.items) };
      });
    Object.assign(catalog, { sources, sidebar: catalog.sidebar && settle(catalog.sidebar) });
  }

  /** The file that translates a source, whatever the markup of either. */
  of(source: string, language: string): string | undefined {
    return this.#files.get(`${language} ${splitLanguage(source, this.#languages)[0]}`);
  }
}
