import { existsSync, readFileSync } from "node:fs";
import { decodePath, encodePath, escapesOutput, isExternal, outputFileOf } from "../data/urls.ts";
import { SiteFiles } from "../files/files.ts";
import type { Answer } from "./dev-server.ts";
import type { LivePages } from "./live-pages.ts";
import { panelOf, STATUS_PATH, withPanel } from "./overlay.ts";
import type { Preview } from "./preview.ts";

/** What only a whole build writes. A request for anything else never waits for one, since it would hold up its page. */
const FROM_BUILD = /\.(md|txt|xml|json|pdf)$|\/pagefind\/|^\/_redirects$/i;
const IS_HTML = /(\/|\.html?)$/i;
const NO_PAGE =
  '<!doctype html><html lang="en"><head><title>Not found</title></head><body><p>There is no page here.</p></body></html>';
const TEXT_TYPES: Record<string, string> = {
  css: "text/css",
  js: "text/javascript",
  json: "application/json",
  svg: "image/svg+xml",
  webmanifest: "application/manifest+json",
  xml: "application/xml",
};

const typeOf = (url: string): string => TEXT_TYPES[url.replace(/.*\./, "")] ?? "text/plain";

/** Answers one request from what the site publishes, and from nothing else. */
class Visit {
  readonly #preview: Preview;
  readonly #output: string;
  readonly #live: LivePages | undefined;
  readonly #version: string;
  readonly #query: string;

  constructor(preview: Preview, output: string, live: LivePages | undefined, query: string) {
    [this.#preview, this.#output, this.#live, this.#query] = [preview, output, live, query];
    this.#version = preview.version;
  }

  /** The path within the site, if it is under the base URL and could name a file of the output. */
  urlOf(pathname: string): string | undefined {
    const [base, path] = [decodePath(this.#preview.site.baseUrl), decodePath(pathname)];
    const isUrl = path.startsWith(`${base}/`) && !escapesOutput(path) && !path.includes("//");
    return isUrl ? path.slice(base.length) : undefined;
  }

  status(url = ""): Answer {
    return { type: "application/json", text: JSON.stringify({ version: this.#version, html: this.#panel(url) }) };
  }

  redirect(url: string): Answer {
    if (isExternal(url)) return { status: 302, location: url };
    return { status: 302, location: this.#preview.site.baseUrl + encodePath(url) + this.#query };
  }

  async notFound(): Promise<Answer> {
    const page = this.#live?.index.pageAt("/404.html");
    const built = this.#built("/404.html");
    const html = page ? await this.#live?.render(page) : built && readFileSync(built, "utf8");
    return { ...this.#page("/404.html", html), status: 404 };
  }

  /** Without live pages, or for what they do not have. */
  fromBuild(url: string): Answer | undefined {
    const file = this.#built(url);
    if (file) return this.#file(url, file);
    if (url.endsWith("/")) return undefined;
    const page = this.#built(`${url}.html`);
    if (page) return this.#file(`${url}.html`, page);
    return this.#built(`${url}/`) ? this.redirect(`${url}/`) : undefined;
  }

  async fromSources(live: LivePages, url: string): Promise<Answer | undefined> {
    const { index } = live;
    const page = index.pageAt(url);
    if (page) {
      // Hosts serve `/oil.html` at `/oil` too.
      if (![url, `${url}.html`].map(outputFileOf).includes(outputFileOf(page.url))) return this.redirect(page.url);
      const text = await live.render(page);
      return text === undefined || IS_HTML.test(page.url) ? this.#page(page.url, text) : { type: typeOf(url), text };
    }
    const asset = live.assetAt(url);
    if (asset) return { type: typeOf(url), text: asset.toString() };
    const target = index.redirectAt(url);
    if (target) return this.redirect(target);
    if (!url.endsWith("/") && index.staticFileAt(`${url}/index.html`)) return this.redirect(`${url}/`);
    const file = live.fileAt(url, this.#built(url) !== undefined);
    if (file) return this.#file(url, file);

    if (index.staticFileAt(url) || live.isFromGit(url) || FROM_BUILD.test(url)) {
      const { builds } = this.#preview;
      await (this.#built(url) ? builds.nearlyUpToDate : builds.upToDate);
      return this.fromBuild(url);
    }
    // A page that an error has taken out of the plan shows as it last was, under that error.
    const isGone = (IS_HTML.test(url) || this.#built(`${url}/`)) && (!live.planFailed || index.hiddenAt(url));
    return isGone ? undefined : this.fromBuild(url);
  }

  #built(url: string): string | undefined {
    try {
      // Through the door, no path or link leads out of the output.
      return existsSync(this.#output) ? new SiteFiles(this.#output).locate(`./${outputFileOf(url)}`) : undefined;
    } catch {
      return undefined;
    }
  }

  #file(url: string, file: string): Answer {
    return IS_HTML.test(url) ? this.#page(url, readFileSync(file, "utf8")) : { file };
  }

  #page(url: string, html = NO_PAGE): Answer {
    return { type: "text/html", text: withPanel(html, this.#panel(url), this.#version) };
  }

  #panel(url: string): string {
    const { builds, site } = this.#preview;
    const diagnostics = builds.current?.diagnostics ?? this.#live?.problemsAt(url) ?? [];
    return panelOf(diagnostics, url.replace(/(?<=\/)index\.html$/, ""), site);
  }
}

export async function answer(
  preview: Preview,
  output: string,
  { pathname, search, searchParams }: URL,
): Promise<Answer> {
  const live = await preview.ready();
  const visit = new Visit(preview, output, live, search);
  if (pathname === STATUS_PATH) return visit.status(visit.urlOf(searchParams.get("page") ?? ""));
  const url = visit.urlOf(pathname);
  if (url === undefined) return ["/", preview.site.baseUrl].includes(pathname) ? visit.redirect("/") : visit.notFound();
  return (live ? await visit.fromSources(live, url) : visit.fromBuild(url)) ?? visit.notFound();
}
