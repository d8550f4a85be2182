import { type ChildNode, type Element, isTag, isText } from "domhandler";
import { findOne } from "domutils";
import type { Blockquote, Code, Heading } from "mdast";
import { ADMONITIONS } from "../../markup/blocks.ts";
import { childrenOf, childWithClass, classesOf, hasClass, headingLevelOf, oneLine, textOf } from "../html-tree.ts";
import { anchorsOf, type Block, type Context, caption, html, joinHtml, paragraph } from "./context.ts";
import { footnotesOf } from "./footnotes.ts";
import { inlineOf, isUnseen, onOneLine, texOf } from "./inline.ts";
import { calloutListOf, descriptionListOf, listOf } from "./lists.ts";
import { inHtmlElement, tableOf } from "./tables.ts";

const BLOCK_ELEMENTS = new Set(
  (
    "address article aside blockquote body center dd details div dl dt fieldset figcaption figure footer " +
    "h1 h2 h3 h4 h5 h6 header hr html li main nav ol p pre section summary table tbody td th thead tr ul"
  ).split(" "),
);

/** A block, or an inline element such as `<span>` that was put around blocks. */
function isBlock(node: ChildNode): node is Element {
  if (!isTag(node) || isUnseen(node)) return false;
  if (BLOCK_ELEMENTS.has(node.name)) return true;
  const isLink = node.name === "a" && "href" in node.attribs;
  return node.name !== "svg" && node.children.some((child) => isBlock(child) && (!isLink || holdsStructure(child)));
}

function holdsStructure(element: Element): boolean {
  return findOne(({ name }) => /^(h[1-6]|pre|table|[ou]l)$/.test(name), [element]) !== null;
}

function headingOf(element: Element, depth: Heading["depth"], { slugger }: Context): Block[] {
  const { id } = element.attribs;
  const isImplied = slugger?.slug(oneLine(textOf(element))) === id;
  const heading: Heading = { type: "heading", depth, children: onOneLine(inlineOf(element.children)) };
  return id && !isImplied ? [{ ...paragraph(anchorsOf(element)), data: { namesHeading: true } }, heading] : [heading];
}

function codeOf(pre: Element, title?: string): Code {
  const [code] = childrenOf(pre, "code");
  const named = /\blanguage-(\S+)/.exec(`${code?.attribs.class} ${pre.attribs.class}`)?.[1];
  const lang = hasClass(pre, "mermaid") ? "mermaid" : named;
  const marked = pre.attribs["data-marked"]?.replaceAll("..", "-").replaceAll(";", ",");
  const first = pre.attribs["data-first-line"];
  const meta = [title && `title="${title}"`, marked && `{${marked}}`, first && `showLineNumbers=${first}`]
    .filter(Boolean)
    .join(" ");
  // A browser drops a line break that directly follows `<pre>`.
  const text = code ? textOf(pre) : textOf(pre).replace(/^\n/, "");
  return { type: "code", lang, meta, value: text.replace(/\n$/, "") };
}

/** GitHub's `> [!NOTE]`, which has no kind stronger than `CAUTION`. */
function alertOf(kind: string, blocks: Block[]): Blockquote {
  const marker = html(`[!${(kind === "danger" ? "caution" : kind).toUpperCase()}]`);
  return { type: "blockquote", children: [{ ...marker, data: { opensAlert: true } }, ...blocks] };
}

function admonitionOf(element: Element, context: Context): Blockquote | undefined {
  const classes = classesOf(element);
  const kind = ADMONITIONS.find((name) => classes.includes(name));
  if (!kind) return undefined;
  if (classes.includes("admonitionblock")) {
    const cell = findOne((one) => one.name === "td" && hasClass(one, "content"), element.children);
    return alertOf(kind, context.blocks((cell ?? element).children));
  }
  if (!classes.includes("admonition") && element.name !== "blockquote") return undefined;
  const title = childWithClass(element, "admonition-title");
  const isImplied = title && kind !== "danger" && textOf(title).trim().toLowerCase() === kind;
  return alertOf(kind, context.blocks(element.children.filter((child) => !isImplied || child !== title)));
}

function verseOf(pre: Element): Blockquote {
  const stanzas = textOf(pre).split(/\n{2,}/);
  const lines = (stanza: string) =>
    stanza.split("\n").flatMap((value) => [{ type: "break" as const }, { type: "text" as const, value: value.trim() }]);
  return { type: "blockquote", children: stanzas.map((stanza) => paragraph(lines(stanza).slice(1))) };
}

function figureOf(figure: Element, context: Context): Block[] {
  const [title, pre] = hasClass(figure, "code") ? childrenOf(figure) : [];
  const code = title && pre && codeOf(pre, textOf(title));
  // A fence can carry a title only after a language.
  return code?.lang && !/["`]/.test(textOf(title as Element)) ? [code] : context.blocks(figure.children);
}

function detailsOf(details: Element, context: Context): Block[] {
  const [summary] = childrenOf(details, "summary");
  return joinHtml([
    html("open" in details.attribs ? "<details open>" : "<details>"),
    ...(summary ? inHtmlElement("summary", summary, context) : []),
    ...context.blocks(details.children.filter((child) => child !== summary)),
    html("</details>"),
  ]);
}

function isCaption(element: Element): boolean {
  return element.name === "figcaption" || classesOf(element).some((name) => /^(tab-|admonition-)?title$/.test(name));
}

function contentOf(element: Element, context: Context): Block[] {
  const parent = element.parent && isTag(element.parent) ? classesOf(element.parent) : [];
  const admonition = admonitionOf(element, context);
  if (admonition) return [admonition];
  const [dot, tex] = [element.attribs["data-dot"], texOf(element)];
  if (dot !== undefined) return [{ type: "code", lang: "dot", value: dot }];
  if (tex !== undefined) return [html(`$$\n${tex}\n$$`)];
  switch (element.name) {
    case "pre":
      return [parent.includes("verseblock") ? verseOf(element) : codeOf(element)];
    case "ul":
    case "ol":
      return listOf(element, context);
    case "dl":
      return descriptionListOf(element, context);
    case "table":
      if (parent.includes("hdlist")) return descriptionListOf(element, context);
      return parent.includes("colist") ? calloutListOf(element, context) : tableOf(element, context);
    case "blockquote":
      return [{ type: "blockquote", children: context.blocks(element.children) }];
    case "hr":
      return hasClass(element, "footnotes-sep") ? [] : [{ type: "thematicBreak" }];
    case "figure":
      return figureOf(element, context);
    case "details":
      return detailsOf(element, context);
  }
  if (isCaption(element) && !element.children.some(isBlock)) return caption(inlineOf(element.children));
  const blocks = context.blocks(element.children);
  const url = element.name === "a" && element.attribs.href;
  if (url) blocks.push(paragraph([{ type: "link", url, children: [{ type: "text", value: url }] }]));
  return hasClass(element, "sidebarblock") ? [{ type: "blockquote", children: blocks }] : blocks;
}

function blockOf(element: Element, context: Context): Block[] {
  const depth = headingLevelOf(element);
  if (depth) return headingOf(element, depth as Heading["depth"], context);
  const { id } = element.attribs;
  // Asciidoctor's table of contents only repeats the headings.
  if (id === "toc" && childWithClass(element, "sectlevel1")) return [];
  const anchors = id === "preamble" ? [] : anchorsOf(element);
  return footnotesOf(element, context) ?? [...anchors.map((one) => paragraph([one])), ...contentOf(element, context)];
}

export function blocksOf(nodes: readonly ChildNode[], context: Context): Block[] {
  const blocks: Block[] = [];
  let run: ChildNode[] = [];
  const endRun = (): void => {
    const isBlank = run.every((node) => isText(node) && !/[^ \n]/.test(node.data));
    const inline = isBlank ? [] : inlineOf(run);
    if (inline.length > 0) blocks.push(paragraph(inline));
    run = [];
  };
  for (const node of nodes) {
    if (isBlock(node)) {
      endRun();
      for (const block of blockOf(node, context)) blocks.push(block);
    } else run.push(node);
  }
  endRun();
  return blocks;
}
