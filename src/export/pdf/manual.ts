import { type ChildNode, isTag } from "domhandler";
import { getOuterHTML } from "domutils";
import type { FileReader } from "../../files/file-reader.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import type { Page, Volume } from "../../plan/plan.ts";
import type { Body } from "../../render/body.ts";
import type { Renderer } from "../../render/renderer.ts";
import { childrenOf, hasClass, oneLine, textOf } from "../html-tree.ts";
import { addressOf, pageFinder } from "../links.ts";
import { type Chapter, titleOfVolume } from "../reading-order.ts";
import { cssString, printStyles } from "./page-setup.ts";
import { type Entry, PrintPage } from "./print-page.ts";
import { Resources } from "./resources.ts";

/** Everything that Chromium needs to print a manual. It is plain data, so its digest names the result. */
export interface Manual {
  title: string;
  html: string;
  bookmarks: Entry[];
  /** The file behind each URL that the HTML may load. */
  resources: [url: string, file: string][];
  hasDiagram: boolean;
}

export interface ManualJob {
  renderer: Renderer;
  volume: Volume;
  bodies: Body[];
  /** Without them, the one body is a document of its own. */
  chapters?: Chapter[];
  /** Reads the cover and the styles. */
  reader: FileReader;
}

interface Content {
  /** Each starts a new sheet, and its title is in the running header. */
  parts: { title: string; html: string }[];
  bookmarks: Entry[];
  /** Empty for a document that is too short for a cover and contents. */
  contents: Entry[];
}

/** In characters: about three sheets, and about one. */
const [LONG_DOCUMENT, LONG_SECTION] = [9000, 3000];
/** The contents of a manual with no more pages than this have room for their sections. */
const FEW_PAGES = 12;

function htmlOf(nodes: ChildNode[]): string {
  return getOuterHTML(nodes, { encodeEntities: "utf8" });
}

function downTo(depth: number, entries: Entry[]): Entry[] {
  return depth > 0 ? entries.map((entry) => ({ ...entry, entries: downTo(depth - 1, entry.entries) })) : [];
}

function releaseContent(chapters: Chapter[], pages: Map<Page, PrintPage>): Content {
  let groups = 0;
  function print({ label, page, chapters: inner }: Chapter, depth: number): [string, Entry, Entry] {
    const own = page && pages.get(page);
    const [title, id] = own ? [own.body.title, own.id] : [label, `g${++groups}`];
    const sections = own?.outline(3, depth) ?? [];
    const content = own ? htmlOf(own.nodes) : `<h1 class="page-title" aria-level="${depth}">${escapeHtml(label)}</h1>`;
    const under = inner.map((chapter) => print(chapter, depth + 1));
    const opening = `<section class="${own ? "page" : "group"} depth-${depth}" id="${id}">${content}</section>\n`;
    const listed = pages.size <= FEW_PAGES ? downTo(1, sections) : [];
    return [
      opening + under.map(([html]) => html).join(""),
      { title, id, entries: [...sections, ...under.map(([, bookmark]) => bookmark)] },
      { title, id, entries: [...listed, ...under.map(([, , line]) => line)] },
    ];
  }
  const printed = chapters.map((chapter) => print(chapter, 1));
  return {
    parts: printed.map(([html, { title }]) => ({ title, html })),
    bookmarks: printed.map(([, bookmark]) => bookmark),
    contents: printed.map(([, , line]) => line),
  };
}

/** The title of the top-level section that a node starts, in either markup. */
function sectionTitleAt(node: ChildNode): string | undefined {
  const heading = isTag(node) && (hasClass(node, "sect1") ? childrenOf(node, "h2")[0] : node);
  return heading && (heading.name === "h2" || hasClass(heading, "sect0")) ? oneLine(textOf(heading)) : undefined;
}

function documentContent(page: PrintPage): Content {
  const bookmarks = page.outline(4, 1);
  const { length } = page.nodes.map(textOf).join("");
  const isLong = bookmarks.length > 1 && (length > LONG_DOCUMENT || page.body.html.includes('<div id="toc"'));
  const hasChapters = isLong && length / bookmarks.length > LONG_SECTION;
  const parts = [{ title: "", nodes: [] as ChildNode[] }];
  for (const node of page.nodes) {
    // The cover has the title.
    if (isLong && isTag(node) && hasClass(node, "page-title")) continue;
    const title = hasChapters ? sectionTitleAt(node) : undefined;
    if (title !== undefined) parts.push({ title, nodes: [] });
    parts.at(-1)?.nodes.push(node);
  }
  const printed = parts.filter(({ nodes }) => htmlOf(nodes).trim());
  return {
    parts: printed.map(({ title, nodes }, at) => ({
      title,
      html: `<section class="page document"${at === 0 ? ` id="${page.id}"` : ""}>${htmlOf(nodes)}</section>`,
    })),
    bookmarks: isLong ? bookmarks : [{ title: page.body.title, id: page.id, entries: bookmarks }],
    contents: isLong ? downTo(2, bookmarks) : [],
  };
}

function contentsList(entries: Entry[]): string {
  const lines = entries.map(({ title, id, entries: inner }) => {
    const line = `<span class="entry">${escapeHtml(title)}</span><span class="sheet" data-of="${id}"></span>`;
    return `<li><a href="#${id}">${line}</a>${contentsList(inner)}</li>\n`;
  });
  return lines.length > 0 ? `<ol>${lines.join("")}</ol>` : "";
}

/** Chromium tells where an id was printed only if something links to it. */
function linksTo(entries: Entry[]): string {
  return entries.map(({ id, entries: inner }) => `<a href="#${id}"></a>${linksTo(inner)}`).join("");
}

async function frontOf(job: ManualJob, title: string, contents: Entry[], resources: Resources): Promise<string> {
  const { renderer, volume, bodies, chapters, reader } = job;
  const file = reader.findInSiteOrTheme("includes", "export/front.html") as string;
  const { page } = bodies[0] as Body;
  const manual = {
    title: chapters ? (volume.productTitle ?? title) : title,
    release: volume.release ?? "",
    guide: volume.guide?.title ?? "",
    publisher: renderer.site.settings.title ?? "",
    url: renderer.site.origin && chapters ? addressOf(renderer.site, volume.home ?? volume.base) : "",
    contents: contentsList(contents),
  };
  const html = await renderer.liquid.forPage(page, volume, reader).file(file, "html", {}, { manual });
  return html.replace(/(?<= src=")[^"]+/g, (written) => resources.find(written, file) ?? written);
}

/** Joins pages into one document, with a cover, contents and running headers. */
export async function assembleManual(job: ManualJob): Promise<Manual> {
  const { renderer, volume, bodies, chapters, reader } = job;
  const { site, index } = renderer;
  const resources = new Resources(reader);
  const pages = new Map(bodies.map((body, at) => [body.page, new PrintPage(body, at + 1)]));
  const findPage = pageFinder(site, index, [...pages.keys()]);
  const find = (from: Page, href: string): PrintPage | undefined => pages.get(findPage(from, href) as Page);
  for (const page of pages.values()) page.resolveLinks({ site, resources, find });

  const first = [...pages.values()][0] as PrintPage;
  const title = chapters ? titleOfVolume(site, volume) : first.body.title;
  const { parts, bookmarks, contents } = chapters ? releaseContent(chapters, pages) : documentContent(first);
  const headers = [
    `@page { @top-left { content: ${cssString(title)}; } }`,
    ...parts.map((part, at) => `@page part-${at} { @top-right { content: ${cssString(part.title)}; } }`),
  ];
  const styles = [headers.join("\n"), ...printStyles(site, reader, resources)];
  const html = [
    `<!doctype html>\n<html lang="${escapeHtml(String(site.settings.lang ?? "en"))}">`,
    `<meta charset="utf-8"><title>${escapeHtml(title)}</title>`,
    ...styles.map((css) => `<style>${css.replaceAll("</", "<\\/")}</style>`),
    `<body><div hidden>${linksTo(bookmarks)}</div>`,
    contents.length > 0 ? await frontOf(job, title, contents, resources) : "",
    ...parts.map((part, at) => `<div class="part" style="page: part-${at}">${part.html}</div>`),
  ].join("\n");
  const hasDiagram = bodies.some((body) => body.hasDiagram);
  return { title, html, bookmarks, resources: [...resources.files], hasDiagram };
}
