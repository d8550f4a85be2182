import type { ChildNode, Element } from "domhandler";
import type GithubSlugger from "github-slugger";
import type { BlockContent, DefinitionContent, Html, Paragraph, PhrasingContent } from "mdast";
import { escapeHtml } from "../../markup/html/escape.ts";

export type Block = BlockContent | DefinitionContent;

/** What the parts of the converter share while they work on one page. */
export interface Context {
  /** Converts the content of an element that may hold blocks. */
  blocks: (nodes: readonly ChildNode[]) => Block[];
  /** Gives a heading the id that a Markdown renderer would. Without it, every heading's id is written out. */
  slugger?: GithubSlugger;
}

export function html(value: string): Html {
  return { type: "html", value };
}

export function paragraph(children: PhrasingContent[]): Paragraph {
  return { type: "paragraph", children };
}

/** Markdown has no captions, so a title is a line in bold. */
export function caption(children: PhrasingContent[]): Paragraph[] {
  const plain = children.flatMap((child) => (child.type === "strong" ? child.children : [child]));
  return plain.length > 0 ? [paragraph([{ type: "strong", children: plain }])] : [];
}

/** An element's id, in the one form that GitHub and other renderers all keep. */
export function anchorsOf({ name, attribs }: Element): Html[] {
  const id = attribs.id || (name === "a" && attribs.name);
  return id ? [html(`<a id="${escapeHtml(id)}"></a>`)] : [];
}

/** Puts inline content at the start of the first paragraph, or in a new one. */
export function prepend(inline: PhrasingContent[], blocks: Block[]): Block[] {
  const [first, ...rest] = blocks;
  if (inline.length === 0) return blocks;
  return first?.type === "paragraph"
    ? [paragraph([...inline, ...first.children]), ...rest]
    : [paragraph(inline), ...blocks];
}

/** Joins neighbouring HTML, so that blank lines stand only around Markdown. */
export function joinHtml(blocks: Block[]): Block[] {
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    if (last?.type === "html" && block.type === "html") last.value += `\n${block.value}`;
    else joined.push(block);
  }
  return joined;
}

declare module "mdast" {
  interface Data {
    /** The anchor of the heading on the next line. */
    namesHeading?: true;
    /** The `[!NOTE]` of an alert. */
    opensAlert?: true;
  }
}
