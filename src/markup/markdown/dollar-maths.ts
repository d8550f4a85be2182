import type { MarkdownIt, StateBlock } from "markdown-it";
import type { Dialect } from "../../data/dialect.ts";
import { texHtml } from "../html/formulas.ts";
import { spanRule } from "./extras/span-rule.ts";
import { firstOf, indentIn, lineOf } from "./state.ts";

/** `$$` is also a price range, a shell's process and a Makefile's variable, so the marks must stand as a formula's do. */
const SPAN = /(?<![\w$])\$\$(?!\$)((?:\\[\s\S]|[^\\$`])+?)\$\$(?![\w$])/y;

function isFormula(text: string): boolean {
  const [opensApart, closesApart] = [/^\s/.test(text), /\s$/.test(text)];
  return opensApart === closesApart && (opensApart ? /[\\^_=]|^\s+\w\s+$/ : /^[^,;/]/).test(text);
}

/** An Eleventy configuration may have added a plugin for KaTeX or MathJax. They all have this rule. */
function hasOwnMaths({ renderer }: MarkdownIt): boolean {
  return "math_block" in renderer.rules;
}

/** The line on which a formula ends. It has blank lines only between two marks that stand alone. */
function lastLineOf(state: StateBlock, start: number, end: number): number | undefined {
  const standsAlone = lineOf(state, start).trim() === "$$";
  let hasGap = false;
  for (let line = start; line < end; line++) {
    const text = lineOf(state, line)
      .slice(line === start ? 2 : 0)
      .trimEnd();
    hasGap ||= line > start && !text;
    if ((hasGap && !standsAlone) || (text && indentIn(state, line) < 0) || text.includes("```")) return undefined;
    if (text.includes("$$"))
      return text.indexOf("$$") === text.length - 2 && (!hasGap || text === "$$") ? line : undefined;
  }
  return undefined;
}

function block(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (
    firstOf(state, start) !== "$" ||
    hasOwnMaths(state.md) ||
    indentIn(state, start) >= 4 ||
    !/^\$\$(?!\$)/.test(lineOf(state, start))
  )
    return false;
  const last = lastLineOf(state, start, end);
  const tex =
    last === undefined
      ? ""
      : state
          .getLines(start, last + 1, state.blkIndent, false)
          .trim()
          .slice(2, -2);
  if (last === undefined || !tex.trim()) return false;
  // Within a paragraph, a line that happens to hold only a formula stays in the text.
  if (silent) return last > start;
  Object.assign(state.push("formula", "", 0), { content: tex, map: [start, last + 1] });
  state.line = last + 1;
  return true;
}

/** TeX between `$$`, as a block of its own or within a line. A single `$` is always text. */
export function dollarMaths(markdown: MarkdownIt, { keepsTex }: Dialect): void {
  markdown.block.ruler.before("table", "dollar_block", block, { alt: ["paragraph", "reference", "blockquote"] });
  const span = spanRule(SPAN, ([, tex = ""]) =>
    isFormula(tex) && !hasOwnMaths(markdown)
      ? (state) => Object.assign(state.push("formula", "", 0), { content: tex })
      : undefined,
  );
  markdown.inline.ruler.after("text", "dollar_span", span);
  markdown.renderer.rules.formula = (tokens, at) =>
    texHtml(tokens[at]?.content ?? "", tokens[at]?.block ?? false, keepsTex);
}
