import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { warning } from "../../diagnostics/diagnostic.ts";
import { conversionOf, firstOf, indentIn, lineOf, noteProblem, pushHtml } from "./state.ts";

/** One that closes on its own line is a span, unless it is a comment and nothing else. */
const BLOCK_EXTENSION = /^\{::(comment|options|nomarkdown(?!.*\{:\/))\b.*\}\s*$/;
const SPAN_EXTENSION = /\{::(comment|nomarkdown)\b[^}]*\}((?:(?!\{::).)*?)\{:\/\1?\}/sy;
const OPTION = /(\w+)\s*=\s*(["'])(.*?)\2/g;
/** What Stemma does in any case. */
const USUAL_OPTIONS = /^(auto_ids=true|parse_span_html=true|hard_wrap=false|input=gfm|syntax_highlighter=rouge)$/i;
const ENDED_BY_MARK = /(list|dl|blockquote|table)_close$|^code_block$/;

function levelsOf(written: string): number[] {
  const [from = 1, to] = written.split("..").map(Number);
  return to ? [1, 2, 3, 4, 5, 6].filter((level) => level >= from && level <= to) : written.split(",").map(Number);
}

function setOptions(state: StateBlock, text: string): void {
  const conversion = conversionOf(state);
  for (const [written, name, , value = ""] of text.matchAll(OPTION)) {
    if (name === "parse_block_html") conversion.markdownInHtml = value === "true";
    else if (name === "toc_levels") conversion.tocLevels = levelsOf(value);
    else if (!USUAL_OPTIONS.test(`${name}=${value}`)) {
      const hint = "Remove it. Stemma honours parse_block_html and toc_levels.";
      noteProblem(
        state,
        warning("foreign-syntax", `The kramdown option ${name} has no effect`, undefined, hint),
        written,
      );
    }
  }
}

function blockExtension(state: StateBlock, line: number, end: number, silent: boolean): boolean {
  if (firstOf(state, line) !== "{" || (indentIn(state, line) >= 4 && state.blkIndent === 0)) return false;
  const text = lineOf(state, line);
  const [, name] = BLOCK_EXTENSION.exec(text) ?? [];
  if (!name || silent) return Boolean(name);
  if (name === "options") setOptions(state, text);
  state.line = line + 1;
  if (name === "options" || /(\/|\{:\/\w*)\}\s*$/.test(text)) return true;
  while (state.line < end && !/\{:\/\w*\}\s*$/.test(lineOf(state, state.line))) state.line++;
  if (state.line === end) {
    // An unclosed comment stays hidden, since its writer meant to hide something.
    const message = `{::${name}} is not closed, and takes in the rest of the page`;
    noteProblem(
      state,
      warning("bad-markdown", message, undefined, `End it with {:/${name}}.`),
      state.getLines(line, end, 0, false),
    );
  }
  state.line = Math.min(end, state.line + 1);
  if (name === "nomarkdown")
    pushHtml(state, state.getLines(line + 1, state.line, 0, true).replace(/\{:\/\w*\}\s*$/, ""));
  return true;
}

function spanExtension(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith("{::", state.pos)) return false;
  SPAN_EXTENSION.lastIndex = state.pos;
  const [whole, name, body = ""] = SPAN_EXTENSION.exec(state.src) ?? [];
  if (!whole || state.pos + whole.length > state.posMax) return false;
  if (!silent && name === "nomarkdown") state.push("html_inline", "", 0).content = body;
  state.pos += whole.length;
  return true;
}

/** `^` ends a list, a quote, a table or indented code. Anywhere else it is text. */
function endMark(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  if (firstOf(state, line) !== "^" || lineOf(state, line).trimEnd() !== "^") return false;
  if (silent) return indentIn(state, line) < 0 || state.parentType === "blockquote" || state.parentType === "table";
  if (!ENDED_BY_MARK.test(state.tokens.at(-1)?.type ?? "")) return false;
  state.line = line + 1;
  return true;
}

/** `\\` at the end of a line, unless it ends a Windows path. */
function lineBreak(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (!src.startsWith("\\\\\n", pos) || /(\\\S*|\b[A-Z]:)$/.test(src.slice(Math.max(0, pos - 80), pos))) return false;
  if (!silent) state.push("hardbreak", "br", 0);
  state.pos += 3;
  return true;
}

/** kramdown's `{::comment}`, `{::nomarkdown}`, `{::options}`, and its marks for a block's end and a line break. */
export function extensions(markdown: MarkdownIt): void {
  const alt = ["paragraph", "reference", "blockquote", "list"];
  markdown.block.ruler.before("table", "extension", blockExtension, { alt });
  markdown.block.ruler.before("table", "end_mark", endMark, { alt });
  markdown.inline.ruler.push("extension", spanExtension);
  markdown.inline.ruler.before("escape", "line_break", lineBreak);
}
