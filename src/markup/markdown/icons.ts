import type { MarkdownIt } from "markdown-it";
import { iconOf, unknownIcon } from "../html/symbols.ts";
import { spanRule } from "./extras/span-rule.ts";
import { noteProblem } from "./state.ts";

/** `:icon-check:` is what `icon:check[]` is in AsciiDoc. */
export function icons(markdown: MarkdownIt): void {
  const rule = spanRule(/(?<!\w):icon-([a-z\d-]+):/y, ([written, name = ""]) => (state) => {
    const svg = iconOf(name);
    if (!svg) noteProblem(state, unknownIcon(name), written);
    const html = `<span class="icon" role="img" aria-label="${name.replaceAll("-", " ")}">${svg}</span>`;
    state.push("icon", "", 0).content = svg ? html : written;
  });
  markdown.inline.ruler.push("icon", rule);
  markdown.renderer.rules.icon = (tokens, at) => tokens[at]?.content ?? "";
}
