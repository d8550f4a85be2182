import { readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import type { MarkdownIt } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { PACKAGE_ROOT } from "../../../files/package.ts";
import { spanRule } from "./span-rule.ts";

const ICON_SET = /^(material|fontawesome|octicons|simple)-/;
const sets = new Map<string, string>();

/** Each set has a line of `name`, a tab and its HTML for each symbol. It is read when a page first names one. */
function symbolOf(name: string): string | undefined {
  const set = ICON_SET.exec(name)?.[1] ?? "emoji";
  const lines =
    sets.get(set) ?? gunzipSync(readFileSync(path.join(PACKAGE_ROOT, "dist/symbols", `${set}.gz`))).toString();
  sets.set(set, lines);
  const start = lines.indexOf(`\n${name}\t`);
  return start < 0 ? undefined : lines.slice(start + name.length + 2, lines.indexOf("\n", start + 1));
}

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
