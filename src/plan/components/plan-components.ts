import type { Site } from "../../data/site.ts";
import { folderUrl } from "../../data/urls.ts";
import { attemptAsync, type Place } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import { editUrlOf, References } from "../../markup/asciidoc/resources/references.ts";
import { ROOT } from "../../markup/asciidoc/resources/resource-id.ts";
import {
  type ComponentVersion,
  type Resource,
  Resources,
  type ResourceTable,
} from "../../markup/asciidoc/resources/resources.ts";
import type { CatalogComponent, CatalogComponents, CatalogRedirect, StaticFile } from "../../sources/catalog.ts";
import type { PlanningContext } from "../nav-pages.ts";
import { refuseUnsafeUrl } from "../page-list.ts";
import type { PlanningRead, Volume } from "../plan.ts";
import { homeOf } from "../sidebars.ts";
import { asciidocAttributes } from "../variables.ts";
import { addAliases, dropMisspeltAliases, findStartPage, lineageOfId } from "./old-ids.ts";

interface Planned {
  given: CatalogComponent;
  /** What the plan keeps of it. */
  version: ComponentVersion;
  volume: Volume;
  index: number;
}

/** Plans the versions of components, whose pages, sidebars and redirects are all given by resource id. */
export class ComponentPlanner {
  readonly #site: Site;
  readonly #given: CatalogComponents;
  readonly #volumes: Volume[];
  readonly #planned: Planned[];
  readonly #resources: Resources;
  readonly #labels = new Map<string, string>();
  readonly #listed = new Map<string, { planned: Planned; resource: Resource }>();
  readonly #oldUrls: CatalogRedirect[] = [];

  /** Adds a volume for each version to `volumes`. The first there has the attributes of Stemma's own settings. */
  constructor(site: Site, components: CatalogComponents, volumes: Volume[]) {
    [this.#site, this.#given, this.#volumes] = [site, components, volumes];
    const common = volumes[0] as Volume;
    this.#planned = components.versions.map((given, componentVersion) => {
      const { component, version, latest, base, origins, files, release, releaseTitle } = given;
      // A nav file has made the volume already, and lists its pages.
      const listing = volumes.find(({ navFile }) => navFile === given.descriptorFile && given.isListed);
      const volume: Volume = Object.assign(listing ?? { ...common, sidebar: [] }, {
        base,
        product: component,
        productTitle: given.title,
        release,
        releaseTitle,
        latest,
        withoutAlias: true,
        componentVersion,
        navFile: given.descriptorFile,
        attributes: { ...(listing ?? common).attributes, ...given.attributes },
      });
      return {
        given,
        version: { component, version, latest, base, origins, files },
        volume,
        index: listing ? volumes.indexOf(listing) : volumes.push(volume) - 1,
      };
    });
    const versions = this.#planned.map(({ version }) => version);
    this.#resources = new Resources({ versions, pagesAreFolders: components.pagesAreFolders, aliases: [] });
    for (const planned of this.#planned.filter(({ given }) => given.isListed))
      for (const [url, resource] of this.#pagesOf(planned)) this.#listed.set(url, { planned, resource });
  }

  get table(): ResourceTable {
    return this.#resources.table;
  }

  /** Images and attachments. */
  get staticFiles(): StaticFile[] {
    return this.#planned.flatMap(({ given, version }) =>
      this.#resources.contentsOf(version).all.flatMap((resource) => {
        const url = resource.family !== "page" && this.#resources.urlOf(resource);
        return url && !given.isRestricted ? { file: resource.file, url } : [];
      }),
    );
  }

  /** Adds the pages, and fills in each volume's sidebar and home. Gives the redirects. */
  async plan(context: PlanningContext, reads: PlanningRead[]): Promise<CatalogRedirect[]> {
    for (const planned of this.#planned.filter(({ given }) => !given.isListed))
      for (const [url, resource] of this.#pagesOf(planned)) await this.#addPage(context, planned, resource, url);
    // An item or a start page may name a page by an alias, so they wait for all pages.
    for (const planned of this.#planned) {
      const { given, volume, index } = planned;
      for (const file of given.navFiles) await this.#addNav(context, planned, file, reads);
      const start =
        given.startPage &&
        findStartPage(
          this.#resources,
          given.startPage,
          { component: given.component, version: given.version },
          context.report,
        );
      volume.home = start && context.list.at(start) ? start : homeOf(context.list, volume, index);
    }
    return [...(this.#given.redirects ? this.#oldUrls : []), ...this.#entrances(context)];
  }

  /** Adds the page that a nav item names by its URL. Gives whether an id has that URL. */
  async addListed(context: PlanningContext, url: string, place: Place, shutOutFor?: string[]): Promise<boolean> {
    const listed = this.#listed.get(url);
    const isRepeated = Boolean(context.list.at(url)) || context.list.isHidden(url);
    if (listed) await this.#addPage(context, listed.planned, listed.resource, url, { place, shutOutFor, isRepeated });
    return listed !== undefined;
  }

  #pagesOf({ version }: Planned): [url: string, page: Resource][] {
    return this.#resources.contentsOf(version).all.flatMap((resource) => {
      const url = resource.family === "page" && this.#resources.urlOf(resource);
      return url ? [[url, resource] as [string, Resource]] : [];
    });
  }

  async #addPage(
    { describer, list, report }: PlanningContext,
    { given, version, volume, index }: Planned,
    resource: Resource,
    url: string,
    item?: { place: Place; shutOutFor?: string[]; isRepeated: boolean },
  ): Promise<void> {
    const place = { file: resource.file, line: 1 };
    if (refuseUnsafeUrl(url, place, report)) return;
    const references = References.of(this.#resources, version, resource.file);
    const editUrl = editUrlOf(version, resource);
    const wanted = {
      source: resource.file,
      url,
      volume,
      references,
      fixed: true,
      defaults: editUrl ? { edit_url: editUrl } : undefined,
    };
    await describer.describe(wanted, ({ page, header, placeOf }) => {
      dropMisspeltAliases(page, placeOf("alias"), report);
      const aliases = item?.isRepeated
        ? []
        : addAliases(this.#resources, resource, page.data.aliases, placeOf("aliases"), report);
      // Listed pages share a source where copies share a lineage.
      const names = item
        ? { navPlace: item.place }
        : { lineage: lineageOfId(resource), formerLineages: aliases.map(lineageOfId) };
      const placed = { ...page, ...names, linkText: header?.reftext, volume: index, listed: false };
      if (!list.add(placed, volume, place, item?.shutOutFor)) return;
      this.#labels.set(url, header?.navtitle ?? header?.reftext ?? page.title);
      for (const from of aliases.flatMap((id) => this.#resources.urlOf(id) ?? []))
        this.#oldUrls.push({ from, to: url, place: placeOf("aliases") });
      if (given.formerBase)
        this.#oldUrls.push({
          from: given.formerBase + url.slice(volume.base.length),
          to: url,
          place,
          temporary: true,
        });
    });
  }

  async #addNav(
    { files, report }: PlanningContext,
    { version, volume }: Planned,
    file: string,
    reads: PlanningRead[],
  ): Promise<void> {
    const { readNavDocument } = await import("./nav-documents.ts");
    const reader = new FileReader(files, report);
    const references = References.of(this.#resources, version, file) as References;
    const attributes = references.attributesOver(asciidocAttributes(volume, this.#volumes, volume.audiences));
    const labelOf = (url: string): string | undefined => this.#labels.get(url);
    const job = { file, reader, attributes, references, date: this.#site.date, labelOf };
    volume.sidebar.push(...((await attemptAsync(() => readNavDocument(job), report)) ?? []));
    for (const read of reader.asked) if (read !== file) reads.push({ file: read, volume, place: { file, line: 1 } });
  }

  /** The site's own URL and each component's lead to where a reader starts, unless they have a page. */
  #entrances({ list, report }: PlanningContext): CatalogRedirect[] {
    const { startPage } = this.#given;
    const latest = this.#planned.filter(({ given }) => given.latest);
    const start = startPage && findStartPage(this.#resources, startPage, {}, report);
    const ofSite = startPage && start ? [{ from: "/", to: start, place: startPage.place }] : [];
    const ofComponents = latest.flatMap(({ given: { component, descriptorFile: file }, volume: { home } }) => {
      const own = [folderUrl(component === ROOT ? "" : component), ...(latest.length === 1 ? ["/"] : [])];
      return home ? own.map((from) => ({ from, to: home, place: { file } })) : [];
    });
    return [...ofSite, ...ofComponents].flatMap((one) =>
      list.occupantOf(one.from) ? [] : { ...one, temporary: true },
    );
  }
}
