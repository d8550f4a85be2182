import type { InlineCode, Root, Text } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { defaultHandlers, type Handle, type Options, toMarkdown } from "mdast-util-to-markdown";
import type { Description } from "./lists.ts";

/** Whatever Markdown might take for markup. Text that has none of it, as most has, skips the library's long search. */
const MAY_BE_MARKUP = /[\\`*_[\]<>&#|~{\t\r]|\$\$|[!\n]$|^[(\n]|\n[^A-Za-z]| \n/;

const PLAIN_URL = /^[\w/.:#=?%-]*[\w/]$/;

const text: Handle = (node: Text, parent, state, info) => {
  const { value } = node;
  const touchesEdge =
    (info.before === "\n" && !/^[A-Za-z]/.test(value)) || (info.after === "\n" && value.endsWith(" "));
  const isPlain = !touchesEdge && !MAY_BE_MARKUP.test(value) && !state.stack.includes("autolink");
  return isPlain ? value : defaultHandlers.text(node, parent, state, info);
};

/** The library asks for the character that follows each node, and would otherwise write every text twice. */
const peekAtText: Handle = (node: Text, ...rest) => (/^ ?[A-Za-z]/.test(node.value) ? node.value : text(node, ...rest));

/** A build writes hundreds of twins, so this spares the library the work that they do not need. */
const root: Handle = (node: Root, parent, state, info) => {
  // Nothing here asks for a line or a column. The library copies the place for each node, which is slow in Node 20.
  const untracked = {
    current: () => undefined as never,
    move: (value?: string | null) => value ?? "",
    shift: () => undefined,
  };
  state.createTracker = () => untracked;
  const usualCode = state.handlers.inlineCode;
  const inlineCode: Handle = (code: InlineCode, ...rest) =>
    /[`|\n]|^ | $/.test(code.value) ? usualCode(code, ...rest) : `\`${code.value}\``;
  state.handlers.inlineCode = Object.assign(inlineCode, { peek: () => "`" });
  const usualSafe = state.safe.bind(state);
  state.safe = (value, config) =>
    state.stack.at(-1) === "destinationRaw" && PLAIN_URL.test(value ?? "") ? (value ?? "") : usualSafe(value, config);
  return defaultHandlers.root(node, parent, state, info);
};

const description: Handle = (node: Description, _parent, state, info) =>
  state.indentLines(state.containerFlow(node, info), (line, at, blank) => (at === 0 ? ": " : blank ? "" : "  ") + line);

const OPTIONS: Options = {
  bullet: "-",
  rule: "-",
  // The one part without handlers only escapes addresses in text, and they read better as they are.
  extensions: gfmToMarkdown({ tablePipeAlign: false }).extensions?.filter(({ handlers }) => handlers),
  handlers: { root, text: Object.assign(text, { peek: peekAtText }), description },
  // kramdown's attribute lists and description lists, and other tools' admonitions and shortcodes, which Stemma reads too.
  unsafe: [
    { character: "{", after: "[:#]|\\{[<%]", inConstruct: "phrasing", notInConstruct: ["autolink", "destinationRaw"] },
    { atBreak: true, character: ":", after: "\\s|::" },
    { atBreak: true, character: "!", after: "!!" },
    { atBreak: true, character: "?", after: "\\?\\?" },
    { atBreak: true, character: "|" },
    { character: "$", after: "\\$", inConstruct: "phrasing", notInConstruct: ["autolink", "destinationRaw"] },
  ],
  join: [
    (left, right) => {
      const opens = left.data?.namesHeading || (left.data?.opensAlert && right.type === "paragraph");
      return opens || (left.type === "paragraph" && right.type === "description") ? 0 : undefined;
    },
  ],
};

export function writeMarkdown(tree: Root): string {
  return toMarkdown(tree, OPTIONS);
}
