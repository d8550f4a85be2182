import type { MarkdownIt } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { symbolOf } from "../../html/symbols.ts";
import { spanRule } from "./span-rule.ts";

/** `:tada:` is a character, and `:material-check:` an SVG within the page, so neither comes from another host. */
export function symbols(markdown: MarkdownIt, { options }: NonNullable<Extensions["pymdownx.emoji"]>): void {
  const own = new Map(Object.entries(Object(options.icons)));
  const rule = spanRule(/:([\w+-]+):/y, ([, name = ""]) => {
    const html = own.get(name) ?? symbolOf(name);
    if (typeof html !== "string") return undefined;
    return (state) => {
      Object.assign(state.push("symbol", "span", 0), { content: html }).attrSet("class", "twemoji");
    };
  });
  markdown.inline.ruler.push("symbol", rule);
  markdown.renderer.rules.symbol = (tokens, at, _options, _env, renderer) =>
    tokens[at] ? `<span${renderer.renderAttrs(tokens[at])}>${tokens[at].content}</span>` : "";
}
