import path from "node:path/posix";
import { entryOf } from "../data/library.ts";
import type { Site } from "../data/site.ts";
import { decodePath, encodePath, folderUrl, isExternal, publicPath, splitUrl } from "../data/urls.ts";
import { InputError } from "../diagnostics/diagnostic.ts";
import type { FileReader } from "../files/file-reader.ts";
import { contentAt, THEME } from "../files/folders.ts";
import type { Destination, References } from "../markup/asciidoc/resources/references.ts";
import { markupOf, PAGE_EXTENSION, stemOf } from "../markup/markup.ts";
import { type HiddenPage, type Page, pathInVolume, rootOf, type Volume, volumeOf } from "../plan/plan.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import { ELEVENTY_FILE } from "../sources/eleventy-files.ts";

export interface Resolved {
  /** What the attribute holds. */
  href: string;
  page?: Page;
  hidden?: HiddenPage;
  /** The file that it names, which is published at its own place. */
  staticFile?: string;
  /** A file that is published only because a page uses it. */
  media?: { file: string; url: string };
  /** Why the file that it names may not be read. */
  refusal?: InputError;
  /** It leads nowhere, so its tag gets no address. */
  dead?: boolean;
  /** What a link without text says, if not the title of its page. */
  text?: string;
}

/** From outside the folders of its pages, a link may publish only these, and so no settings, code or keys. */
const MEDIA = /\.(png|jpe?g|gif|svg|webp|avif|ico|bmp|pdf|mp4|webm|ogg|mp3|wav|vtt)$/i;

/** Whether a link may publish a file that is no page and no static file. */
function mayPublish(file: string, folders: readonly string[]): boolean {
  const isHidden = file.split("/").some((name) => name.startsWith(".") && name !== "..");
  return (
    !isHidden && markupOf(file) === "text" && (folders.some((folder) => file.startsWith(folder)) || MEDIA.test(file))
  );
}

/** Turns the URLs that one page's writer typed into those of the published site. */
export class UrlResolver {
  readonly #site: Site;
  readonly #index: PlanIndex;
  readonly #page: Page;
  readonly #volume: Volume;
  readonly #reader: FileReader;
  /** The page's own folder, then those of the files that it includes. */
  readonly #folders: string[];
  readonly #laidOut: boolean;
  readonly #references?: References;
  /** A page in another language, whose links are resolved as its original's and then kept within that language. */
  readonly #translated?: Page;

  /** In a page that is `laidOut`, a URL from the root is one of the site, such as a twin's, and never names a source. */
  constructor(site: Site, index: PlanIndex, page: Page, reader: FileReader, { laidOut = false } = {}) {
    this.#laidOut = laidOut;
    [this.#site, this.#index, this.#page, this.#reader] = [site, index, page, reader];
    const { original } = volumeOf(index.plan, page);
    if (original !== undefined && page.originalUrl && !laidOut) {
      const { formerUrl } = index.pageAt(page.originalUrl) ?? {};
      [this.#translated, this.#page] = [page, { ...page, url: page.originalUrl, formerUrl, volume: original }];
    }
    this.#volume = volumeOf(index.plan, this.#page);
    this.#references = index.referencesOf(page);
    const included = [...reader.asked].filter(
      (file) => !file.startsWith(THEME) && markupOf(file) !== "text" && reader.files.fingerprint(file),
    );
    this.#folders = [...new Set([page.source, ...included].map(path.dirname))];
  }

  resolve(written: string, inMarkdown = false): Resolved {
    const resolved = this.#resolve(written, inMarkdown);
    const hasPath = !isExternal(resolved.href) && splitUrl(resolved.href)[0] !== "";
    return this.#translated && hasPath ? this.#inLanguageOf(this.#translated, resolved) : resolved;
  }

  #inLanguageOf(from: Page, resolved: Resolved): Resolved {
    const { plan, counterparts } = this.#index;
    const volume = volumeOf(plan, from);
    const [written, rest] = splitUrl(resolved.href);
    const own = publicPath(this.#site, this.#page.url).replace(/[^/]*$/, "");
    const whole = written.startsWith("/") ? written : path.join(own, written);
    const url = resolved.page?.url ?? decodePath(whole.slice(this.#site.baseUrl.length));
    const page = counterparts.at(url, volume.language) ?? counterparts.at(folderUrl(url), volume.language);
    // An original names the headings of originals, which a translation does not have.
    const losesFragment = from.fallback && page && !page.fallback && rest.includes("#");
    if (page && !losesFragment) return { ...resolved, ...this.#to(page.url, rest) };
    const moved = rootOf(volume) + url.slice(1);
    if (!resolved.page && this.#index.redirectAt(moved)) return this.#to(moved, rest);
    return { ...resolved, href: whole + rest };
  }

  #resolve(written: string, inMarkdown: boolean): Resolved {
    const { origin, baseUrl, sourceLinks } = this.#site;
    const destination = this.#references?.follow(written);
    if (destination) return this.#ofId(destination);
    if (isExternal(written)) {
      const own = origin && written.startsWith(`${origin}${baseUrl}/`);
      return own
        ? this.#at(decodePath(splitUrl(written)[0].slice(origin.length + baseUrl.length)), written)
        : { href: written };
    }
    const [encoded, rest] = splitUrl(written);
    const typed = decodePath(encoded.replace(/\\|%5C/gi, "/"));
    if (!typed) return { href: written };
    // Where files are named by id, any other target is an address.
    if (this.#references) return this.#asWritten(typed, written, undefined);
    const entry = entryOf(this.#index.plan.library, this.#page.source, this.#page.url);
    if (entry) return this.#asWritten(typed, written, entry.linksBySource && !this.#laidOut ? rest : undefined);
    if (sourceLinks && !this.#laidOut) {
      const url = inMarkdown && (sourceLinks === "all" || !typed.startsWith("/")) && this.#ofContent(typed);
      return url ? this.#to(url, rest) : this.#asWritten(typed, written, undefined);
    }
    return typed.startsWith("/") ? this.#fromRoot(typed, encoded, rest) : this.#relative(typed, written, rest);
  }

  /** Leaves a link as it is. Given what follows its path, one that names a published source leads to that. */
  #asWritten(typed: string, written: string, rest: string | undefined): Resolved {
    const fromRoot = typed.startsWith("/");
    if (rest !== undefined) {
      const file = fromRoot ? contentAt(this.#site.folders, typed) : path.join(path.dirname(this.#page.source), typed);
      const named = entryOf(this.#index.plan.library, file)?.url ?? this.#index.staticUrlOf(file);
      if (named) return this.#to(named, rest);
    }
    const base = decodePath(this.#site.baseUrl);
    const url = fromRoot ? typed : path.join(base, this.#page.url.replace(/[^/]*$/, ""), typed);
    const inSite = url.startsWith(`${base}/`) ? url.slice(base.length) : url;
    return this.#at(inSite, written);
  }

  /** The URL of the page or file that a path names in the content folder. A slash at its end makes no difference. */
  #ofContent(typed: string): string | undefined {
    const { folders } = this.#site;
    const own = path.join("/", path.dirname(this.#page.source.slice(folders.content.length)));
    const name = path.resolve(own, typed).normalize("NFC");
    if (this.#index.staticFileAt(name)?.endsWith(path.basename(name))) return name;
    return markupOf(name) === "markdown" ? this.#ofSource(contentAt(folders, name)) : undefined;
  }

  #ofId({ id, fragment, url, problem }: Destination): Resolved {
    const text = id + fragment;
    if (!url) return { href: "", dead: true, text, refusal: problem && new InputError(problem) };
    const resolved = this.#to(url, fragment);
    return fragment || !resolved.page ? { ...resolved, text } : resolved;
  }

  #at(url: string, href: string): Resolved {
    const page = this.#index.pageAt(url);
    const staticFile = page ? undefined : this.#index.staticFileAt(url);
    return {
      href,
      page,
      staticFile,
      hidden: page || staticFile || this.#index.redirectAt(url) ? undefined : this.#index.hiddenAt(url),
    };
  }

  #to(url: string, rest: string): Resolved {
    return this.#at(url, publicPath(this.#site, url) + rest);
  }

  #fromRoot(typed: string, encoded: string, rest: string): Resolved {
    const base = decodePath(this.#site.baseUrl);
    let url = typed;
    // The base URL is there already, unless the site has a folder of the same name that the link fits better.
    while (base && (url === base || url.startsWith(`${base}/`))) {
      const inner = url.slice(base.length).replace(/^\/*/, "/");
      if (this.#index.knows(url) && !this.#index.knows(inner)) break;
      url = inner;
    }
    if (!this.#laidOut && !this.#index.knows(url)) {
      const { folders } = this.#site;
      const { sourceFolder = folders.sources } = this.#volume;
      const named =
        PAGE_EXTENSION.test(url) &&
        [contentAt(folders, url), url.slice(1), sourceFolder + url.slice(1)]
          .map((file) => this.#ofSource(file))
          .find(Boolean);
      if (named) return this.#to(named, rest);
      const inGuide = this.#withinGuide(url);
      if (inGuide) return this.#to(inGuide, rest);
    }
    return url === typed ? this.#at(path.normalize(url), this.#site.baseUrl + encoded + rest) : this.#to(url, rest);
  }

  /** A URL that names a release and no guide, as it is in this page's guide. */
  #withinGuide(url: string): string | undefined {
    const { guide, product = "", release = "", base } = this.#volume;
    if (!guide) return undefined;
    const own = [folderUrl(product, release), folderUrl(product, "latest")].find((one) => url.startsWith(one));
    const others = this.#index.plan.volumes.filter((volume) => volume.chooser && url.startsWith(volume.base));
    return [
      ...(own ? [base + url.slice(own.length)] : []),
      ...others.map((other) => folderUrl(other.base, guide.name) + url.slice(other.base.length)),
    ].find((one) => this.#index.knows(one));
  }

  #relative(typed: string, written: string, rest: string): Resolved {
    const { content, sources } = this.#site.folders;
    let refusal: InputError | undefined;
    for (const file of /\.\w+$/.test(typed) ? this.#folders.map((folder) => path.join(folder, typed)) : []) {
      const named =
        this.#index.staticUrlOf(file) ??
        ((PAGE_EXTENSION.test(file) || ELEVENTY_FILE.test(file)) && this.#ofSource(file));
      if (named) return this.#to(named, rest);
      if (!mayPublish(file, [content, sources, this.#volume.sourceFolder ?? sources])) continue;
      try {
        if (!this.#reader.exists(file) || this.#index.pagesOf(file).length > 0) continue;
        const url = `/assets/media/${this.#reader.files.fingerprint(file).slice(0, 8)}/${path.basename(file).normalize("NFC")}`;
        return { href: this.#site.baseUrl + encodePath(url) + rest, media: { file, url } };
      } catch (thrown) {
        if (!(thrown instanceof InputError)) throw thrown;
        refusal ??= thrown;
      }
    }
    const found = this.#at(path.join(this.#page.url.replace(/[^/]*$/, ""), typed), written);
    if (found.page || found.staticFile) return found;
    // Its writer may have counted the folders from the page's other URL, which redirects to it.
    const former = this.#page.formerUrl && path.join(this.#page.formerUrl.replace(/[^/]*$/, ""), typed);
    return former && this.#index.knows(former) ? this.#to(former, rest) : { ...found, refusal };
  }

  /** The URL of a source's page in this release. Where the release lacks it, the URL that it would have. */
  #ofSource(file: string): string | undefined {
    const { product, release = "", guide, base, sourceFolder: single = "" } = this.#volume;
    const { folders } = this.#site;
    // A release's ordinary pages and its single sources are one tree to the reader, and so to the writer.
    const ordinary = contentAt(folders, folderUrl(product ?? "", release));
    const twin = file.startsWith(ordinary) ? single + file.slice(ordinary.length) : file.replace(single, ordinary);
    const own =
      this.#index.pageIn(this.#page.volume, file) ??
      (product ? this.#index.pageIn(this.#page.volume, twin) : undefined);
    if (own) return own.url;
    const candidates = this.#index.pagesOf(file).map((page) => ({ page, volume: volumeOf(this.#index.plan, page) }));
    const rank = ({ page, volume }: (typeof candidates)[number]): number =>
      Number(!("reason" in page)) * 4 + Number(volume.alias) * 2 + Number(volume.guide?.name === guide?.name);
    const [best] = candidates.sort((a, b) => rank(b) - rank(a));
    if (!best) {
      const moved = this.#index.plan.redirects.filter(({ source }) => source && stemOf(source) === stemOf(file));
      return (moved.find(({ from }) => from.startsWith(base)) ?? moved[0])?.from;
    }
    if ("reason" in best.page && best.page.reason === "audience") return best.page.url;
    const ofSibling =
      product &&
      best.volume.product === product &&
      best.volume.language === this.#volume.language &&
      (file.startsWith(folders.sources) || file.startsWith(single)) &&
      best.page.url.startsWith(best.volume.base);
    return ofSibling ? base + pathInVolume(best.page.url, best.volume).slice(1) : best.page.url;
  }
}

/** Finds the address that `{% link %}` prints on a page. */
export function locator(site: Site, index: PlanIndex) {
  return (path: string, pageUrl: string, reader: FileReader): { href?: string; restricted: boolean } => {
    const from = index.pageAt(pageUrl);
    if (!from) return { href: site.baseUrl + path, restricted: false };
    const { href, page, staticFile, hidden } = new UrlResolver(site, index, from, reader).resolve(path);
    return {
      href: page || staticFile || index.redirectAt(decodePath(href.slice(site.baseUrl.length))) ? href : undefined,
      restricted: hidden?.reason === "audience",
    };
  };
}
