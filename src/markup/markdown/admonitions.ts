import type { MarkdownIt, StateBlock } from "markdown-it";
import { warning } from "../../diagnostics/diagnostic.ts";
import { ADMONITIONS, type BlockKind, frameOf } from "../blocks.ts";
import { escapeHtml } from "../html/escape.ts";
import { fenceAt } from "./fences.ts";
import { firstOf, indentIn, lineOf, noteProblem, pushInline } from "./state.ts";

export const ADMONITION_KINDS = new Map<string, BlockKind>([
  ...ADMONITIONS.map((kind) => [kind, kind] as const),
  ...["info", "abstract", "example", "question", "quote", "seealso", "todo"].map((name) => [name, "note"] as const),
  ...["hint", "success"].map((name) => [name, "tip"] as const),
  ...["error", "failure", "bug"].map((name) => [name, "danger"] as const),
  ["attention", "warning"],
]);
const COLONS = /^(:{3,}) *(?:\{(\w+)\}|(\w+))(?:\[(.*)\]| +(.*?))?(\{[\w.#][^{}]*\})?\s*$/;
/** The theme lays out what these hold. */
const LAYOUTS = /^(steps|cards|hero)$/;
const MARKS = /^(!!!|\?\?\?\+?) +([\w-]+)(?: +[\w-]+)*(?: +"(.*)")?\s*$/;
const TITLE = "\0";

interface Opening {
  name: string;
  title?: string;
  /** The attributes of `<details>`, for one that a reader unfolds. */
  folds?: string;
}

function pushAdmonition(state: StateBlock, { name, title, folds }: Opening, parseBody: () => void): void {
  const [before, after] =
    folds === undefined
      ? frameOf(ADMONITION_KINDS.get(name) ?? "note", TITLE)
      : [`<details${folds}><summary>${TITLE}</summary>\n`, "</details>\n"];
  const [beforeTitle = "", afterTitle = ""] = before.split(TITLE);
  const usualTitle = title ? "" : escapeHtml(name.charAt(0).toUpperCase() + name.slice(1));
  state.push("admonition", "div", 1).content = beforeTitle + usualTitle;
  if (title) pushInline(state, title);
  state.push("admonition", "hr", 0).content = afterTitle;
  parseBody();
  state.push("admonition", "div", -1).content = after;
}

/** The line of colons that closes a container, past any code and any containers within it. */
function closingColons(state: StateBlock, start: number, end: number): number | undefined {
  let [open, fence] = [1, ""];
  for (let line = start + 1; line < end && open <= state.md.options.maxNesting; line++) {
    const found = fenceAt(state, line);
    if (found && (!fence || (found.marker.startsWith(fence) && !found.info.trim()))) fence = fence ? "" : found.marker;
    if (fence || state.isEmpty(line)) continue;
    if (indentIn(state, line) < 0) break;
    const [colons, rest] = (firstOf(state, line) === ":" && /^:{3,}\s*(.*)/.exec(lineOf(state, line))) || [];
    if (colons) open += rest ? 1 : -1;
    if (open === 0) return line;
  }
  return undefined;
}

/** `:::tip[Title]` to `:::`, as Docusaurus, VitePress, Starlight and MyST write it. */
function container(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (firstOf(state, start) !== ":" || indentIn(state, start) >= 4) return false;
  const [, , braced, bare, bracketed, spaced, attributes] = COLONS.exec(lineOf(state, start)) ?? [];
  const name = (braced ?? bare ?? "").toLowerCase();
  const title = bracketed ?? (spaced && spaced + (attributes ?? ""));
  const isLayout = LAYOUTS.test(name) && !title;
  const closing =
    ADMONITION_KINDS.has(name) || name === "details" || isLayout ? closingColons(state, start, end) : undefined;
  if (closing === undefined || silent) return closing !== undefined;
  if (attributes && !spaced) {
    const message = `${attributes} has no effect on a container`;
    noteProblem(state, warning("foreign-syntax", message, undefined, "Remove it."), lineOf(state, start));
  }
  const parseBody = (): void => {
    const { lineMax } = state;
    state.lineMax = closing;
    state.md.block.tokenize(state, start + 1, closing);
    state.lineMax = lineMax;
  };
  if (isLayout) {
    state.push("admonition", "div", 1).content = `<div class="${name}">\n`;
    parseBody();
    state.push("admonition", "div", -1).content = "</div>\n";
  } else pushAdmonition(state, { name, title, folds: name === "details" ? "" : undefined }, parseBody);
  state.line = closing + 1;
  return true;
}

/** `!!! tip "Title"` over an indented body, as MkDocs writes it. With `???` it is folded. */
function indented(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const first = firstOf(state, start);
  if ((first !== "!" && first !== "?") || indentIn(state, start) >= 4) return false;
  const [, marks, name = "", title] = MARKS.exec(lineOf(state, start)) ?? [];
  if (!marks) return false;
  const body = state.skipEmptyLines(start + 1);
  const depth = body < end ? indentIn(state, body) - indentIn(state, start) : 0;
  if (depth < 2 && !title) return false;
  if (silent) return true;
  const folds = first === "!" ? undefined : marks.endsWith("+") ? " open" : "";
  state.line = start + 1;
  pushAdmonition(state, { name: name.toLowerCase(), title, folds }, () => {
    if (depth < 2) return;
    const { blkIndent } = state;
    state.blkIndent = (state.sCount[start] ?? 0) + Math.min(depth, 4);
    state.md.block.tokenize(state, body, end);
    state.blkIndent = blkIndent;
  });
  return true;
}

/** The admonitions of other generators. */
export function admonitions(markdown: MarkdownIt): void {
  const alt = ["paragraph", "reference", "blockquote"];
  markdown.block.ruler.before("table", "colon_admonition", container, { alt });
  markdown.block.ruler.before("table", "indented_admonition", indented, { alt });
  markdown.renderer.rules.admonition = (tokens, at) => tokens[at]?.content ?? "";
}
