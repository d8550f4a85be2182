import { warning } from "../../../diagnostics/diagnostic.ts";
import { noteProblem } from "../state.ts";
import { append, type Node, nodeOf, type Reading, setAside } from "./tree.ts";

const HOLDS_SPANS = "address|dd|dt|h[1-6]|legend|li|p|summary|td|th";
const HOLDS_NO_MARKDOWN = "canvas|hr|math|option|pre|script|style|textarea";
const HOLDS_BLOCKS =
  "article|aside|blockquote|body|center|colgroup|details|div|dl|fieldset|figcaption|figure|footer|form|group|header|" +
  "hgroup|html|iframe|main|map|menu|nav|noscript|object|ol|output|progress|section|table|tbody|tfoot|thead|tr|ul|video";
export const BLOCK_TAG = `(?:${HOLDS_SPANS}|${HOLDS_NO_MARKDOWN}|${HOLDS_BLOCKS})(?=[\\s/>])`;

const ATTRIBUTES = `(?:=\\s*"[^"]*"|=\\s*'[^']*'|[^<>\`])*`;
const START = new RegExp(`<!--|<\\?[\\s\\S]*?\\?>|<!doctype[^>]*>|<(${BLOCK_TAG})${ATTRIBUTES}>`, "gi");
const MARKDOWN_ATTRIBUTE = /\s+markdown(?:\s*=\s*["']?(\w*)["']?|(?=[\s/>]))/i;
const DEEPEST = 64;

type Content = "blocks" | "spans" | "html";

function contentOf(name: string, tag: string, around: Content): Content {
  const [asked, mode = "1"] = MARKDOWN_ATTRIBUTE.exec(tag) ?? [];
  const isAmong = (names: string): boolean => new RegExp(`^(?:${names})$`, "i").test(name);
  if (!asked || !/^(1|markdown|block|span)$/.test(mode) || isAmong(HOLDS_NO_MARKDOWN)) return "html";
  return around === "spans" || mode === "span" || (mode !== "block" && isAmong(HOLDS_SPANS)) ? "spans" : "blocks";
}

/** Where the tag that closes an element starts and ends. Among Markdown, a tag in a code span does not count. */
function closingOf(text: string, name: string, from: number, content: Content): [number, number] | undefined {
  const nests = !/^(script|style)$/i.test(name);
  const tags = new RegExp(`<!--[\\s\\S]*?-->|<(/?)${name}(?=[\\s/>])${ATTRIBUTES}>`, "gi");
  tags.lastIndex = from;
  let open = 1;
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    if (tag[1] === undefined || (content !== "html" && text[tag.index - 1] === "`")) continue;
    if (tag[1]) open--;
    else if (nests && !tag[0].endsWith("/>")) open++;
    if (open === 0) return [tag.index, tags.lastIndex];
  }
  return undefined;
}

/** Sets aside each block of HTML that starts a line. With `md_in_html`, one that asks for it holds Markdown. */
export function takeHtml(text: string, reading: Reading, around: Content = "blocks", depth = 0): string {
  const starts = new RegExp(START);
  let [kept, copied] = ["", 0];
  for (let start = starts.exec(text); start; start = starts.exec(text)) {
    const { 0: tag, 1: name, index } = start;
    if (tag === "<!--") starts.lastIndex = Math.max(starts.lastIndex, text.indexOf("-->", index + 4) + 3);
    const before = text.slice(Math.max(copied, text.lastIndexOf("\n", index) + 1), index);
    const followsBlock = (copied > 0 || depth > 0) && copied + before.length === index;
    if (before.trim() || (before.length > 3 && !followsBlock) || (tag === "<!--" && starts.lastIndex === index + 4))
      continue;

    let node: Node = nodeOf("html", text.slice(index, starts.lastIndex));
    if (name && name.toLowerCase() !== "hr" && !tag.endsWith("/>")) {
      const content = reading.extensions.md_in_html && depth < DEEPEST ? contentOf(name, tag, around) : "html";
      const found = closingOf(text, name, starts.lastIndex, content);
      const [innerEnd, end] = found ?? [text.length, text.length];
      if (!found && content === "html" && depth === 0 && /\n\n\S/.test(text.slice(index))) {
        const message = `<${name}> is not closed, so the rest of the page is not read as Markdown`;
        noteProblem(
          reading.state,
          warning("bad-markdown", message, undefined, `End it with </${name}>.`),
          text.slice(index, index + 80).replace(/\uFDD6.*/s, ""),
        );
      }
      if (content === "html") node = nodeOf("html", text.slice(index, end));
      else {
        node = nodeOf("html", tag.replace(MARKDOWN_ATTRIBUTE, ""), { closing: `</${name}>` });
        const inner = takeHtml(text.slice(starts.lastIndex, innerEnd), reading, content, depth + 1);
        if (content === "blocks") reading.read(node, inner.split("\n\n"));
        else append(node, "p", inner, { bare: true });
      }
      starts.lastIndex = end;
    }
    // A comment that is indented belongs to the list item or the paragraph above it.
    kept += `${text.slice(copied, index)}${name || !before ? "\n" : ""}${setAside(reading, node)}\n\n`;
    copied = starts.lastIndex;
  }
  return kept + text.slice(copied);
}
