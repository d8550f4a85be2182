import path from "node:path/posix";
import { attempt, error, type Report, warning } from "../diagnostics/diagnostic.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { ASCIIDOC_EXTENSIONS, MARKDOWN_EXTENSIONS, markupOf } from "../markup/markup.ts";
import { audienceTags } from "../rules/ruleset.ts";
import type { SiteFiles } from "../site/files.ts";
import { decodePath, folderUrl, isExternal, runsScript, splitUrl } from "../site/urls.ts";
import { type Content, SOURCES, stemOf } from "./content.ts";
import type { Describer } from "./describe.ts";
import type { NavFile } from "./nav-files.ts";
import { labelOf, type NavItem } from "./nav-item.ts";
import { mayRead, type PageList, refuseUnsafeUrl } from "./page-list.ts";
import type { SidebarItem, Volume } from "./plan.ts";

export interface PlanningContext {
  files: SiteFiles;
  content: Content;
  describer: Describer;
  list: PageList;
  report: Report;
}

/** What a nav file asks of its volume's ordinary pages and static files. */
export interface NavOutcome {
  /** For each URL that an item names, the audiences that this build lacks for it, if any. */
  shutOut: Map<string, string[] | undefined>;
  labels: Map<string, string>;
  hiddenIcons: string[];
}

interface Target {
  /** Where the sidebar links. */
  url: string;
  /** The page's source as written, for an item that may be generated. */
  src?: string;
  isHome?: boolean;
}

/** Walks a nav file for one volume: adds its generated pages, and gives the volume its sidebar. */
export class NavWalker {
  readonly outcome: NavOutcome = { shutOut: new Map(), labels: new Map(), hiddenIcons: [] };
  readonly #context: PlanningContext;
  readonly #nav: NavFile;
  readonly #volume: Volume;
  readonly #index: number;

  constructor(context: PlanningContext, nav: NavFile, volume: Volume, index: number) {
    [this.#context, this.#nav, this.#volume, this.#index] = [context, nav, volume, index];
  }

  async walk(): Promise<NavOutcome> {
    this.#volume.sidebar = await this.#visit(this.#nav.items, true);
    await this.#visit(this.#nav.unlisted, false);
    return this.outcome;
  }

  async #visit(items: NavItem[], listed: boolean, inherited?: string[]): Promise<SidebarItem[]> {
    const sidebar: SidebarItem[] = [];
    for (const item of items) {
      const { icon, target_blank: targetBlank, audiences } = item.keys;
      const shutOutFor =
        inherited ?? (mayRead(this.#volume.audiences, audienceTags(audiences)) ? undefined : audienceTags(audiences));
      const target = this.#targetOf(item);
      const label = labelOf(item);
      if (target?.src !== undefined) {
        const { shutOut, labels } = this.outcome;
        // A page is public if any one of its items is.
        if (!shutOutFor || !shutOut.has(target.url)) shutOut.set(target.url, shutOutFor);
        if (label && !shutOutFor && !labels.has(target.url)) labels.set(target.url, label);
        if (this.#isGenerated(item, target)) await this.#generate(item, target, shutOutFor);
      }
      const children = await this.#visit(item.items, listed, shutOutFor);
      if (shutOutFor) {
        if (icon) this.outcome.hiddenIcons.push(icon);
        continue;
      }
      if (listed && !label && !target) {
        this.#context.report(
          warning("bad-nav", "This item has neither a label nor a url", item.place, "Give it text."),
        );
        sidebar.push(...children);
      } else if (target || children.length > 0 || item.items.length === 0) {
        sidebar.push({
          label: label ?? "",
          url: target?.url,
          icon,
          targetBlank,
          items: children,
          place: target ? item.urlPlace : item.place,
        });
      }
    }
    return sidebar;
  }

  #targetOf({ keys, urlPlace, writtenFor }: NavItem): Target | undefined {
    const { base, product = "", release = "" } = this.#volume;
    const written = (keys.url ?? keys.src?.replace(/(^|\/)index$/, "/"))?.trim();
    if (written === undefined) return undefined;
    if (runsScript(written)) {
      this.#context.report(error("bad-nav", "A nav link may not run a script", urlPlace, "Link to a page instead."));
      return undefined;
    }
    if (isExternal(written)) return { url: written };
    const [encoded, rest] = splitUrl(written);
    const name = stemOf(decodePath(encoded));
    if (refuseUnsafeUrl(name, urlPlace, this.#context.report)) return undefined;
    const url = folderUrl(name);
    if (!keys.absolute_url)
      return rest ? { url: folderUrl(base, name) + rest } : { url: folderUrl(base, name), src: keys.src ?? name };

    const ownBases = [folderUrl(product, release), folderUrl(writtenFor.product, writtenFor.release ?? "")];
    if ([...ownBases, folderUrl(product), folderUrl(writtenFor.product)].includes(url)) {
      return rest ? { url: base + rest } : { url: base, src: keys.src ?? "index", isHome: true };
    }
    // A URL inside the release moves with it, to `/latest/`, to a guide, or to a release that inherits it.
    const own = ownBases.find((one) => url.startsWith(one));
    const moved = own ? base + url.slice(own.length) : url;
    if (keys.src !== undefined && !rest) return { url: moved, src: keys.src };
    const asWritten = `/${decodePath(encoded).replace(/^\/+/, "")}`;
    return { url: (own ? moved.slice(0, asWritten.endsWith("/") ? undefined : -1) : asWritten) + rest };
  }

  #isGenerated({ keys }: NavItem, { isHome }: Target): boolean {
    const { generate, assume_generated: assumed = true } = this.#nav.options;
    if (!generate || keys.generate === false) return false;
    if (!isHome || assumed) return keys.generate ?? assumed;
    return !this.#context.content.sources.has(`content${folderUrl(this.#nav.product, this.#nav.release ?? "")}index`);
  }

  #stemsOf({ inheritedFolder }: NavItem, src: string): string[] {
    const name = stemOf(src.replaceAll("\\", "/"));
    const folders = [this.#nav.product];
    if (inheritedFolder) folders[inheritedFolder.first ? "unshift" : "push"](inheritedFolder.name);
    return [...new Set(folders)].flatMap((folder) => {
      const stem = path.join(SOURCES, folder, name).replace(/\/$/, "");
      return /^[/.]*$/.test(name) ? [`${stem}/index`] : [stem, `${stem}/index`];
    });
  }

  async #generate(item: NavItem, { url, src = "" }: Target, shutOutFor?: string[]): Promise<void> {
    const { content, files, describer, list, report } = this.#context;
    const fromRoot = item.keys.src?.startsWith("/") ? path.join(SOURCES, stemOf(src)).replace(/\/$/, "") : undefined;
    const stems = fromRoot ? [fromRoot, `${fromRoot}/index`] : this.#stemsOf(item, src);
    const elsewhere = (): string =>
      stems
        .flatMap((stem) => [...MARKDOWN_EXTENSIONS, ...ASCIIDOC_EXTENSIONS].map((type) => `${stem}.${type}`))
        .find((file) => files.exists(file)) ?? "";
    const source =
      stems.map((stem) => content.sources.get(stem)).find(Boolean) ?? attempt(elsewhere, report, item.place);
    if (source === "" && !shutOutFor) {
      const near = nearest(stems[0] ?? "", content.sources.keys(), Math.max(3, Math.floor(src.length / 2)));
      const tried = stems.map((stem) => `${stem}.md`).join(", ");
      const hint = near
        ? `The nearest is ${content.sources.get(near)}.`
        : "Create the file, or set src or generate: false on the item.";
      report({
        ...error(
          "missing-source",
          `There is no source for this item: tried ${tried}, and the same in AsciiDoc`,
          item.place,
          hint,
        ),
        pages: [url],
      });
    }
    const described = source && (await describer.describe(source, url, this.#volume, labelOf(item)));
    if (!source || !described) return;
    const { data, title, untitled } = described;
    const page = {
      url,
      source,
      markup: markupOf(source),
      volume: this.#index,
      title,
      untitled,
      data,
      listed: false,
      navPlace: item.place,
    };
    list.add(page, this.#volume, item.place, shutOutFor);
  }
}
