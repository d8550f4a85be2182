import { audienceTags, mayRead } from "../data/audiences.ts";
import { folderUrl, isExternal, splitUrl } from "../data/urls.ts";
import { attempt, type Place, type Report, warning } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { contentAt } from "../files/folders.ts";
import type { Catalog } from "../sources/catalog.ts";
import type { NavFile } from "../sources/nav/nav-files.ts";
import { labelOf, type NavItem } from "../sources/nav/nav-item.ts";
import type { Describer } from "./describer.ts";
import type { SourceFinder } from "./find-source.ts";
import { type Target, targetOf } from "./nav-target.ts";
import { type PageList, refuseUnsafeUrl } from "./page-list.ts";
import type { SidebarItem, Volume } from "./plan.ts";
import { movedInto } from "./plan.ts";

export interface PlanningContext {
  files: SiteFiles;
  catalog: Catalog;
  finder: SourceFinder;
  describer: Describer;
  list: PageList;
  /** Adds the page that a resource id gives a URL, if one does. */
  components?: {
    addListed(context: PlanningContext, url: string, place: Place, shutOutFor?: string[]): Promise<boolean>;
  };
  report: Report;
}

/** What a nav file asks of its volume's ordinary pages and static files. */
export interface NavOutcome {
  /** For each URL that an item names, the audiences that this build lacks for it, if any. */
  shutOut: Map<string, string[] | undefined>;
  labels: Map<string, string>;
  hiddenIcons: string[];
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
    const audiences = audienceTags(this.#nav.options.audiences);
    if (!mayRead(this.#volume.audiences, audiences)) {
      this.#volume.restrictedTo = audiences;
      this.#context.list.restrictUrlsUnder(this.#volume.base);
    }
    this.#volume.sidebar = await this.#visit(this.#nav.items, true, this.#volume.restrictedTo);
    await this.#visit(this.#nav.unlisted, false, this.#volume.restrictedTo);
    return this.outcome;
  }

  async #visit(items: NavItem[], listed: boolean, inherited?: string[]): Promise<SidebarItem[]> {
    const sidebar: SidebarItem[] = [];
    for (const item of items) {
      const { icon, target_blank: targetBlank, audiences } = item.keys;
      const shutOutFor =
        inherited ?? (mayRead(this.#volume.audiences, audienceTags(audiences)) ? undefined : audienceTags(audiences));
      const target = targetOf(item, this.#volume, this.#context.report);
      const label = labelOf(item);
      if (target?.src !== undefined) {
        const { shutOut, labels } = this.outcome;
        // A page is public if any one of its items is.
        if (!shutOutFor || !shutOut.has(target.url)) shutOut.set(target.url, shutOutFor);
        if (label && !shutOutFor && !labels.has(target.url)) labels.set(target.url, label);
        const hasId = await this.#context.components?.addListed(this.#context, target.url, item.place, shutOutFor);
        if (!hasId && this.#isGenerated(item, target)) await this.#generate(item, target, shutOutFor);
      }
      const children = await this.#visit(item.items, listed, shutOutFor);
      if (shutOutFor) {
        if (icon) this.outcome.hiddenIcons.push(icon);
        // A link may lead to a download, which is withheld in the same way.
        if (target && target.src === undefined && !isExternal(target.url))
          this.outcome.hiddenIcons.push(splitUrl(target.url)[0]);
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

  #isGenerated({ keys }: NavItem, { isHome }: Target): boolean {
    const { generate, assume_generated: assumed = true } = this.#nav.options;
    if (!generate || keys.generate === false) return false;
    if (!isHome || assumed) return keys.generate ?? assumed;
    const { catalog, files } = this.#context;
    return !catalog.sources.has(
      `${contentAt(files.folders, folderUrl(this.#nav.product, this.#nav.release ?? ""))}index`,
    );
  }

  async #generate(item: NavItem, { url, src = "" }: Target, shutOutFor?: string[]): Promise<void> {
    const { finder, describer, list, report } = this.#context;
    const source = attempt(() => finder.find(item, this.#nav, src) ?? "", report, item.place);
    // A public checkout may well lack the restricted sources.
    if (source === "" && !shutOutFor) report({ ...finder.explainMissing(item, this.#nav, src), pages: [url] });
    if (!source) return;
    const volume = this.#volume;
    const inVolume = (one: string): string => movedInto(volume, one);
    await describer.describe(
      { source, url, volume, label: labelOf(item), fixed: true, inVolume },
      ({ page, urlPlace }) => {
        if (urlPlace && refuseUnsafeUrl(page.url, urlPlace, report)) return;
        list.add({ ...page, volume: this.#index, listed: false, navPlace: item.place }, volume, item.place, shutOutFor);
      },
    );
  }
}
