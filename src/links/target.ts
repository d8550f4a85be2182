import type { Site } from "../data/site.ts";
import { decodePath, encodePath } from "../data/urls.ts";
import { flawOf, NAMES_HOST } from "./flaws.ts";

/** A place in the site. Both parts are decoded, and `path` is without the base URL. */
export interface Internal {
  kind: "internal";
  path: string;
  fragment: string;
  /** With its `?`. It is kept only where a redirect rule reads it. */
  query?: string;
  /** The link does not start with the base URL, so `path` is the whole of its path. */
  outsideBase?: boolean;
}

/** An address on another host, without its fragment. */
export interface External {
  kind: "external";
  url: string;
  /** It could work on no host, and `url` is as it was written. */
  malformed?: boolean;
}

export type Target = Internal | External;

const NO_ORIGIN = "https://site.invalid";

/** What a host knows of a path of the site. */
interface Paths {
  has: (path: string) => boolean;
  readsQuery: (path: string, query: string) => boolean;
}

/** Works out where a browser would go for a link. */
export class Addresses {
  readonly #origin: URL;
  readonly #baseUrl: string;
  readonly #paths: Paths;

  constructor({ origin, baseUrl }: Pick<Site, "origin" | "baseUrl">, paths: Paths) {
    [this.#origin, this.#baseUrl, this.#paths] = [new URL(origin || NO_ORIGIN), baseUrl, paths];
  }

  /** The whole address of a path of the site. */
  of(path: string): string {
    return this.#origin.origin + this.#baseUrl + encodePath(path);
  }

  /** Nothing for a well-formed `mailto:`, `tel:` and every other scheme that is not the web's. */
  resolve(href: string, from: string): Target | undefined {
    if (flawOf(href)) return { kind: "external", url: href, malformed: true };
    if (!URL.canParse(href, from)) return undefined;
    const url = new URL(href, from);
    if (!/^https?:$/.test(url.protocol)) return undefined;
    // What follows `:~:` picks out text, and needs no id.
    const fragment = decodePath(url.hash.slice(1).replace(/:~:.*/, ""));
    url.hash = "";
    if (url.host !== this.#origin.host) return { kind: "external", url: url.href };
    const [path, base] = [decodePath(url.pathname).replace(/\/{2,}/g, "/"), decodePath(this.#baseUrl)];
    if (path === base || path.startsWith(`${base}/`)) {
      const within = path.slice(base.length) || "/";
      const query = url.search && this.#paths.readsQuery(within, url.search) ? url.search : undefined;
      return { kind: "internal", path: within, fragment, query };
    }
    // Other sites may share the host, as they do on GitHub Pages.
    if (NAMES_HOST.test(href) && (path === "/" || !this.#paths.has(path))) return { kind: "external", url: url.href };
    return { kind: "internal", path, fragment, outsideBase: true };
  }
}

export function formatTarget(target: Target): string {
  if (target.kind === "external") return target.url;
  return target.fragment ? `${target.path}#${target.fragment}` : target.path;
}
