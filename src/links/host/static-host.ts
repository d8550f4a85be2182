import type { Site } from "../../data/site.ts";
import { decodePath, outputFileOf } from "../../data/urls.ts";
import { Addresses, type Internal, type Target } from "../target.ts";
import { RedirectRules, type Rule } from "./redirect-rules.ts";

/** What a host is given: a folder, and the rules for it. */
export interface Deploy extends Pick<Site, "origin" | "baseUrl"> {
  folder: string;
  /** Each file by its name in URLs, with its name on disk, whose accents may be decomposed. */
  files: Map<string, string>;
  rules: Rule[];
}

export type Request = Pick<Internal, "path" | "query">;

/** What a web server says to a request: here it is, look elsewhere, or nothing. */
export type Answer = { file: string } | { redirect: Target | undefined } | undefined;

/** Answers as Netlify and GitHub Pages both do: with exact letter case, folder indexes and `.html` left off. */
export class StaticHost {
  readonly addresses: Addresses;
  readonly #files: Deploy["files"];
  readonly #rules: RedirectRules;
  readonly #base: string;

  constructor(deploy: Deploy) {
    [this.#files, this.#base] = [deploy.files, decodePath(deploy.baseUrl)];
    this.#rules = new RedirectRules(deploy.rules, deploy.origin);
    this.addresses = new Addresses(deploy, {
      has: (path) => this.fileAt(path) !== undefined,
      readsQuery: (path, query) => this.#rules.readsQuery(this.#base + path, query),
    });
  }

  /** `/a` is `a`, `a.html` or the folder `a/`, in that order. `/a/` is only the folder, on GitHub Pages. */
  fileAt(path: string): string | undefined {
    const name = outputFileOf(path);
    const spellings = path.endsWith("/") ? [name] : [name, `${name}.html`, `${name}/index.html`];
    return spellings.find((file) => this.#files.has(file));
  }

  answer({ path, query }: Request): Answer {
    const file = this.fileAt(path);
    const rule = this.#rules.at(this.#base + path, query);
    if (!rule || (file && !rule.forced)) return file ? { file } : undefined;
    if (rule.status >= 400) return undefined;
    const target = this.addresses.resolve(rule.to, this.addresses.of(path));
    if (rule.status >= 300 || target?.kind !== "internal") return { redirect: target };
    // A rewrite serves a file in place, and no other rule is asked.
    const rewritten = target.outsideBase ? undefined : this.fileAt(target.path);
    return rewritten ? { file: rewritten } : undefined;
  }
}
