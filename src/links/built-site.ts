import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Site } from "../data/site.ts";
import { decodePath, outputFileOf } from "../data/urls.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import { RedirectRules } from "./redirect-rules.ts";
import { type ScannedPage, Scanner } from "./scan.ts";
import { Addresses, type Internal, type Target } from "./target.ts";

/** What a web server says to a path: here it is, look elsewhere, or nothing. */
export type Answer = { file: string } | { redirect: Target | undefined } | undefined;

/** Where a link ends up, after every redirect. Without `file`, it has left the site or is lost. */
export interface Arrival extends Internal {
  file?: string;
  lost?: "missing" | "loop";
}

const HTML = /\.x?html?$/i;
const MOST_REDIRECTS = 20;

/** Each file by its name in URLs, with its name on disk, whose accents may be decomposed. */
function listFiles(folder: string, prefix = "", found = new Map<string, string>()): Map<string, string> {
  for (const entry of readdirSync(path.join(folder, prefix), { withFileTypes: true })) {
    const name = prefix + entry.name;
    if (entry.isFile()) found.set(name.normalize("NFC"), name);
    else if (entry.isDirectory() && name !== ".git" && name !== "lost+found") listFiles(folder, `${name}/`, found);
  }
  return found;
}

export function urlOfOutputFile(file: string): string {
  return `/${file}`.replace(/\/index\.html$/, "/");
}

/** An output folder as a web server would serve it: with exact letter case, folder indexes and redirects. */
export class BuiltSite {
  readonly folder: string;
  readonly addresses: Addresses;
  /** The HTML files whose links are checked. */
  readonly pages = new Map<string, ScannedPage>();
  readonly #files: Map<string, string>;
  /** Files that another part of the site will bring. Their ids are not known. */
  readonly #promised = new Set<string>();
  readonly #ids = new Map<string, Set<string>>();
  readonly #rules: RedirectRules;
  readonly #base: string;
  readonly #index: PlanIndex;

  /** `written` is what a build of some parts wrote. The plan speaks for the rest. */
  constructor(folder: string, site: Site, index: PlanIndex, written?: ReadonlySet<string>) {
    [this.folder, this.#index, this.#base] = [folder, index, decodePath(site.baseUrl)];
    this.#files = listFiles(folder);
    const { pages, redirects } = index.plan;
    for (const url of written ? [...pages.map((page) => page.url), ...redirects.map(({ from }) => from)] : [])
      if (!written?.has(outputFileOf(url))) this.#promised.add(outputFileOf(url));
    this.#rules = new RedirectRules(this.#files.has("_redirects") ? this.read("_redirects").toString() : "");
    this.addresses = new Addresses(site, (one) => this.fileAt(one) !== undefined);
  }

  get files(): Iterable<string> {
    return new Set([...this.#files.keys(), ...this.#promised]);
  }

  read(file: string): Buffer {
    return readFileSync(path.join(this.folder, this.#files.get(file) ?? file));
  }

  /** Reads the pages of one source one after another, since they have the most text in common. */
  scan(onPage: (done: number, total: number) => void): void {
    const planned = this.#index.plan.pages.map(({ url, source }) => ({ file: outputFileOf(url), source }));
    const bySource = planned.sort((a, b) => Number(a.source > b.source) - Number(a.source < b.source));
    const files = [...new Set([...bySource.map(({ file }) => file), ...[...this.#files.keys()].sort()])].filter(
      (file) => HTML.test(file) && this.#files.has(file) && !this.#promised.has(file),
    );
    const scanner = new Scanner();
    for (const file of files) {
      this.pages.set(file, scanner.scan(this.read(file)));
      onPage(this.pages.size, files.length);
    }
  }

  /** The file at a path. A folder is reached with or without its slash. */
  fileAt(url: string): string | undefined {
    const spellings = url.endsWith("/") ? [outputFileOf(url)] : [url.slice(1), `${url.slice(1)}/index.html`];
    return spellings.find((file) => this.#files.has(file) || this.#promised.has(file));
  }

  answer(url: string): Answer {
    const file = this.fileAt(url);
    const rule = this.#rules.at(this.#base + url);
    const targetOf = (href: string): Target | undefined => this.addresses.resolve(href, this.addresses.of(url));
    if (rule && (rule.forced || !file)) return rule.status < 400 ? { redirect: targetOf(rule.to) } : undefined;
    if (!file) return undefined;
    const planned = this.#index.redirectAt(url);
    if (planned) return { redirect: { kind: "internal", path: planned, fragment: "" } };
    const refresh = this.pages.get(file)?.refresh;
    const next = refresh ? targetOf(refresh) : undefined;
    // A refresh that leads nowhere is reported at its own line, and not again at each link to its page.
    return refresh && !this.#isMissing(next) ? { redirect: next } : { file };
  }

  #isMissing(target: Target | undefined): boolean {
    if (target?.kind !== "internal") return false;
    return target.outsideBase || !(this.fileAt(target.path) || this.#rules.at(this.#base + target.path));
  }

  /** The file of the page at a path, if it is there with no redirect. */
  pageAt(url: string): string | undefined {
    const answer = this.answer(url);
    return answer && "file" in answer && HTML.test(answer.file) ? answer.file : undefined;
  }

  /** Follows redirects. As in a browser, the fragment goes along unless the redirect has its own. */
  follow(target: Internal): Arrival {
    let at = target;
    for (let hops = 0; hops < MOST_REDIRECTS; hops++) {
      const answer = at.outsideBase ? undefined : this.answer(at.path);
      if (!answer) return { ...at, lost: "missing" };
      if ("file" in answer) return { ...at, file: answer.file };
      if (answer.redirect?.kind !== "internal") return at;
      at = { ...answer.redirect, fragment: answer.redirect.fragment || at.fragment };
    }
    return { ...target, lost: "loop" };
  }

  /** Nothing, for a file that is not a page or is not built here. */
  idsOf(file: string): Set<string> | undefined {
    const page = this.pages.get(file);
    if (page && !this.#ids.has(file)) {
      const ids = [...page.article, ...page.frame].flatMap((piece) => piece.ids);
      this.#ids.set(file, new Set(ids.map((id) => id.normalize("NFC"))));
    }
    return this.#ids.get(file);
  }

  lacksAnchor({ file, fragment }: Arrival): boolean {
    if (!file || !fragment || fragment.toLowerCase() === "top") return false;
    const ids = this.idsOf(file);
    // An id may itself hold a percent escape, which browsers try before they decode.
    return (
      ids !== undefined && !ids.has(fragment) && ![...ids].some((id) => id.includes("%") && decodePath(id) === fragment)
    );
  }
}
