import path from "node:path/posix";
import { compareReleases } from "../data/release-order.ts";
import { escapesOutput, folderUrl } from "../data/urls.ts";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { contentAt } from "../files/folders.ts";
import { ASCIIDOC_EXTENSIONS, markupOf, PAGE_EXTENSION, stemOf } from "../markup/markup.ts";
import type { Release } from "../plan/releases.ts";
import { titleFromName } from "../plan/volumes.ts";
import type { PlannedSite } from "../render/renderer.ts";
import { sourcesByStem } from "../sources/content.ts";
import type { NavFile } from "../sources/nav/nav-files.ts";
import type { Changes } from "./changes.ts";
import { addNavEntry, groupNamed, groupNear, hasEntry } from "./nav-entry.ts";
import { newestOf, releasesOf, unknownProduct } from "./product.ts";
import { YamlEditor } from "./yaml-editor.ts";
import { yamlText } from "./yaml-text.ts";

export interface PageRequest {
  /** `product/url`, or `product/release/url` for another release than the newest. An extension picks the markup. */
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

/** The markup that most of the release's pages have. */
function usualExtension({ plan }: PlannedSite, nav: NavFile): string {
  const pages = plan.pages.filter(({ volume }) => plan.volumes[volume]?.navFile === nav.file);
  const asciidoc = pages.filter(({ markup }) => markup === "asciidoc");
  return asciidoc.length > pages.length / 2 ? `.${ASCIIDOC_EXTENSIONS[0]}` : ".md";
}

function textOfPage(file: string, title: string): string {
  return markupOf(file) === "asciidoc" ? `= ${title}\n` : `---\ntitle: ${yamlText(title)}\n---\n`;
}

/** Gathers a new page's source and its entry in the nav file. */
export function addPage(planned: PlannedSite, changes: Changes, request: PageRequest): void {
  const { files, plan } = planned;
  const typed = request.page.trim().replaceAll("\\", "/");
  const wanted = folderUrl(stemOf(typed).replace(/\/index$/, ""));
  if (escapesOutput(wanted) || /[<>:"|?*#%]|\/\./.test(wanted) || wanted === "/")
    throw new UsageError(`"${request.page}" cannot name a page. Write <product>/<url>, such as widget/guides/install.`);
  const [nav, url] = findNav(releasesOf(planned), wanted);
  if (url === "/") throw new UsageError(`Name the page too, such as ${nav.product}/guides/install.`);

  const urls = plan.volumes.filter(({ navFile }) => navFile === nav.file).map(({ base }) => folderUrl(base, url));
  const taken = [...plan.pages, ...plan.hidden].find((page) =>
    urls.some((one) => one.toLowerCase() === page.url.toLowerCase()),
  );
  if (taken) throw new UsageError(`${taken.url} exists already. Its source is ${taken.source}.`);

  // A nav file that generates nothing links to ordinary pages.
  const { generate, assume_generated: assumed = true } = nav.options;
  const folder = generate
    ? (plan.volumes.find(({ navFile }) => navFile === nav.file)?.sourceFolder as string)
    : contentAt(files.folders, folderUrl(nav.product, nav.release ?? ""));
  const stem = path.join(folder, url.slice(0, -1));
  if (files.isFromGit(folder) || folder.startsWith("../"))
    throw new UsageError(`${nav.file} takes its sources from ${folder}. Add the page there, then its item here.`);
  const sources = sourcesByStem(files.list(folder));
  const source =
    sources.get(stem) ??
    sources.get(`${stem}/index`) ??
    stem + (PAGE_EXTENSION.exec(typed)?.[0] ?? usualExtension(planned, nav));
  const title = request.title?.replace(/\s+/g, " ").trim() || titleFromName(path.basename(url));
  changes.create(source, textOfPage(source, title));

  // The entry may be there already, and only its source missing.
  if (hasEntry(nav, url)) return;
  const editor = new YamlEditor(nav.file, files.readAsSaved(nav.file));
  const group = request.under === undefined ? groupNear(nav, url) : groupNamed(nav, request.under);
  addNavEntry(editor, nav, group, title, generate && !assumed ? { url, generate: true } : { url });
  changes.change(nav.file, editor.bytes);
}
