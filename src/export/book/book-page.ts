import { type ChildNode, type Element, isTag, Text } from "domhandler";
import { findAll, removeElement } from "domutils";
import { parseDocument } from "htmlparser2";
import { directionOf } from "../../data/languages.ts";
import type { Site } from "../../data/site.ts";
import { decodePath, isExternal, runsScript } from "../../data/urls.ts";
import { digest } from "../../files/digest.ts";
import type { Page } from "../../plan/plan.ts";
import type { Body } from "../../render/body.ts";
import type { Words } from "../../render/theme/words.ts";
import { hasClass, headingLevelOf, isWithin, oneLine, textOf, titledHtml } from "../html-tree.ts";
import { fileOf, fragmentOf, linksByHref, publishedUrl, reportMissingImage } from "../links.ts";
import type { Resources } from "./resources.ts";

/** A line of the contents, and a bookmark. */
export interface Entry {
  title: string;
  id: string;
  entries: Entry[];
}

export interface LinkContext {
  site: Site;
  resources: Resources;
  words: Words;
  /** The page of the manual that a link leads to. */
  find: (from: Page, href: string) => BookPage | undefined;
}

/** What would run, load something or change the look of every other page, and what is no use on paper. */
const UNPRINTED = new Set("script style link meta base title template noscript source track form".split(" "));
const PLAYED = new Set(["iframe", "video", "audio", "object", "embed"]);

function isUnprinted(element: Element): boolean {
  const { name, attribs } = element;
  if (name === "style" || name === "title") return !isWithin("svg", element);
  const isContents = attribs.id === "toc" && hasClass(element, "toc");
  return UNPRINTED.has(name) || isContents || attribs.class === "anchor" || attribs.class === "term-definition";
}

/** Replaces what paper cannot show with some words, and a link to it. */
export function standInFor(element: Element, words: string, href?: string): void {
  const { id } = element.attribs;
  const isLink = href !== undefined && !isWithin("a", element);
  element.name = isLink ? "a" : "span";
  element.attribs = { ...(id && { id }), ...(words && { class: "not-printed" }), ...(isLink && { href }) };
  element.children = [new Text(words)];
}

/** One page's content, made ready to stand in one document with the others. */
export class BookPage {
  readonly body: Body;
  /** Starts each of its ids, since two pages may have the same one. */
  readonly id: string;
  readonly nodes: ChildNode[];
  readonly #elements: Element[];
  readonly #ids = new Map<string, string>();

  readonly #isRightToLeft: boolean;

  constructor(body: Body, number: number) {
    this.#isRightToLeft = directionOf(body.volume.language ?? "en") === "rtl";
    [this.body, this.id] = [body, `p${number}`];
    const document = parseDocument(titledHtml(body));
    const all = findAll(() => true, document.children);
    const sources = all.filter(({ name }) => name === "source");
    for (const { parent, attribs } of sources)
      if (parent && isTag(parent) && PLAYED.has(parent.name)) parent.attribs.src ??= attribs.src ?? "";
    for (const element of all.filter(isUnprinted)) removeElement(element);
    this.nodes = document.children;
    this.#elements = findAll(() => true, this.nodes).filter((element) => !isWithin("svg", element));
    for (const element of this.#elements) this.#prepare(element);
  }

  /** Its headings down to a level, without its title. `depth` is the title's level in the manual. */
  outline(deepest: number, depth: number): Entry[] {
    const top: Entry[] = [];
    const open: [level: number, entry: Entry][] = [];
    const headings = this.#elements.filter(headingLevelOf);
    const title = headings.find((one) => one.name === "h1" && !hasClass(one, "sect0"));
    for (const [at, heading] of headings.entries()) {
      const level = headingLevelOf(heading) as number;
      const { attribs } = heading;
      attribs["aria-level"] = String(level + depth - 1);
      if (heading === title) attribs.class = `page-title ${attribs.class ?? ""}`.trim();
      if (heading === title || level > deepest || /\b(no_toc|discrete)\b/.test(attribs.class ?? "")) continue;
      attribs.id ??= `${this.id}_${at}`;
      const entry = { title: oneLine(textOf(heading)), id: attribs.id, entries: [] };
      // An appendix or an index that follows a part is no chapter of it.
      const kind = level === 2 && heading.parent && isTag(heading.parent) && heading.parent.attribs["data-section"];
      if (kind && /^(appendix|index|glossary|bibliography|colophon)$/.test(kind)) open.length = 0;
      while ((open.at(-1)?.[0] ?? 0) >= level) open.pop();
      (open.at(-1)?.[1].entries ?? top).push(entry);
      open.push([level, entry]);
    }
    return top;
  }

  /** Where a link with this fragment lands: at the top, if the page has no such id. */
  targetOf(fragment: string): string {
    return `#${this.#ids.get(decodePath(fragment.slice(1))) ?? this.id}`;
  }

  /** Call it once every page of the manual exists. */
  resolveLinks(context: LinkContext): void {
    const links = linksByHref(this.body);
    for (const element of this.#elements) {
      const { name, attribs } = element;
      const url = attribs.href ?? attribs.src ?? attribs.data ?? "";
      const link = links.get(url);
      const file = fileOf(link);
      if (name === "img" && file) attribs.src = context.resources.urlOf(file);
      else if (name === "img" && !url.startsWith("data:")) {
        if (link && !isExternal(url)) reportMissingImage(this.body, link);
        const { href } = isExternal(url) ? this.#href(url, context) : {};
        const words = attribs.alt || href;
        standInFor(element, words ? `${context.words.image} ${words}` : "", href);
      } else if (name === "pre" && hasClass(element, "mermaid")) {
        const source = textOf(element).replace(/(?<=<img[^>]* src=["'])[^"']+/g, (written) => {
          return context.resources.find(written, this.body.page.source) ?? written;
        });
        element.children = [new Text(source)];
      } else if (PLAYED.has(name)) {
        const { href } = this.#href(url, context);
        standInFor(element, attribs.title || href || url, href);
      } else if (attribs.href !== undefined) {
        delete attribs.href;
        Object.assign(attribs, this.#href(url, context));
      }
    }
  }

  /** A link that leaves the manual needs the site's address. Without one it is plain text. */
  #href(url: string, { site, find }: LinkContext): { href?: string } {
    const target = url.startsWith("#") ? this : find(this.body.page, url);
    if (target) return { href: target.targetOf(fragmentOf(url)) };
    const href = publishedUrl(site, this.body.page, url).replace(/^\/\//, "https://");
    return url && isExternal(href) && !runsScript(href) ? { href } : {};
  }

  #prepare({ name, attribs }: Element): void {
    const written = [attribs.id, name === "a" && attribs.name].flatMap((id) => (id ? id.normalize("NFC") : []));
    const fresh = written.filter((id) => !this.#ids.has(id));
    for (const key of ["id", "name", "srcset", "loading", "tabindex", "aria-describedby"]) delete attribs[key];
    // An EPUB's stylesheet may not set the direction.
    if (name === "pre" && this.#isRightToLeft) attribs.dir = "ltr";
    if (name === "details") attribs.open = "";
    for (const id of fresh) {
      // The id becomes a name in the PDF, where few characters are safe.
      attribs.id ??= `${this.id}-${/^[\w-]{1,80}$/.test(id) ? id : digest(id)}`;
      this.#ids.set(id, attribs.id);
    }
  }
}
