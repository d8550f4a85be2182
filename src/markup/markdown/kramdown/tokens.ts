import { decodeHTMLStrict } from "entities";
import type { StateCore, Token } from "markdown-it";
import type { Kramdown } from "../../../data/dialect.ts";
import { escapeHtml } from "../../html/escape.ts";
import { formulaHtml } from "../../html/formulas.ts";
import { writeAttributes } from "./attributes.ts";
import { startTagOf } from "./html.ts";
import type { Node } from "./tree.ts";

const TYPES: Record<string, string> = {
  p: "paragraph",
  ul: "bullet_list",
  ol: "ordered_list",
  li: "list_item",
  a: "link",
};

const decoded = (text: string): string => (text.includes("&") ? decodeHTMLStrict(text) : text);

/** Either set by Stemma, or marked for MathJax. */
function formulaOf(node: Node, { setsFormulas }: Kramdown): string {
  const isBlock = node.tag === "div";
  const marked = isBlock ? `\\[${escapeHtml(node.text)}\\]\n` : `\\(${escapeHtml(node.text)}\\)`;
  const html = setsFormulas ? formulaHtml(node.text, isBlock) : marked;
  return node.attributes ? `<${node.tag}${writeAttributes(node)}>${html}</${node.tag}>` : html;
}

/** Writes nodes as markdown-it's tokens, so that its renderer and lint work on them as on any. */
export function tokensOf(nodes: Node[], state: StateCore, options: Kramdown): Token[] {
  function push(tokens: Token[], type: string, content: string, node?: Node, nesting: Token["nesting"] = 0): Token {
    const token = new state.Token(type, node?.tag ?? "", nesting);
    token.content = content;
    token.markup = node?.markup ?? "";
    if (node?.attributes && nesting >= 0)
      token.attrs = [...node.attributes].flatMap(([name, value]) =>
        name === "id" && !value ? [] : [[name, decoded(value)]],
      );
    tokens.push(token);
    return token;
  }

  function writeSpan(node: Node, tokens: Token[]): void {
    const { kind, tag, text } = node;
    const writeChildren = (): void => {
      for (const child of node.children) writeSpan(child, tokens);
    };
    if (kind === "text" || kind === "symbol") push(tokens, "text", kind === "text" ? decoded(text) : text);
    else if (kind === "raw") push(tokens, "html_inline", text);
    else if (kind === "note" || kind === "formula")
      push(tokens, "made", kind === "note" ? text : formulaOf(node, options));
    else if (kind === "code") push(tokens, "code_inline", text, node);
    else if (kind === "html") {
      push(tokens, "html_inline", startTagOf(node));
      // In a script, `<` and `&` are no markup.
      if (/^(script|style)$/.test(tag))
        for (const child of node.children) if (child.kind === "text") child.kind = "raw";
      writeChildren();
      if (!node.bare) push(tokens, "html_inline", `</${tag}>`);
    } else if (tag === "img") push(tokens, "image", text, node);
    else if (tag === "br") push(tokens, "hardbreak", "", node);
    else if (tag) {
      push(tokens, `${TYPES[tag] ?? tag}_open`, "", node, 1);
      writeChildren();
      push(tokens, `${TYPES[tag] ?? tag}_close`, "", node, -1);
    }
  }

  const tokens: Token[] = [];
  const pushBlock = (type: string, content: string, node?: Node, nesting?: Token["nesting"]): Token => {
    const token = push(tokens, type, content, node, nesting);
    token.block = true;
    token.hidden = node?.bare ?? false;
    return token;
  };

  function writeContent(node: Node): void {
    if (node.holdsSpans) {
      const children: Token[] = [];
      for (const child of node.children) writeSpan(child, children);
      pushBlock("inline", node.text).children = children;
    } else
      for (const child of node.children) writeBlock(child, node.kind === "html" && node.children[1]?.kind !== "blank");
  }

  function writeBlock(node: Node, isInRaw = false): void {
    const { kind, tag, text, markup } = node;
    if (node.isMade) {
      const inner = tokensOf([{ ...node, isMade: false }], state, options);
      pushBlock("made", state.md.renderer.render(inner, state.md.options, state.env));
    } else if (kind === "raw") pushBlock("html_block", text);
    else if (kind === "formula") pushBlock("made", formulaOf(node, options));
    else if (kind === "code") {
      const token = pushBlock(markup === undefined ? "code_block" : "fence", text, node);
      token.info = /\blanguage-(\S+)/.exec(node.attributes?.get("class") ?? "")?.[1] ?? "";
    } else if (kind === "html") {
      pushBlock("html_block", startTagOf(node));
      writeContent(node);
      pushBlock("html_block", `${node.bare ? "" : `</${tag}>`}${isInRaw ? "" : "\n"}`);
    } else if (kind !== "element") return;
    else if (tag === "hr") pushBlock("hr", "", node);
    else if (!tag) writeContent(node);
    else {
      const type = /^h\d$/.test(tag) ? "heading" : tag === "li" && markup ? "footnote" : (TYPES[tag] ?? tag);
      pushBlock(`${type}_open`, "", node, 1).meta = type === "footnote" ? { label: markup?.slice(2, -2) } : null;
      writeContent(node);
      pushBlock(`${type}_close`, "", node, -1);
    }
  }

  // Templates cut converted text at its empty lines.
  for (const node of nodes) {
    if (node.kind === "blank") pushBlock("made", "\n");
    else writeBlock(node);
  }
  return tokens;
}
