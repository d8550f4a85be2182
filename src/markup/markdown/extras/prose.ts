import type { MarkdownIt, StateCore, Token } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";

/** What stands in for a stretch of text: other text, or an element around some. */
export type Replacement = string | { tag: string; text: string; href?: string };

/** Replaces what a global pattern matches in running text. Code is left alone, and with `notInLinks` so are links. */
export function replaceInProse(
  { tokens, Token: TokenClass }: StateCore,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => Replacement,
  notInLinks = false,
): void {
  const textOf = (content: string): Token => Object.assign(new TokenClass("text", "", 0), { content });
  const tokensOf = (replacement: Replacement): Token[] => {
    if (typeof replacement === "string") return [textOf(replacement)];
    const { tag, text, href } = replacement;
    const [open, close] = [new TokenClass(`${tag}_open`, tag, 1), new TokenClass(`${tag}_close`, tag, -1)];
    if (href) open.attrSet("href", href);
    return [open, textOf(text), close];
  };
  const skipped = notInLinks ? /^<(\/?)(?:a|code|kbd|pre)[\s>]/i : /^<(\/?)(?:code|kbd|pre)[\s>]/i;
  for (const block of tokens) {
    if (!block.children || block.content.search(pattern) < 0) continue;
    let depth = 0;
    block.children = block.children.flatMap((token) => {
      const [html, closes] = (token.type === "html_inline" && skipped.exec(token.content)) || [];
      if (html) depth += closes ? -1 : 1;
      else if (notInLinks && token.tag === "a") depth += token.nesting;
      if (token.type !== "text" || depth > 0) return token;
      let copied = 0;
      const pieces = [...token.content.matchAll(pattern)].flatMap((match) => {
        const before = token.content.slice(copied, match.index);
        copied = match.index + match[0].length;
        return [textOf(before), ...tokensOf(replace(match))];
      });
      return [...pieces, textOf(token.content.slice(copied))];
    });
  }
}

const SYMBOLS = {
  trademark: { "(tm)": "™" },
  copyright: { "(c)": "©" },
  registered: { "(r)": "®" },
  care_of: { "c/o": "℅" },
  plusminus: { "+/-": "±" },
  arrows: { "<-->": "↔", "-->": "→", "<--": "←" },
  notequal: { "=/=": "≠" },
  fractions: Object.fromEntries([..."¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"].map((one) => [one.normalize("NFKD").replace("⁄", "/"), one])),
};
const ORDINAL = /(?<=\b(?:[1-9]\d*)?(?:1[1-3](?=th)|1(?=st)|2(?=nd)|3(?=rd)|[04-9](?=th)))(?:st|nd|rd|th)\b/g;

function patternOf(typed: string): string {
  const literal = typed.replace(/[()+.]/g, "\\$&");
  if (/^\d/.test(typed)) return `(?<!\\d)${literal}(?!\\d)`;
  return /^\w/.test(typed) ? `\\b${literal}\\b` : typed.includes("--") ? `(?<!-)${literal}(?!-)` : literal;
}

/** `smartsymbols` and `smarty`: arrows, fractions, dashes and curly quotes. */
export function typography(markdown: MarkdownIt, { smarty, "pymdownx.smartsymbols": chosen }: Extensions): void {
  const symbols: Record<string, string> = Object.assign(
    {},
    ...Object.entries(SYMBOLS).map(([option, typed]) => chosen?.[option as keyof typeof SYMBOLS] && typed),
    smarty?.smart_dashes && { "---": "—", "--": "–" },
    smarty?.smart_ellipses && { "...": "…" },
  );
  const pattern = new RegExp(Object.keys(symbols).map(patternOf).join("|") || "(?!)", "g");
  if (smarty?.smart_quotes) markdown.set({ typographer: true }).disable("replacements");
  if (!smarty && !chosen) return;
  markdown.core.ruler.before("text_join", "typography", (state) => {
    replaceInProse(state, pattern, ([typed]) => symbols[typed] ?? typed);
    if (chosen?.ordinal_numbers) replaceInProse(state, ORDINAL, ([text]) => ({ tag: "sup", text }));
  });
}
