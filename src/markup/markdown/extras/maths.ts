import type { MarkdownIt, StateCore } from "markdown-it";
import type { Dialect } from "../../../data/dialect.ts";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { texHtml } from "../../html/formulas.ts";
import { spanRule } from "./span-rule.ts";

const BLOCKS: Record<string, RegExp | undefined> = {
  dollar: /^\$\$((?:(?!\$\$)[\s\S])+)\$\$\s*$/,
  square: /^\\\[((?:\\[^\]]|[^\\])+)\\\]\s*$/,
  begin: /^(\\begin\{([a-z]+\*?)\}[\s\S]+\\end\{\2\})\s*$/,
};
const BODY = String.raw`((?:\\[\s\S]|[^\\$\`])+?)`;

/** The TeX of a paragraph that is one formula. */
export function formulaOf(text: string, extensions: Extensions): string | undefined {
  const forms = /^[$\\]/.test(text) ? extensions["pymdownx.arithmatex"]?.block_syntax : undefined;
  return forms?.map((form) => BLOCKS[String(form)]?.exec?.(text)?.[1]).find(Boolean);
}

function findBlocks({ tokens }: StateCore, extensions: Extensions): void {
  tokens.forEach((token, at) => {
    const [open, close] = [tokens[at - 1], tokens[at + 1]];
    const tex = open?.type === "paragraph_open" ? formulaOf(token.content, extensions) : undefined;
    if (!open || !close || !tex) return;
    open.hidden = close.hidden = true;
    Object.assign(token, { type: "formula", content: tex, block: true });
  });
}

export function maths(markdown: MarkdownIt, { extensions = {}, keepsTex }: Dialect): void {
  const { inline_syntax: forms = [], smart_dollar: isSmart } = extensions["pymdownx.arithmatex"] ?? {};
  const dollars = [
    String.raw`\$\$${BODY}\$\$`,
    isSmart ? String.raw`\$(?!\s)${BODY}(?<!\s)\$` : String.raw`\$${BODY}\$`,
  ];
  const patterns = [
    ...(forms.includes("dollar") ? dollars : []),
    ...(forms.includes("round") ? [String.raw`\\\(((?:\\[^)]|[^\\])+?)\\\)`] : []),
  ];
  const rule = spanRule(new RegExp(patterns.join("|") || "(?!)", "y"), ([, ...groups]) => (state) => {
    state.push("formula", "", 0).content = groups.find(Boolean) ?? "";
  });
  markdown.inline.ruler.after("text", "formula", rule);
  markdown.core.ruler.before("inline", "formula_blocks", (state) => findBlocks(state, extensions));
  markdown.renderer.rules.formula = (tokens, at) =>
    texHtml(tokens[at]?.content ?? "", tokens[at]?.block ?? false, keepsTex);
}
