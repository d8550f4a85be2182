import { type ChildNode, type Element, isTag } from "domhandler";
import { findAll, getOuterHTML } from "domutils";
import { directionOf, tagOf } from "../../data/languages.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import type { Page } from "../../plan/plan.ts";
import { childrenOf, hasClass, oneLine, textOf } from "../html-tree.ts";
import type { Chapter } from "../reading-order.ts";
import type { BookAttributes } from "./attributes.ts";
import type { BookPage, Entry } from "./book-page.ts";

/** It starts a new sheet, and its title is in the running header. */
export interface Stretch {
  title: string;
  /** The title of the part of the book that it is in. */
  partTitle?: string;
  /** A `<section>` for each page. */
  sections: string[];
}

export interface Content {
  stretches: Stretch[];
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

/** `original` is the language of the pages that fall back. */
export function releaseContent(chapters: Chapter[], pages: Map<Page, BookPage>, original: string): Content {
  let groups = 0;
  function print({ label, page, chapters: inner }: Chapter, depth: number): [string[], Entry, Entry] {
    const own = page && pages.get(page);
    const [title, id] = own ? [own.body.title, own.id] : [label, `g${++groups}`];
    const sections = own?.outline(3, depth) ?? [];
    const content = own ? htmlOf(own.nodes) : `<h1 class="page-title" aria-level="${depth}">${escapeHtml(label)}</h1>`;
    const under = inner.map((chapter) => print(chapter, depth + 1));
    const language = page?.fallback ? ` lang="${tagOf(original)}" dir="${directionOf(original)}"` : "";
    const opening = `<section class="${own ? "page" : "group"} depth-${depth}" id="${id}"${language}>${content}</section>\n`;
    const listed = pages.size <= FEW_PAGES ? downTo(1, sections) : [];
    return [
      [opening, ...under.flatMap(([html]) => html)],
      { title, id, entries: [...sections, ...under.map(([, bookmark]) => bookmark)] },
      { title, id, entries: [...listed, ...under.map(([, , line]) => line)] },
    ];
  }
  const printed = chapters.map((chapter) => print(chapter, 1));
  return {
    stretches: printed.map(([sections, { title }]) => ({ title, sections })),
    bookmarks: printed.map(([, bookmark]) => bookmark),
    contents: printed.map(([, , line]) => line),
  };
}

/** The heading of the part or top-level section that a node starts, in either markup. */
function headingAt(node: ChildNode): Element | undefined {
  const heading = isTag(node) && (hasClass(node, "sect1") ? childrenOf(node, "h2")[0] : node);
  return heading && (heading.name === "h2" || hasClass(heading, "sect0")) ? heading : undefined;
}

type Cut = Omit<Stretch, "sections"> & { nodes: ChildNode[] };

function cutIntoChapters(nodes: ChildNode[]): Cut[] {
  const cuts: Cut[] = [{ title: "", nodes: [] }];
  let partTitle: string | undefined;
  for (const node of nodes) {
    const heading = headingAt(node);
    const title = heading && oneLine(textOf(heading));
    if (heading && hasClass(heading, "sect0")) partTitle = title;
    else if (isTag(node) && !/^(chapter|section|)$/.test(node.attribs["data-section"] ?? "")) partTitle = undefined;
    if (title !== undefined) cuts.push({ title, partTitle, nodes: [] });
    cuts.at(-1)?.nodes.push(node);
  }
  return cuts;
}

/** Asciidoctor gathers all notes at the end. A book has each at the end of the chapter that first refers to it. */
function withOwnFootnotes(cuts: Cut[], footnotes: Element | undefined): (Cut & { notes: Element[] })[] {
  const left = new Map(childrenOf(footnotes, "div").map((note) => [`#${note.attribs.id}`, note]));
  return cuts.map((cut, at) => {
    const hrefs = new Set(findAll(({ name }) => name === "a", cut.nodes).map(({ attribs }) => attribs.href));
    const own = [...left].filter(([href]) => hrefs.has(href) || at === cuts.length - 1);
    for (const [href] of own) left.delete(href);
    return { ...cut, notes: own.map(([, note]) => note) };
  });
}

export function documentContent(page: BookPage, { values }: BookAttributes): Content {
  const bookmarks = page.outline(4, 1);
  const { length } = page.nodes.map(textOf).join("");
  const isBook = values.doctype === "book" && bookmarks.length > 0;
  const isLong =
    isBook || (bookmarks.length > 1 && (length > LONG_DOCUMENT || page.body.html.includes('<div id="toc"')));
  const footnotes = page.nodes.filter(isTag).find(({ attribs }) => attribs.id === `${page.id}-footnotes`);
  // The cover has the title.
  const nodes = page.nodes.filter(
    (node) => node !== footnotes && !(isLong && isTag(node) && hasClass(node, "page-title")),
  );
  const hasChapters = isBook || (isLong && length / bookmarks.length > LONG_SECTION);
  const cuts = hasChapters ? cutIntoChapters(nodes).filter((cut) => htmlOf(cut.nodes).trim()) : [{ title: "", nodes }];
  const hasParts = nodes.some((node) => isTag(node) && hasClass(node, "sect0"));
  return {
    stretches: withOwnFootnotes(cuts, footnotes).map(({ nodes: own, notes, ...titles }, at) => {
      const below = notes.length > 0 ? `<div class="footnotes"><hr>${htmlOf(notes)}</div>` : "";
      return {
        ...titles,
        sections: [
          `<section class="page document"${at === 0 ? ` id="${page.id}"` : ""}>${htmlOf(own)}${below}</section>`,
        ],
      };
    }),
    bookmarks: isLong ? bookmarks : [{ title: page.body.title, id: page.id, entries: bookmarks }],
    contents: isLong ? downTo((Number(values.toclevels) || 2) + Number(hasParts), bookmarks) : [],
  };
}
