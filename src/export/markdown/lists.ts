import { type Element, isTag } from "domhandler";
import { findAll, findOne } from "domutils";
import type { List, ListItem, Parent, PhrasingContent } from "mdast";
import { childrenOf } from "../html-tree.ts";
import { anchorsOf, type Block, type Context, caption, html, joinHtml, paragraph, prepend } from "./context.ts";
import { inlineOf, onOneLine } from "./inline.ts";
import { inHtmlElement } from "./tables.ts";

/** The `: text` under a term. */
export interface Description extends Parent {
  type: "description";
  children: Block[];
}

declare module "mdast" {
  interface BlockContentMap {
    description: Description;
  }
  interface RootContentMap {
    description: Description;
  }
}

/** The forms that a task's box has in the HTML of both markups. */
const TICKED = /^✓|^<input[^>]* checked|^<i class="fa fa-check-square/;
const BOX = /^[✓❏] ?|^<input[^>]*type="checkbox".*|^<i class="fa fa-(check-)?square.*/;

/** Takes the box off a task, and says whether it was ticked. */
function takeBox([first]: Block[]): boolean | undefined {
  const inline = first?.type === "paragraph" ? first.children : [];
  const [box, next] = inline;
  if ((box?.type !== "text" && box?.type !== "html") || !BOX.test(box.value)) return undefined;
  const ticked = TICKED.test(box.value);
  box.value = box.value.replace(BOX, "");
  if (!box.value) inline.shift();
  if (!box.value && next?.type === "text") next.value = next.value.trimStart();
  return ticked;
}

function itemOf(children: Block[], checked?: boolean): ListItem {
  const [, second, ...more] = children;
  // Only a bullet, or the number 1, may follow a line of text directly.
  const tight = !second || (more.length === 0 && second.type === "list" && (second.start ?? 1) === 1);
  return { type: "listItem", spread: !tight, checked, children };
}

function listOfItems(children: ListItem[], ordered: boolean, start?: number): List[] {
  const spread = children.some((item) => item.spread);
  return children.length > 0 ? [{ type: "list", ordered, start, spread, children }] : [];
}

export function listOf(element: Element, context: Context): Block[] {
  const items: ListItem[] = [];
  for (const child of element.children) {
    if (isTag(child) && child.name === "li") {
      const blocks = context.blocks(child.children);
      const isTask = /checklist|task-list-item/.test(`${element.attribs.class} ${child.attribs.class}`);
      const checked = isTask ? takeBox(blocks) : undefined;
      items.push(itemOf(prepend(anchorsOf(child), blocks), checked));
    } else {
      // HTML that was written by hand often has a nested list between the items.
      const stray = context.blocks([child]);
      if (stray.length > 0) items.push(itemOf([...(items.pop()?.children ?? []), ...stray]));
    }
  }
  const start = /^\d{1,9}$/.test(element.attribs.start ?? "") ? Number(element.attribs.start) : undefined;
  return listOfItems(items, element.name === "ol", start);
}

/** With `icons` set, Asciidoctor lays the explanations of callouts out as a table. */
export function calloutListOf(table: Element, context: Context): Block[] {
  const cells = rowsOf(table).map((row) => childrenOf(row, "td").at(-1));
  return listOfItems(
    cells.map((cell) => itemOf(context.blocks(cell?.children ?? []))),
    true,
  );
}

function rowsOf(table: Element): Element[] {
  return childrenOf(childrenOf(table, "tbody")[0] ?? table, "tr");
}

interface Entry {
  terms: Element[];
  descriptions: Element[];
}

function entriesOf(list: Element): Entry[] {
  if (list.name === "table") {
    const rows = rowsOf(list).map((row) => childrenOf(row, "td"));
    return rows.map((cells) => ({ terms: cells.slice(0, 1), descriptions: cells.slice(1) }));
  }
  const entries: Entry[] = [];
  for (const part of childrenOf(list).flatMap((child) => (child.name === "div" ? childrenOf(child) : [child]))) {
    const isTerm = part.name === "dt";
    const last = entries.at(-1);
    if (!last || (isTerm && last.descriptions.length > 0)) entries.push({ terms: [], descriptions: [] });
    entries.at(-1)?.[isTerm ? "terms" : "descriptions"].push(part);
  }
  return entries;
}

function termsOf({ terms }: Entry): PhrasingContent[] {
  const inline = terms.map((term) => [...anchorsOf(term), ...onOneLine(inlineOf(term.children))]);
  return inline.flatMap((one, at) => (at > 0 ? [{ type: "text", value: ", " }, ...one] : one));
}

/** Whether `Term` and `: text` would still read well on GitHub, which shows them as plain paragraphs. */
function fitsMarkdown(list: Element, entries: Entry[]): boolean {
  const startsWithText = (description: Element): boolean => {
    const [first] = childrenOf(description);
    const text = description.children.find((child) => isTag(child) || ("data" in child && child.data.trim()));
    const opening = first && first === text ? [first, ...findAll(() => true, first.children).slice(0, 4)] : [];
    return !opening.some(({ name }) => /^(pre|table|[ou]l|blockquote|h\d|hr|details)$/.test(name));
  };
  const nested = findOne(({ name, attribs }) => name === "dl" || attribs.class === "hdlist", list.children);
  return !nested && entries.every(({ terms, descriptions }) => terms.length > 0 && descriptions.every(startsWithText));
}

/** A `<dl>`, or the table of a horizontal one. */
export function descriptionListOf(list: Element, context: Context): Block[] {
  const entries = entriesOf(list);
  if (!fitsMarkdown(list, entries)) {
    const parts = entries.flatMap(({ terms, descriptions }) => [
      ...terms.flatMap((term) => inHtmlElement("dt", term, context)),
      ...descriptions.flatMap((description) => inHtmlElement("dd", description, context)),
    ]);
    return joinHtml([html("<dl>"), ...parts, html("</dl>")]);
  }
  return entries.flatMap((entry) => {
    const descriptions = entry.descriptions
      .map(
        (one): Description => ({
          type: "description",
          children: prepend(anchorsOf(one), context.blocks(one.children)),
        }),
      )
      .filter(({ children }) => children.length > 0);
    const [term = paragraph([])] = caption(termsOf(entry));
    return [term, ...descriptions];
  });
}
