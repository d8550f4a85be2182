import type { Site } from "../data/site.ts";
import { decodePath, encodePath } from "../data/urls.ts";

/** A place in the site. Both parts are decoded, and `path` is without the base URL. */
export interface Internal {
  kind: "internal";
  path: string;
  fragment: string;
  /** The link does not start with the base URL, so `path` is the whole of its path. */
  outsideBase?: boolean;
}

/** A web address on another host, without its fragment. It may be malformed. */
export interface External {
  kind: "external";
  url: string;
}

export type Target = Internal | External;

const NO_ORIGIN = "https://site.invalid";

/** Works out where a browser would go for a link. */
export class Addresses {
  readonly #origin: URL;
  readonly #baseUrl: string;
  readonly #has: (path: string) => boolean;

  /** `has` says whether the site has a path. */
  constructor({ origin, baseUrl }: Pick<Site, "origin" | "baseUrl">, has: (path: string) => boolean) {
    [this.#origin, this.#baseUrl, this.#has] = [new URL(origin || NO_ORIGIN), baseUrl, has];
  }

  /** The whole address of a path of the site. */
  of(path: string): string {
    return this.#origin.origin + this.#baseUrl + encodePath(path);
  }

  /** Nothing for `mailto:`, `tel:` and every other scheme that is not the web's. */
  resolve(href: string, from: string): Target | undefined {
    const namesHost = /^(https?:|\/\/)/i.test(href);
    if (!URL.canParse(href, from)) return namesHost ? { kind: "external", url: href } : undefined;
    const url = new URL(href, from);
    if (!/^https?:$/.test(url.protocol)) return undefined;
    // What follows `:~:` picks out text, and needs no id.
    const fragment = decodePath(url.hash.slice(1).replace(/:~:.*/, ""));
    url.hash = "";
    if (url.host !== this.#origin.host) return { kind: "external", url: url.href };
    const [path, base] = [decodePath(url.pathname).replace(/\/{2,}/g, "/"), decodePath(this.#baseUrl)];
    if (path === base || path.startsWith(`${base}/`))
      return { kind: "internal", path: path.slice(base.length) || "/", fragment };
    // Other sites may share the host, as they do on GitHub Pages.
    if (namesHost && (path === "/" || !this.#has(path))) return { kind: "external", url: url.href };
    return { kind: "internal", path, fragment, outsideBase: true };
  }
}

export function formatTarget(target: Target): string {
  if (target.kind === "external") return target.url;
  return target.fragment ? `${target.path}#${target.fragment}` : target.path;
}
