import path from "node:path/posix";
import { compareReleases } from "../data/release-order.ts";
import { escapesOutput, folderUrl } from "../data/urls.ts";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { contentAt } from "../files/folders.ts";
import { PAGE_EXTENSION, stemOf } from "../markup/markup.ts";
import type { Release } from "../plan/releases.ts";
import { titleFromName } from "../plan/volumes.ts";
import type { PlannedSite } from "../render/renderer.ts";
import type { NavFile } from "../sources/nav/nav-files.ts";
import type { Changes } from "./changes.ts";
import { addNavEntry, groupNamed, groupNear, hasEntry } from "./nav-entry.ts";
import { addOrdinaryPage, isOrdinaryUrl } from "./ordinary-page.ts";
import { type NewPage, refuseTakenUrl, sourceAt, textOfPage } from "./page-source.ts";
import { newestOf, releasesOf, unknownProduct } from "./product.ts";
import { YamlEditor } from "./yaml-editor.ts";

export interface PageRequest {
  /**
   * `product/url`, `product/release/url` for another release than the newest, or the URL of a page outside all
   * products. An extension picks the markup.
   */
  page: string;
  /** The default comes from the URL. */
  title?: string;
  /** The label of the sidebar item to put it under. The default is the group of the pages with the nearest URLs. */
  under?: string;
}

/** Splits `product/url` or `product/release/url` into the nav file and the URL within it. */
function findNav(releases: Release[], wanted: string): [nav: NavFile, url: string] {
  const [product] = releases
    .map((release) => release.product)
    .filter((name) => wanted.startsWith(folderUrl(name)))
    .sort((a, b) => b.length - a.length);
  if (!product) throw unknownProduct(wanted.split("/")[1] ?? "", releases);
  const own = releases.filter((release) => release.product === product && release.nav);
  const [first = "", ...rest] = wanted.slice(folderUrl(product).length).split("/");
  const named = own.find(({ release, latest }) =>
    first === "latest" ? latest : release && rest[0] && compareReleases(release, first) === 0,
  );
  const nav = (named ?? newestOf(own))?.nav;
  if (!nav) throw new UsageError(`${product} has no nav file. Add the page to its folder yourself.`);
  return [nav, folderUrl(named ? "" : first, ...rest)];
}

/** Gathers the source of a product's page, and its entry in the nav file. */
function addProductPage(planned: PlannedSite, changes: Changes, nav: NavFile, page: NewPage, under?: string): void {
  const { files, plan } = planned;
  const { url, title } = page;
  if (url === "/") throw new UsageError(`Name the page too, such as ${nav.product}/guides/install.`);
  const volumes = plan.volumes.filter(({ navFile }) => navFile === nav.file);
  refuseTakenUrl(
    plan,
    volumes.map(({ base }) => folderUrl(base, url)),
  );

  // A nav file that generates nothing links to ordinary pages.
  const { generate, assume_generated: assumed = true } = nav.options;
  const folder = generate
    ? (volumes[0]?.sourceFolder as string)
    : contentAt(files.folders, folderUrl(nav.product, nav.release ?? ""));
  if (files.isFromGit(folder) || folder.startsWith("../"))
    throw new UsageError(`${nav.file} takes its sources from ${folder}. Add the page there, then its item here.`);
  const neighbours = plan.pages.filter(({ volume }) => plan.volumes[volume]?.navFile === nav.file);
  const source = sourceAt(files.list(folder), path.join(folder, url.slice(0, -1)), page, neighbours);
  changes.create(source, textOfPage(source, title));

  // The entry may be there already, and only its source missing.
  if (hasEntry(nav, url)) return;
  const editor = new YamlEditor(nav.file, files.readAsSaved(nav.file));
  const group = under === undefined ? groupNear(nav, url) : groupNamed(nav, under);
  addNavEntry(editor, nav, group, title, generate && !assumed ? { url, generate: true } : { url });
  changes.change(nav.file, editor.bytes);
}

/** Gathers a new page, within a product or outside all. */
export function addPage(planned: PlannedSite, changes: Changes, request: PageRequest): void {
  const typed = request.page.trim().replaceAll("\\", "/");
  const url = folderUrl(stemOf(typed).replace(/\/index$/, ""));
  if (escapesOutput(url) || /[<>:"|?*#%]|\/\./.test(url) || url === "/")
    throw new UsageError(`"${request.page}" cannot name a page. Write its URL, such as widget/guides/install.`);
  const title = request.title?.replace(/\s+/g, " ").trim() || titleFromName(path.basename(url));
  const page = { url, title, extension: PAGE_EXTENSION.exec(typed)?.[0] };
  const releases = releasesOf(planned);
  if (isOrdinaryUrl(planned, releases, url)) addOrdinaryPage(planned, changes, page, request.under);
  else {
    const [nav, within] = findNav(releases, url);
    addProductPage(planned, changes, nav, { ...page, url: within }, request.under);
  }
}
