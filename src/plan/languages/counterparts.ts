import type { Page, Plan } from "../plan.ts";

/** Finds the same page in another language. */
export class Counterparts {
  readonly #pages = new Map<string, Page>();

  constructor({ pages, volumes }: Pick<Plan, "pages" | "volumes">) {
    if (volumes.at(-1)?.original === undefined) return;
    for (const page of pages)
      this.#pages.set(`${volumes[page.volume]?.language} ${page.originalUrl ?? page.url}`, page);
  }

  /** The page of a language that stands for a URL of the default language. */
  at(url: string, language: string | undefined): Page | undefined {
    return this.#pages.get(`${language} ${url}`);
  }

  of({ url, originalUrl = url }: Page, language: string | undefined): Page | undefined {
    return this.at(originalUrl, language);
  }
}
