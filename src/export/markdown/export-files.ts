import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { decodePath, encodePath, escapesOutput, isExternal, splitUrl } from "../../data/urls.ts";
import { PAGE_EXTENSION } from "../../markup/markup.ts";
import { type Page, pathInVolume, type Volume } from "../../plan/plan.ts";
import type { Body } from "../../render/body.ts";
import type { PageLink } from "../../render/fill-links.ts";
import type { Renderer } from "../../render/renderer.ts";
import { fileOf, fragmentOf, linksByHref, pageFinder, publishedUrl, reportMissingImage } from "../links.ts";
import { withFrontMatter } from "./front-matter.ts";
import { markdownOf } from "./to-markdown.ts";

/** The files of an export, by their names in its folder. */
export type ExportFiles = Map<string, string | Uint8Array>;

interface Layout {
  /** The Markdown file of each page. */
  names: Map<Page, string>;
  /** Where the copy of an image or a download goes. */
  nameOfCopy: (link: PageLink, file: string) => string;
}

function relativeUrl(from: string, to: string): string {
  const relative = encodePath(path.posix.relative(path.posix.dirname(`/${from}`), `/${to}`));
  return isExternal(relative) ? `./${relative}` : relative;
}

/** Without a site's address, the best guess is that the other source is exported beside this one. */
function outsideUrl({ site }: Renderer, { page }: Body, href: string, link?: PageLink): string {
  const [written, rest] = splitUrl(link?.written ?? href);
  if (site.origin && (link?.page || href.startsWith("/") || !PAGE_EXTENSION.test(written)))
    return publishedUrl(site, page, href);
  if (isExternal(written) || written.startsWith("/")) return href;
  return /\.html?$/i.test(written) ? written + rest : written.replace(PAGE_EXTENSION, ".md") + rest;
}

async function filesOf(renderer: Renderer, bodies: Body[], { names, nameOfCopy }: Layout): Promise<ExportFiles> {
  const files: ExportFiles = new Map();
  const findPage = pageFinder(renderer.site, renderer.index, [...names.keys()]);
  for (const body of bodies) {
    const name = names.get(body.page) as string;
    const links = linksByHref(body);
    const markdown = markdownOf(body, (href, element) => {
      if (href.startsWith("#")) return href;
      const link = links.get(href);
      const file = fileOf(link);
      if (link && file) {
        const copy = nameOfCopy(link, file);
        if (!files.has(copy)) files.set(copy, renderer.files.readBytes(file));
        return relativeUrl(name, copy) + fragmentOf(href);
      }
      const target = findPage(body.page, href);
      if (target === body.page && fragmentOf(href)) return fragmentOf(href);
      if (target) return relativeUrl(name, names.get(target) as string) + fragmentOf(href);
      if (link && element.name === "img" && !isExternal(href)) reportMissingImage(body, link);
      return outsideUrl(renderer, body, href, link);
    });
    files.set(name, await withFrontMatter(renderer, body, markdown));
  }
  return files;
}

/** A file for each page, named so that a build of the folder gives the same URLs, and the images that they use. */
export function markdownFolder(renderer: Renderer, volume: Volume, bodies: Body[]): Promise<ExportFiles> {
  const names = new Map<Page, string>();
  const taken = new Set<string>();
  for (const { page } of bodies) {
    const stem = pathInVolume(page.url, volume).replace(/^\/|\/$|\.html?$/gi, "") || "index";
    let name = `${stem}.md`;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}-${count}.md`;
    taken.add(name.toLowerCase());
    names.set(page, name);
  }
  const nameOfCopy = (link: PageLink, file: string): string =>
    (link.media?.url ?? renderer.index.staticUrlOf(file) ?? file).slice(1);
  return filesOf(renderer, bodies, { names, nameOfCopy });
}

/** One page as the file `output`, and its images beside it. No copy takes the name of a different file. */
export function markdownFile(renderer: Renderer, body: Body, output: string): Promise<ExportFiles> {
  const owners = new Map<string, string>();
  const isFree = (name: string, file: string): boolean => {
    const there = path.join(path.dirname(output), name);
    if ((owners.get(name) ?? file) !== file) return false;
    return (
      !existsSync(there) || (statSync(there).isFile() && readFileSync(there).equals(renderer.files.readBytes(file)))
    );
  };
  const nameOfCopy = ({ written }: PageLink, file: string): string => {
    const typed = path.posix.normalize(decodePath(splitUrl(written)[0]));
    const base = path.posix.basename(file);
    const usual = isExternal(written) || typed.startsWith("/") || escapesOutput(typed) ? `images/${base}` : typed;
    const name = isFree(usual, file) ? usual : `images/${renderer.files.fingerprint(file).slice(0, 8)}-${base}`;
    owners.set(name, file);
    return name;
  };
  return filesOf(renderer, [body], { names: new Map([[body.page, path.basename(output)]]), nameOfCopy });
}
