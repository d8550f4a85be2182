import type { MarkdownIt } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { BLOCK_REFERENCE } from "../../blocks.ts";
import { calloutOf, type Frame, frameOpeningIn } from "../extras/frames.ts";
import { formulaOf } from "../extras/maths.ts";
import { closingOfSlashes, slashOpeningIn } from "../extras/slash-blocks.ts";
import { abbreviate, abbreviations, footnote, references } from "./definitions.ts";
import { definitionList, itemContinuation, list } from "./lists.ts";
import { withoutLateMeta } from "./meta.ts";
import { table } from "./tables.ts";
import { takeFences } from "./take-fences.ts";
import { takeHtml } from "./take-html.ts";
import { writeTokens } from "./tokens.ts";
import { append, isolate, MARK, type Node, nodeOf, type Reading, type Rule, takeIndented } from "./tree.ts";

const DEEPEST = 100;

const emptyLines: Rule = (chunk, { rest }) => {
  if (chunk && !chunk.startsWith("\n")) return false;
  if (chunk) rest.push(chunk.replace(/^\n+/, ""));
  return true;
};

/** An admonition, a fold or a tab, over an indented body. */
const indentedFrame: Rule = (chunk, step) => {
  const { reading, parent, rest } = step;
  const opening = frameOpeningIn(chunk, reading.extensions);
  if (!opening) return false;
  isolate(opening.match, step);
  reading.read(append(parent, "frame", "", { frame: opening.frame, indented: true }), takeIndented(rest));
  return true;
};

/** A frame that opens on the line of an item's marker gets its body later. */
const frameContinuation: Rule = (chunk, { reading, parent, rest }) => {
  const above = parent.children.at(-1);
  if (!above?.indented || !chunk.startsWith("    ")) return false;
  rest.push(chunk);
  reading.read(above, takeIndented(rest));
  return true;
};

function numberCaption({ children }: Node, frame: Frame, word: string, { counts }: Reading): void {
  const number = frame.title ?? String((counts.get(word) ?? 0) + 1);
  counts.set(word, Number.parseInt(number, 10));
  frame.attributes = [
    ["id", `__${word.toLowerCase()}-caption_${number.replaceAll(".", "_")}`],
    ...(frame.attributes ?? []),
  ];
  const first = children[0]?.tag === "p" ? children.shift() : undefined;
  children.unshift(nodeOf("p", `${word} ${number}. ${first?.text ?? ""}`));
}

const slashFrame: Rule = (chunk, step) => {
  const { reading, parent, rest } = step;
  const opening = slashOpeningIn(chunk, reading.extensions);
  if (!opening) return false;
  isolate(opening.match, step);
  const [body, closingIn] = [[] as string[], closingOfSlashes(opening.slashes)];
  for (let next = rest.pop(); next !== undefined; next = rest.pop()) {
    const closing = closingIn(next);
    body.push(next.slice(0, closing?.index).trimEnd());
    if (!closing) continue;
    rest.push(next.slice(closing.index + closing[0].length));
    break;
  }
  const { frame } = opening;
  const node = nodeOf("frame", "", { frame });
  const captioned = frame.kind === "caption" ? parent.children.pop() : undefined;
  reading.read(node, body);
  if (frame.counts) numberCaption(node, frame, frame.counts, reading);
  const both = captioned && (frame.leads ? [node, captioned] : [captioned, node]);
  parent.children.push(both ? nodeOf("figure", "", { children: both, attributes: frame.attributes }) : node);
  return true;
};

/** Keeps the lines of a formula from being read as a heading, a list or a table. */
const formula: Rule = (chunk, { reading, parent }) =>
  formulaOf(chunk, reading.extensions) !== undefined && Boolean(append(parent, "p", chunk));

const code: Rule = (chunk, { reading, parent, rest }) => {
  if (!chunk.startsWith("    ") || reading.extensions["pymdownx.superfences"]?.disable_indented_code_blocks)
    return false;
  // Only now is it clear that these fences were text.
  const asWritten = (text: string): string =>
    text.replace(new RegExp(`^([> ]*)${MARK.source}`, "gm"), (whole, prefix: string, index: string) => {
      return reading.aside[Number(index)]?.fence?.source.replace(/^/gm, prefix) ?? whole;
    });
  rest.push(chunk);
  const text = takeIndented(rest, asWritten)
    .join("\n\n")
    .replace(MARK, (_, index: string) => reading.aside[Number(index)]?.text ?? "");
  append(parent, "code", `${text.trimEnd()}\n`);
  return true;
};

const hashHeading: Rule = (chunk, step) => {
  const pattern = step.reading.extensions["pymdownx.saneheaders"] ? /^(#{1,6})( .*)$/m : /^(#{1,6})(.*)$/m;
  const match = pattern.exec(chunk);
  if (!match) return false;
  isolate(match, step);
  append(step.parent, `h${match[1]?.length}`, match[2]?.replace(/(?<![\\#])#+$/, ""));
  return true;
};

const underlinedHeading: Rule = (chunk, step) => {
  const match = /^(.*)\n(?:(=+)|-+) *(?=\n|$)/.exec(chunk);
  if (!match) return false;
  isolate(match, step);
  append(step.parent, match[2] ? "h1" : "h2", match[1]);
  return true;
};

const line: Rule = (chunk, step) => {
  const match = /^ {0,3}([-_*])(?: {0,2}\1){2,} *$/m.exec(chunk);
  if (!match) return false;
  isolate(match, step);
  append(step.parent, "hr");
  return true;
};

/** Quotes with only empty lines between them are one. */
const quote: Rule = (chunk, { reading, parent, within }) => {
  const start = chunk.search(/^ {0,3}>/m);
  if (start < 0) return false;
  if (start > 0) reading.read(parent, [chunk.slice(0, start - 1)], within);
  const text = chunk.slice(start).replace(/^ {0,3}>(?: *$| ?)/gm, "");
  const [above, apart] = [parent.children.at(-1), reading.extensions["pymdownx.quotes"]];
  const callout = apart?.callouts ? calloutOf(text) : undefined;
  if (callout) reading.read(append(parent, "frame", "", { frame: callout.frame }), callout.body.split("\n\n"));
  else reading.read(above?.tag === "blockquote" && !apart ? above : append(parent, "blockquote"), text.split("\n\n"));
  return true;
};

const paragraph: Rule = (chunk, { parent, within }) => {
  const isPacked = chunk.includes("\uFDD0") && !chunk.replace(BLOCK_REFERENCE, "").trim();
  if (chunk.trim()) append(parent, isPacked ? "packed" : "p", chunk, { bare: within === "tight" });
  return true;
};

/** The first that fits takes a chunk. So a heading cuts into a list, and a list never cuts into a paragraph. */
const RULES = [
  emptyLines,
  indentedFrame,
  frameContinuation,
  itemContinuation,
  code,
  slashFrame,
  formula,
  table,
  hashHeading,
  underlinedHeading,
  line,
  list,
  definitionList,
  quote,
  footnote,
  abbreviations,
  references,
  paragraph,
];

/** Python-Markdown's blocks. It does not read line by line, as markdown-it does, but cuts the text at empty lines. */
export function pythonBlocks(markdown: MarkdownIt, extensions: Extensions): void {
  const parsePacked = markdown.block.parse.bind(markdown.block);
  markdown.block.parse = (source, parser, env, tokens) => {
    let depth = 0;
    const reading: Reading = {
      state: new parser.block.State("", parser, env, tokens),
      extensions,
      aside: [],
      counts: new Map(),
      notes: nodeOf(""),
      read(parent, chunks, within) {
        const step = { reading, parent, within, rest: chunks.toReversed() };
        const rules = ++depth > DEEPEST ? [paragraph] : RULES;
        for (let chunk = step.rest.pop(); chunk !== undefined; chunk = step.rest.pop())
          for (const rule of rules) if (rule(chunk, step)) break;
        depth--;
      },
    };
    for (const [name, title] of Object.entries(extensions.abbr?.glossary ?? {}))
      abbreviate(reading, name, String(title));
    const page = nodeOf("");
    const body = extensions.meta ? withoutLateMeta(source) : source;
    const text = takeFences(`${body.replace(/[\uFDD6\uFDD7]/g, "")}\n\n`, reading);
    reading.read(page, takeHtml(text, reading).split("\n\n"));
    writeTokens([...page.children, ...reading.notes.children], reading, (packed) =>
      parsePacked(packed, parser, env, tokens),
    );
  };
}
