// Copies that are plain folders, whose pages stand at their own paths.

import { splitFrontMatter } from "../../data/front-matter.ts";
import { groupBy } from "../../data/group-by.ts";
import { compareReleases } from "../../data/release-order.ts";
import { folderUrl } from "../../data/urls.ts";
import { attempt, type Diagnostic, type Report, UsageError } from "../../diagnostics/diagnostic.ts";
import { markupOf, stemOf } from "../../markup/markup.ts";
import { pathInVolume, type SidebarItem, type Volume } from "../../plan/plan.ts";
import type { Renderer } from "../../render/renderer.ts";
import type { WrittenItem } from "../../sources/nav/schemas.ts";
import { hasLiquid } from "../literal-liquid.ts";
import { type Prover, pagesOf } from "../proof.ts";
import { frontMatterOfCopy, textOf } from "../source-text.ts";
import { type Edits, stageSite } from "../staged-site.ts";
import type { Copies, CopyFile } from "./copy.ts";
import { type NavPage, navFileOf, navItemsOf, navText, srcOf } from "./nav-items.ts";
import { readCopies, type WrittenCopies } from "./read-copies.ts";
import { RelativePaths } from "./references.ts";

/** A page of a copy is no template, so Liquid is turned off in it. */
function withoutLiquid(file: CopyFile, report: Report): Buffer {
  if (!file.url || markupOf(file.file) !== "markdown") return file.bytes;
  const text = textOf(file.bytes);
  const data = attempt(() => frontMatterOfCopy(file).written, report);
  if (data && !hasLiquid(text)) return file.bytes;
  return Buffer.from(`---\n${JSON.stringify({ ...data, liquid: false })}\n---\n${splitFrontMatter(text).body}`);
}

/** The sidebar of a release that the site has, for the pages that are still there. `pages` go by their URL in it. */
function carriedOver(
  index: Renderer["index"],
  volume: Volume,
  pages: Map<string, NavPage>,
  items = volume.sidebar,
): WrittenItem[] {
  return items.flatMap(({ label, url, icon, targetBlank, items: children }: SidebarItem) => {
    const inner = carriedOver(index, volume, pages, children);
    const rest = { icon, target_blank: targetBlank, items: inner.length > 0 ? inner : undefined };
    if (url && !url.startsWith(volume.base))
      return { text: label, url, absolute_url: url.startsWith("/") || undefined, ...rest };
    const page = url && pages.get(pathInVolume(url, volume));
    if (!page) return inner.length > 0 ? { text: label, ...rest } : [];
    return { text: label === index.pageAt(url)?.title ? page.title : label, url: page.url, src: page.src, ...rest };
  });
}

export interface FolderJob {
  /** The site as it is. */
  before: Renderer;
  product: string;
  copies: WrittenCopies;
  report: Report;
  prover: Prover;
}

export async function folderCopies({ before, product, copies, report, prover }: FolderJob): Promise<Copies> {
  const { site, plan } = before;
  const known = plan.volumes.filter(
    (volume) => volume.product === product && volume.release && !volume.alias && !volume.guide,
  );
  for (const { release = "", navFile } of known) {
    if (Object.keys(copies).some((other) => compareReleases(other, release) === 0))
      throw new UsageError(`${product} ${release} exists already${navFile ? `, in ${navFile}` : ""}.`);
  }
  const home = `${site.folders.sources}_copies/`;
  const files = readCopies(site, product, copies, home, report);
  const releases = groupBy(
    files.filter(({ url }) => url),
    ({ release }) => release,
  );

  const edits: Edits = new Map(files.map((file) => [file.file, withoutLiquid(file, report)]));
  for (const [release, pages] of releases) {
    const items = pages.map(({ url, file }) => ({ url, src: stemOf(file.slice(`${home}${release}/`.length)) }));
    const nav = { product, release, generate: true, from: { path: home + release }, items };
    edits.set(navFileOf(site.folders, product, release).replace(/yml$/, "json"), Buffer.from(JSON.stringify(nav)));
  }
  const { renderer } = await stageSite(before, edits);
  const byName = new Map(files.map((file) => [file.file, file]));
  const pages = pagesOf(renderer.plan).filter(({ source }) => byName.has(source));
  const readings = await prover.read(renderer, pages, "Reading the copies");
  const readingOf: Copies["readingOf"] = ({ release, url }) =>
    url ? readings.get(folderUrl(product, release, url)) : undefined;
  const asWritten = (problem: Diagnostic): Diagnostic => ({
    ...problem,
    severity: "warning",
    file: byName.get(problem.file ?? "")?.shownAs ?? problem.file,
    message: problem.message.replaceAll(home, ""),
    hint: problem.hint?.replaceAll(home, ""),
  });
  for (const { errors } of readings.values())
    for (const problem of errors) if (problem.code !== "broken-link") report(asWritten(problem));

  const paths = new RelativePaths(files);
  const folder = `${site.folders.sources}${product}/`;
  return {
    files,
    renderer,
    readingOf,
    site,
    relink: (...parts) => paths.relink(...parts),
    siteFiles(placeOf, formerUrlOf) {
      const stems = new Set([...before.files.list(folder), ...files.map((file) => placeOf(file, "link"))].map(stemOf));
      const navs = [...releases].map(([release, own]): [string, Buffer] => {
        const entries = own.map((file): [CopyFile, NavPage] => {
          const { title = "", data = {} } = readingOf(file)?.page ?? {};
          const src = srcOf(file.url ?? "", placeOf(file, "link").slice(folder.length), (stem) =>
            stems.has(folder + stem),
          );
          return [file, { url: file.url ?? "", title, data, src }];
        });
        const model = known.find((volume) => compareReleases(volume.release ?? "", release) < 0) ?? known.at(-1);
        const former = new Map(
          entries.map(([file, page]) => [formerUrlOf(file, model?.release ?? "") ?? page.url, page]),
        );
        const items = navItemsOf(
          entries.map(([, page]) => page),
          model && carriedOver(before.index, model, former),
        );
        return [navFileOf(site.folders, product, release), navText({ product, release, generate: true, items })];
      });
      return new Map(navs);
    },
  };
}
