import path from "node:path/posix";
import { compareReleases } from "../data/release-order.ts";
import { folderUrl } from "../data/urls.ts";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { encode } from "../files/decode.ts";
import { contentAt } from "../files/folders.ts";
import { PAGE_EXTENSION } from "../markup/markup.ts";
import type { PlannedSite } from "../render/renderer.ts";
import { NAV_EXTENSION, type NavFile, partsOfNavName } from "../sources/nav/nav-files.ts";
import type { Changes } from "./changes.ts";
import { newestOf, releasesOf, unknownProduct } from "./product.ts";
import { addVersionsEntry, type NextRelease } from "./versions-entry.ts";
import { YamlEditor } from "./yaml-editor.ts";
import { yamlText } from "./yaml-text.ts";

export interface ReleaseRequest {
  product: string;
  release: string;
  /** The release to start from. The default is the newest. */
  from?: string;
  /** Marks it as not out yet, such as `dev`, so that it does not become the latest. */
  label?: string;
  /** Writes a nav file that inherits from the earlier one, instead of a copy. */
  inherit?: boolean;
}

/** Points the URLs in some text that lead into the earlier release at the new one. */
function moveUrls(text: string, { product, release, from }: NextRelease): string {
  const earlier = `${product}/${from.release}`.replace(/[^\w/]/g, "\\$&");
  const pattern = new RegExp(String.raw`(?<=^|[\s"'])(/?)${earlier}(?=$|[/#?\s"'])`, "g");
  return text.replace(pattern, (_, slash) => `${slash}${product}/${release}`);
}

/** The earlier file's name with the new release in it. */
function navNameFor({ file }: NavFile, { product, release, from }: NextRelease, inherit = false): string {
  const extension = NAV_EXTENSION.exec(file)?.[0] ?? "";
  const stem = path.basename(file, extension);
  const earlier = partsOfNavName(file).release ?? from.release;
  const name = stem.endsWith(earlier) ? stem.slice(0, -earlier.length) : `${product.replaceAll("/", "-")}_`;
  return path.join(path.dirname(file), name + release + (inherit && /json/i.test(extension) ? ".yml" : extension));
}

function addNavFile(
  { files }: PlannedSite,
  changes: Changes,
  nav: NavFile,
  next: NextRelease,
  inherit?: boolean,
): void {
  const { product, release } = next;
  const file = navNameFor(nav, next, inherit);
  if (files.exists(file)) throw new UsageError(`${file} exists already, and is not for ${product} ${release}.`);
  if (inherit) {
    const schema = /^# yaml-language-server:.*\n/.exec(files.read(nav.file))?.[0] ?? "";
    changes.create(file, `${schema}${yamlText({ product, release, inherit: { nav: path.basename(nav.file) } })}\n`);
    return;
  }
  if (nav.from)
    changes.note(`${file} takes its sources from the same place as ${nav.file}. Change or remove its from.`);
  const editor = new YamlEditor(nav.file, files.readAsSaved(nav.file));
  const named = partsOfNavName(file);
  if (editor.has(["release"]) || named.release !== release) editor.set(["release"], release);
  if (!editor.has(["product"]) && named.product !== product) editor.set(["product"], product);
  editor.changeEach("url", (url) => moveUrls(url, next));
  changes.create(file, editor.bytes);
}

/** Copies the ordinary pages and files of the earlier release, which the nav file may link to. */
function copyOwnFiles({ files, plan }: PlannedSite, changes: Changes, next: NextRelease): void {
  const [earlier, base] = [next.from.release, next.release].map((release) => folderUrl(next.product, release));
  const inRelease = new Set(
    [...plan.pages, ...plan.hidden].filter(({ url }) => url.startsWith(`${earlier}`)).map(({ source }) => source),
  );
  const published = new Set(plan.pages.map(({ source }) => source));
  const folder = contentAt(files.folders, earlier as string);
  for (const file of files.list(folder.slice(0, -1))) {
    const copy = contentAt(files.folders, base + file.slice(folder.length));
    if (!PAGE_EXTENSION.test(file)) changes.create(copy, files.readBytes(file));
    else if (published.has(file) && !inRelease.has(file) && !/permalink.*\{\{/.test(files.read(file)))
      changes.note(`${file} is not copied, since its permalink is outside the release.`);
    else {
      const saved = files.readAsSaved(file);
      const text = saved.text.replace(/^(:page-)?permalink:.*/m, (line) => moveUrls(line, next));
      changes.create(copy, encode({ ...saved, text }));
    }
  }
}

export function refuseBadRelease(release: string): void {
  if (!/^[\p{L}\p{N}]([\p{L}\p{N}._+-]*[\p{L}\p{N}])?$/u.test(release) || release === "latest")
    throw new UsageError(`"${release}" cannot name a release. Write it like 2.0 or 3.4.x.`);
}

/** Gathers a new release's nav file, its ordinary pages and its entry in `versions.yml`. */
export function addRelease(planned: PlannedSite, changes: Changes, request: ReleaseRequest): void {
  const { product, release, label } = request;
  const all = releasesOf(planned);
  if (!all.some((one) => one.product === product)) throw unknownProduct(product, all);
  refuseBadRelease(release);
  const own = all.filter((one) => one.product === product && one.release);
  const find = (name: string) => own.find((one) => compareReleases(one.release ?? "", name) === 0);
  const twin = find(release);
  if (twin)
    throw new UsageError(`${product} ${twin.release} exists already${twin.nav ? `, in ${twin.nav.file}` : ""}.`);
  const from = request.from === undefined ? newestOf(own) : find(request.from);
  if (!from?.release) {
    const known = own.map((one) => one.release).join(", ");
    throw new UsageError(
      known
        ? `${product} has no release ${request.from}. It has: ${known}.`
        : `${product} has no release to start from. Give its nav file a release first.`,
    );
  }

  const next = { product, release, label, from: { ...from, release: from.release } };
  if (from.nav) addNavFile(planned, changes, from.nav, next, request.inherit);
  copyOwnFiles(planned, changes, next);
  addVersionsEntry(planned, changes, next);
}
