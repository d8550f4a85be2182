import type { Site } from "../data/site.ts";
import { decodePath, splitUrl } from "../data/urls.ts";
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import type { Folders } from "../files/folders.ts";
import { contentAt } from "../files/folders.ts";
import { PAGE_EXTENSION } from "../markup/markup.ts";
import { pathInVolume } from "../plan/plan.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import type { Arrival, BuiltSite } from "./built-site.ts";
import type { Cause, Use } from "./causes.ts";
import { Releases } from "./releases.ts";
import { Suggestions } from "./suggest.ts";
import { formatTarget, type Internal } from "./target.ts";
import { aboutSpot, explainUnrendered, type Reason } from "./wording.ts";

const SHOWN_URLS = 3;
const LOOKS_LIKE_HOST = /^(www\.[\w.-]+|[\w.-]+\.(com|org|net|io|dev))(\/|$)/i;

const isSource = (path: string): boolean => PAGE_EXTENSION.test(path) && !/\.html?$/i.test(path);

/** Says why a link within the site is broken, and how to mend it. */
export class Explainer {
  readonly #built: BuiltSite;
  readonly #index: PlanIndex;
  readonly #baseUrl: string;
  readonly #folders: Folders;
  readonly #releases: Releases;
  readonly #suggestions: Suggestions;

  constructor(built: BuiltSite, index: PlanIndex, { baseUrl, folders }: Site) {
    [this.#built, this.#index, this.#baseUrl] = [built, index, baseUrl];
    this.#releases = new Releases(built, index, folders);
    this.#folders = folders;
    this.#suggestions = new Suggestions(built, this.#releases);
  }

  explain({ spot, uses }: Cause): Diagnostic {
    const pagesOf = (some: Use[]): string[] => some.flatMap(({ pages }) => pages);
    const anchorless = uses.filter(({ target }) => this.#built.lacksAnchor(this.#built.follow(target as Internal)));
    const lost = uses.filter((use) => !anchorless.includes(use));
    // One link may lack its page in some releases, and only its anchor in others.
    const [main, other] = pagesOf(lost).length >= pagesOf(anchorless).length ? [lost, anchorless] : [anchorless, lost];
    const { message, hint } = this.#reasonOf({ spot, uses: main });
    const besides = other.length > 0 ? `Also, ${this.#reasonOf({ spot, uses: other }).message}.` : "";
    const pages = pagesOf(uses);
    const releases = this.#releases.describe(pages);
    return {
      ...error(
        main === lost ? "broken-link" : "broken-anchor",
        releases ? `${message} (the link breaks in ${releases})` : message,
        spot,
        [hint, besides, ...aboutSpot(main[0]?.spot ?? spot), this.#otherUrls(main)].filter(Boolean).join(" "),
      ),
      pages,
    };
  }

  /** What a line comes to on other pages, where more than the release differs. */
  #otherUrls(uses: readonly Use[]): string {
    const byPath = new Map<string, string>();
    for (const { target } of uses) {
      const url = formatTarget(target);
      const path = pathInVolume(url, this.#releases.volumeAt((target as Internal).path));
      if (!byPath.has(path)) byPath.set(path, url);
    }
    const [, ...others] = byPath.values();
    const more = others.length > SHOWN_URLS ? ` and ${others.length - SHOWN_URLS} more` : "";
    return others.length > 0 ? `On other pages this line gives ${others.slice(0, SHOWN_URLS).join(", ")}${more}.` : "";
  }

  #reasonOf(cause: Cause): Reason {
    const use = cause.uses[0] as Use;
    const target = use.target as Internal;
    const arrival = this.#built.follow(target);
    const unrendered = explainUnrendered(use.href);
    if (unrendered) return unrendered;
    const subject =
      arrival.path === target.path || arrival.path === `${target.path}/`
        ? target.path
        : `${target.path} redirects to ${arrival.path}, which`;
    if (arrival.lost === "loop")
      return { message: `${target.path} redirects in a loop`, hint: "Make one of the redirects end at a page." };
    return this.#built.lacksAnchor(arrival)
      ? this.#missingAnchor(cause, arrival, subject)
      : this.#missingPage(cause, arrival, subject);
  }

  #missingAnchor(cause: Cause, arrival: Arrival, subject: string): Reason {
    const { fragment, file = "" } = arrival;
    const message = `${subject} has no #${fragment}`;
    const cased = [...(this.#built.idsOf(file) ?? [])].find((id) => id.toLowerCase() === fragment.toLowerCase());
    if (cased) return { message: `${message}: the letter case differs`, hint: `Did you mean #${cased}?` };
    const from = cause.uses[0]?.pages[0] ?? "/";
    return { message, hint: this.#releases.hint(cause, arrival, true) ?? this.#suggestions.anchor(arrival, from) };
  }

  #missingPage(cause: Cause, arrival: Arrival, subject: string): Reason {
    const { path, outsideBase } = arrival;
    const { href, pages } = cause.uses[0] as Use;
    if (outsideBase) {
      const hint = this.#built.fileAt(path)
        ? `Did you mean ${this.#baseUrl}${path}? In Liquid, the relative_url filter adds the base URL.`
        : `The site has no ${path} under it either. For another site on this host, write the whole address.`;
      return { message: `${subject} is missing the base URL ${this.#baseUrl}`, hint };
    }
    const cased = this.#suggestions.otherCase(path);
    if (cased) {
      const hint = `Did you mean ${cased}? Most web servers tell upper case from lower.`;
      return { message: `${subject} does not exist: the letter case differs`, hint };
    }
    // The URL that a link to a missing source comes to is not the path that its writer meant.
    const missing = isSource(path) && !href.startsWith("/") ? decodePath(splitUrl(href)[0]) : subject;
    return { message: `${missing} does not exist`, hint: this.#hintForMissing(cause, arrival, href, pages[0] ?? "/") };
  }

  #hintForMissing(cause: Cause, arrival: Arrival, href: string, from: string): string {
    const { path } = arrival;
    if (this.#index.pageAt(path))
      return "The sources make this page, but the output lacks it. Build again, or copy in the part that has it.";
    const hidden = this.#index.hiddenAt(path);
    if (hidden?.reason === "draft")
      return `${hidden.source} is a draft, and so is not built. Publish it, or take the link out.`;
    const inOtherReleases = this.#releases.hint(cause, arrival, false);
    if (inOtherReleases) return inOtherReleases;
    if (hidden?.reason === "release")
      return `The minimum_version or maximum_version of ${hidden.source} leaves it out of this release.`;
    if (/^[^/@]+@[^/@]+\.\w+$/.test(href)) return `Did you mean mailto:${href}?`;
    if (LOOKS_LIKE_HOST.test(href)) return `Did you mean https://${href}?`;
    const near = this.#suggestions.page(path, from);
    if (near) return `Did you mean ${near}?`;
    if (cause.spot.file.startsWith(this.#folders.nav) && this.#releases.volumeAt(path).product)
      return `No source makes this page. Create ${contentAt(this.#folders, path.replace(/\/$/, ""))}.md, or mend the item.`;
    if (isSource(path))
      return `No page is made from ${href.startsWith("/") ? path : decodePath(splitUrl(href)[0])}. A link to a source starts at the folder of the file that holds it.`;
    if (/\.[a-z]\w{1,4}$/i.test(path) && href.startsWith("/"))
      return `Add the file as ${contentAt(this.#folders, path)}, or mend the link.`;
    return "Mend the link, or add what it points to. If something else serves it, list it under linkcheck.ignore.";
  }
}
