import { audienceTags, mayRead } from "../data/audiences.ts";
import { withinVersionRange } from "../data/release-order.ts";
import type { Site } from "../data/site.ts";
import { escapesOutput, isExternal, outputFileOf, splitUrl, urlFromWritten } from "../data/urls.ts";
import { error, formatPlace, type Place, type Report } from "../diagnostics/diagnostic.ts";
import { type HiddenPage, oldUrlsOf, type Page, type Volume } from "./plan.ts";
import { switchOf } from "./source-text.ts";
import { releaseOf } from "./variables.ts";

export function isDraft({ data }: Pick<Page, "data">): boolean {
  return switchOf(data.draft) === true;
}

export function refuseUnsafeUrl(url: string, place: Place, report: Report): boolean {
  const tooLong = url.split("/").some((segment) => Buffer.byteLength(segment) > 240) || url.length > 2000;
  if (tooLong) report(error("too-large", "This URL is too long for a file's name", place, "Shorten it."));
  else if (escapesOutput(url))
    report(
      error("outside-site", `The URL ${url} leads outside the output folder`, place, "Write it without `..` or `\\`."),
    );
  return tooLong || escapesOutput(url);
}

/** Collects pages. It keeps one page at each URL, and sets aside those that this build does not publish. */
export class PageList {
  readonly pages: Page[] = [];
  readonly #hidden = new Map<string, HiddenPage>();
  readonly #restrictedUrls = new Set<string>();
  readonly #restrictedBases: string[] = [];
  /** By output file in lower case, since macOS and Windows cannot keep apart names that differ only in case. */
  readonly #byFile = new Map<string, { page: Page; place: Place }>();
  readonly #site: Site;
  readonly #report: Report;

  constructor(site: Site, report: Report) {
    [this.#site, this.#report] = [site, report];
  }

  get hidden(): HiddenPage[] {
    return [...this.#hidden.values()].filter(({ url }) => !this.at(url));
  }

  at(url: string): Page | undefined {
    const page = this.occupantOf(url);
    return page && outputFileOf(page.url) === outputFileOf(url) ? page : undefined;
  }

  /** The page whose file a URL would overwrite on some system. */
  occupantOf(url: string): Page | undefined {
    return this.#byFile.get(outputFileOf(url).toLowerCase())?.page;
  }

  isHidden(url: string): boolean {
    return this.#hidden.has(url) && !this.at(url);
  }

  /** Marks all of a release's addresses, or of a product's, as restricted. */
  restrictUrlsUnder(base: string): void {
    this.#restrictedBases.push(base);
  }

  /** Whether a link leads to a restricted page by the site's whole address, by its file, or by an old URL. */
  leadsToRestricted(link: string): boolean {
    const { origin, baseUrl } = this.#site;
    const own = origin && link.startsWith(`${origin}${baseUrl}/`) ? link.slice(origin.length + baseUrl.length) : link;
    if (this.#restrictedUrls.size + this.#restrictedBases.length === 0 || isExternal(own)) return false;
    const url = urlFromWritten(splitUrl(own)[0]);
    const isUnder = (base: string): boolean =>
      url.startsWith(base) && !this.pages.some((page) => page.url.startsWith(base));
    const bases = this.#restrictedBases
      .flatMap((base) => [base, base.replace(/[^/]+\/$/, "")])
      .filter((base) => base !== "/");
    return (this.#restrictedUrls.has(url) || bases.some(isUnder)) && !this.at(url);
  }

  /** Why this build would not publish a page with such data. */
  reasonToHide(page: Pick<Page, "data">, volume: Volume): HiddenPage["reason"] | undefined {
    if (!mayRead(volume.audiences, audienceTags(page.data.audiences))) return "audience";
    if (!withinVersionRange(releaseOf(page, volume), page.data)) return "release";
    return switchOf(page.data.published) === false || (isDraft(page) && !this.#site.drafts) ? "draft" : undefined;
  }

  /** Sets a page aside, whatever its own data says. */
  hideLike(page: Page, { reason, restrictedTo }: Pick<HiddenPage, "reason" | "restrictedTo">): void {
    if (reason === "audience") this.#restrictedUrls.add(page.url);
    if (this.#hidden.get(page.url)?.reason !== "audience")
      this.#hidden.set(page.url, { ...page, reason, restrictedTo });
  }

  /**
   * Gives whether the page is published. `place` is where the URL was decided.
   * `shutOutFor` names the audiences of a nav item that this build lacks.
   */
  add(page: Page, volume: Volume, place: Place, shutOutFor?: string[]): boolean {
    const reason = shutOutFor ? "audience" : this.reasonToHide(page, volume);
    if (reason) {
      const restrictedTo = reason === "audience" ? (shutOutFor ?? audienceTags(page.data.audiences)) : [];
      if (reason === "audience") for (const url of oldUrlsOf(page, volume)) this.#restrictedUrls.add(url);
      this.hideLike(page, { reason, restrictedTo });
      return false;
    }
    const key = outputFileOf(page.url).toLowerCase();
    const rival = this.#byFile.get(key);
    if (!rival) {
      this.#byFile.set(key, { page, place });
      this.pages.push(page);
    } else if (outputFileOf(rival.page.url) !== outputFileOf(page.url)) {
      if (volume.alias) return false;
      const message = `${rival.page.url} (${formatPlace(rival.place)}) and ${page.url} differ only in letter case`;
      this.#report(error("duplicate-url", message, place, "On macOS and Windows they are one file. Rename one."));
    } else if (rival.page.source !== page.source) {
      const message = `${rival.page.source} and ${page.source} are published at the same URL`;
      const hint = `The first gets it from ${formatPlace(rival.place)}. Change one of the two.`;
      this.#report({ ...error("duplicate-url", message, place, hint), pages: [page.url] });
    }
    return !rival;
  }
}
