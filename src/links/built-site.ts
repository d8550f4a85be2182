import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Site } from "../data/site.ts";
import { decodePath, outputFileOf } from "../data/urls.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import type { SiteFiles } from "../files/files.ts";
import { contentAt } from "../files/folders.ts";
import type { Page } from "../plan/plan.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import { rulesOfNetlifySettings, rulesOfRedirectsFile } from "./host/read-rules.ts";
import { type Answer, type Deploy, type Request, StaticHost } from "./host/static-host.ts";
import type { KnownScans } from "./memory/scans.ts";
import { type ScannedPage, Scanner } from "./scan.ts";
import type { Addresses, Internal } from "./target.ts";

/** Where a link ends up, after every redirect. Without `file`, it has left the site or is lost. */
export interface Arrival extends Internal {
  file?: string;
  lost?: "missing" | "loop";
}

const HTML = /\.x?html?$/i;
const REDIRECTS = "_redirects";
/** A request costs about as much as reading a page, so asking for all of a larger site would double that wait. */
const MOST_PAGES_ASKED_FOR = 300;
const MOST_REDIRECTS = 20;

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

/** The HTML files of some pages, those of one source one after another, since they have the most text in common. */
export function filesBySource(pages: readonly Page[]): string[] {
  const bySource = pages.toSorted((a, b) => compareText(a.source, b.source));
  return bySource.map(({ url }) => outputFileOf(url)).filter((file) => HTML.test(file));
}

/** What a host would get: the files of an output folder, and the redirect rules in the order that Netlify reads them. */
export async function readDeploy(
  folder: string,
  { site, files: sources, report }: { site: Site; files: SiteFiles; report: Report },
): Promise<Deploy> {
  const files = listFiles(folder);
  const built = path.join(folder, REDIRECTS);
  // The site's own rules come first in the built file, so they have the same lines.
  const own = contentAt(site.folders, `/${REDIRECTS}`);
  const text = files.has(REDIRECTS) ? readFileSync(built, "utf8") : "";
  const rules = [
    ...rulesOfRedirectsFile(text, sources.fingerprint(own) ? own : sources.nameOf(built), report),
    ...(await rulesOfNetlifySettings(sources, report)),
  ];
  return { folder, files, rules, origin: site.origin, baseUrl: site.baseUrl };
}

/** A deployed folder as a reader's browser finds it: its pages, their ids, and where each link ends up. */
export class BuiltSite {
  readonly deploy: Deploy;
  readonly folder: string;
  readonly addresses: Addresses;
  /** The HTML files whose links are checked. */
  readonly pages = new Map<string, ScannedPage>();
  readonly #files: Deploy["files"];
  /** Files that another part of the site will bring. Their ids are not known. */
  readonly #promised = new Set<string>();
  readonly #ids = new Map<string, Set<string>>();
  readonly #host: StaticHost;
  readonly #index: PlanIndex;

  /** `written` is what a build of some parts wrote. The plan speaks for the rest. */
  constructor(deploy: Deploy, index: PlanIndex, written?: ReadonlySet<string>) {
    [this.deploy, this.folder, this.#index, this.#files] = [deploy, deploy.folder, index, new Map(deploy.files)];
    const { pages, redirects } = index.plan;
    const planned = written ? [...pages.map((page) => page.url), ...redirects.map(({ from }) => from)] : [];
    for (const file of planned.map(outputFileOf).filter((one) => !written?.has(one))) {
      this.#promised.add(file);
      this.#files.set(file, file);
    }
    this.#host = new StaticHost({ ...deploy, files: this.#files });
    this.addresses = this.#host.addresses;
  }

  get files(): Iterable<string> {
    return this.#files.keys();
  }

  isPromised(file = ""): boolean {
    return this.#promised.has(file);
  }

  read(file: string): Buffer {
    return readFileSync(this.#onDisk(file));
  }

  #onDisk(file: string): string {
    return path.join(this.folder, this.#files.get(file) ?? file);
  }

  /** `early` has the pages that were read before they were published. */
  scan(onPage: (done: number, total: number) => void, known?: KnownScans, early?: Map<string, ScannedPage>): void {
    const files = [...new Set([...filesBySource(this.#index.plan.pages), ...[...this.#files.keys()].sort()])].filter(
      (file) => HTML.test(file) && this.#files.has(file) && !this.#promised.has(file),
    );
    const scanner = new Scanner();
    for (const file of files) {
      const scan = (): ScannedPage => early?.get(file) ?? scanner.scan(this.read(file));
      this.pages.set(file, known ? known.pageOf(file, this.#onDisk(file), scan) : scan());
      onPage(this.pages.size, files.length);
    }
    known?.save();
  }

  fileAt(url: string): string | undefined {
    return this.#host.fileAt(url);
  }

  /** Whether a request need not be made: on a large site, one for a page that was just read at that very address. */
  isKnownPage(request: Request): boolean {
    if (this.pages.size <= MOST_PAGES_ASKED_FOR) return false;
    const answer = this.#answer(request);
    return (
      answer !== undefined && "file" in answer && answer.file === outputFileOf(request.path) && HTML.test(answer.file)
    );
  }

  /** The host's answer, or the refresh of the page that it sends. */
  #answer(request: Request): Answer {
    const answer = this.#host.answer(request);
    const file = answer && "file" in answer ? answer.file : "";
    const refresh = this.pages.get(file)?.refresh;
    if (!refresh) return answer;
    const next = this.addresses.resolve(refresh, this.addresses.of(urlOfOutputFile(file)));
    // A refresh that leads nowhere is reported at its own line, and not again at each link to its page.
    const isMissing = next?.kind === "internal" && (next.outsideBase || !this.#host.answer(next));
    return isMissing ? answer : { redirect: next };
  }

  /** Follows redirects. As in a browser, the fragment goes along unless the redirect has its own. */
  follow(target: Internal): Arrival {
    let at = target;
    for (let hops = 0; hops < MOST_REDIRECTS; hops++) {
      const answer = at.outsideBase ? undefined : this.#answer(at);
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
