import type { MarkdownIt, StateInline } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { spanRule } from "../extras/span-rule.ts";

/** What a backslash escapes. Before anything else it is only a backslash. */
const ESCAPED = "\\`*_{}[]()>#+-.!|";
const ESCAPED_WITH: [keyof Extensions, string][] = [
  ["smarty", `"'`],
  ["pymdownx.arithmatex", "$"],
  ["pymdownx.caret", "^ "],
  ["pymdownx.emoji", ":"],
  ["pymdownx.magiclink", "@"],
  ["pymdownx.mark", "="],
  ["pymdownx.tilde", "~ "],
];
const HTML = /<(?:\/?[a-z][^<>@ ]*(?: [^<>]*)?(?<!\\)|!--(?:(?!<!--|-->)[\s\S])*--)>/iy;
const WORD = /[\p{L}\p{N}]/u;

function escapes(markdown: MarkdownIt, extensions: Extensions): void {
  const all = extensions["pymdownx.escapeall"];
  const escaped = ESCAPED + ESCAPED_WITH.map(([name, more]) => (extensions[name] ? more : "")).join("");
  const rule = spanRule(/\\([\s\S])/uy, ([markup, character = ""]) => {
    if (!all && !escaped.includes(character)) return undefined;
    return (state) => {
      if (all?.hardbreak && character === "\n") state.push("hardbreak", "br", 0);
      else {
        const content = all?.nbsp && character === " " ? "\u00a0" : character;
        Object.assign(state.push("text_special", "", 0), { content, markup, info: "escape" });
      }
    };
  });
  markdown.inline.ruler.at("escape", rule);
}

/** Punctuation beside a mark does not matter, so `**Note:**text` is strong. */
function emphasis(markdown: MarkdownIt, extensions: Extensions): void {
  const smart = extensions["pymdownx.betterem"]?.smart_enable;
  const notWithinWords = { all: "*_", asterisk: "*", none: "" }[smart ?? ""] ?? "_";
  markdown.inline.State = class extends markdown.inline.State {
    override scanDelims(start: number) {
      const mark = this.src.charAt(start);
      let end = start;
      while (end < this.posMax && this.src[end] === mark) end++;
      const [before, after] = [this.src[start - 1] ?? " ", end < this.posMax ? this.src.charAt(end) : " "];
      const [spaceBefore, spaceAfter] = [!before.trim(), !after.trim()];
      const isSmart = notWithinWords.includes(mark);
      // Without `betterem`, a space just inside the marks does no harm: `**Note: **text`.
      const isLax = !smart && !isSmart && end - start === 2 && !(spaceBefore && spaceAfter);
      return {
        can_open: !spaceAfter && !(isSmart && WORD.test(before)),
        can_close: (!spaceBefore || isLax) && !(isSmart && WORD.test(after)),
        length: end - start,
      };
    }
  };
}

/** Where no run of as many backticks closes a code span, a shorter run does. */
function codeSpan(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== "`") return false;
  const text = state.src.slice(state.pos, state.posMax);
  const runs = text.matchAll(/`+/g);
  const opening: string = runs.next().value?.[0] ?? "";
  let closing: RegExpExecArray | undefined;
  for (const run of runs) {
    if (run[0] === opening || run[0].length > (closing?.[0].length ?? 0)) closing = run;
    if (run[0] === opening) break;
  }
  if (!closing || closing[0].length > opening.length) {
    if (!silent) state.pending += opening;
    state.pos += opening.length;
    return true;
  }
  const [markup] = closing;
  const content = text.slice(markup.length, closing.index).trim().replaceAll("\n", " ");
  if (!silent) Object.assign(state.push("code_inline", "code", 0), { markup, content });
  state.pos += closing.index + markup.length;
  return true;
}

/** Where Python-Markdown's spans differ from CommonMark's, apart from links. */
export function pythonSpans(markdown: MarkdownIt, extensions: Extensions): void {
  escapes(markdown, extensions);
  emphasis(markdown, extensions);
  markdown.inline.ruler.disable("strikethrough");
  markdown.inline.ruler.at(
    "html_inline",
    spanRule(HTML, ([html]) => (state) => {
      state.push("html_inline", "", 0).content = html;
    }),
  );
  markdown.inline.ruler.at("backticks", codeSpan);
}
