import type { MarkdownIt, StateCore, Token } from "markdown-it";
import type { Dialect } from "../../../data/dialect.ts";
import { type Data, isData } from "../../../data/yaml.ts";
import { escapeHtml } from "../../html/escape.ts";
import { texHtml } from "../../html/formulas.ts";
import { renderFence, renderFigure } from "../fences.ts";
import { readAttributes } from "./attributes.ts";

/** What Pygments calls some languages, and what the highlighter here does. */
const PYGMENTS = new Map(
  Object.entries({
    pycon: "python",
    python3: "python",
    py3: "python",
    "shell-session": "console",
    "pwsh-session": "powershell",
    ps1con: "powershell",
    pwsh: "powershell",
    django: "jinja",
    jinja2: "jinja",
    "html+jinja": "jinja-html",
    "html+django": "jinja-html",
    cfg: "ini",
    // Only a custom fence makes a diagram of it.
    mermaid: "mmd",
  }),
);

const named = (entries: unknown[] | undefined, name: string): Data | undefined =>
  entries?.filter(isData).findLast((entry) => entry.name === name);

/** A fence's language, and its options or its attribute list. */
function readHeader(info: string): { language: string; attributes: [string, string][] } {
  const [, word, more = ""] = /^\s*(?:\.?([\w#.+-]+)(?=[\s{]|$))?\s*(.*?)\s*$/.exec(info) ?? [];
  const attributes = readAttributes(more.replace(/^\{:?|\}$/g, ""));
  const first = attributes.findIndex(([name]) => name === "class");
  return { language: word ?? (first < 0 ? "" : (attributes.splice(first, 1)[0]?.[1] ?? "")), attributes };
}

function renderCode(markdown: MarkdownIt, token: Token, { extensions = {}, python, keepsTex }: Dialect): string {
  const { language, attributes } = readHeader(token.info);
  const custom = named(extensions["pymdownx.superfences"]?.custom_fences, language);
  const format = String(Object(custom?.format).name);
  if (format.includes("arithmatex")) return texHtml(token.content, true, keepsTex);
  const figure = python ? undefined : renderFigure(token, keepsTex);
  if (figure) return figure;
  const isDiagram = language === "mermaid" ? Boolean(custom) || !python : custom?.class === "mermaid";
  if (!isDiagram && format.endsWith("fence_div_format"))
    return `<div class="${escapeHtml(String(custom?.class))}">${escapeHtml(token.content)}</div>\n`;

  const highlight = extensions["pymdownx.highlight"];
  const shown = String(
    named(highlight?.extend_pygments_lang, language)?.lang ?? (language || highlight?.default_lang) ?? "",
  );
  const block: Token = Object.assign(Object.create(Object.getPrototypeOf(token)), token, {
    info: isDiagram ? "mermaid" : (PYGMENTS.get(shown) ?? shown),
    attrs: token.attrs?.map((pair) => [...pair]) ?? null,
  });
  if (!isDiagram && (highlight?.linenums || extensions.codehilite?.linenums)) block.attrSet("data-first-line", "1");
  for (const [name, value] of attributes) {
    if (name === "class") block.attrJoin(name, value);
    else if (name === "hl_lines") block.attrSet("data-marked", value);
    else if (name === "linenums") block.attrSet("data-first-line", String(Number.parseInt(value, 10) || 0));
    else if (/^(id|title|data-.*)$/.test(name)) block.attrSet(name, value);
  }
  return renderFence(markdown, block);
}

/** The theme's script joins the `(1)` in a comment to its item of the numbered list under the block. */
function markAnnotated({ tokens }: StateCore): void {
  tokens.forEach((token, at) => {
    if (token.type === "fence" && tokens[at + 1]?.type === "ordered_list_open") token.attrJoin("class", "annotate");
  });
}

/** `` `#!python print()` `` names the language of a code span. */
function readSpanLanguages({ tokens }: StateCore): void {
  for (const span of tokens.flatMap(({ children }) => children ?? [])) {
    const [mark, language] = (span.type === "code_inline" && /^(?:#!|:{3,})([\w#.+-]*)\s+/.exec(span.content)) || [];
    if (!mark) continue;
    span.content = span.content.slice(mark.length);
    if (language) span.attrSet("data-language", PYGMENTS.get(language) ?? language);
  }
}

/** The options of fences, custom fences, Material's annotations, and highlighted code spans. */
export function code(markdown: MarkdownIt, dialect: Dialect): void {
  const { python, annotatesCode, extensions = {} } = dialect;
  if (python || extensions["pymdownx.superfences"] || extensions["pymdownx.highlight"])
    markdown.renderer.rules.fence = (tokens, at) => renderCode(markdown, tokens[at] as Token, dialect);
  if (annotatesCode) markdown.core.ruler.push("mark_annotated", markAnnotated);
  if (extensions["pymdownx.inlinehilite"]) markdown.core.ruler.before("text_join", "span_languages", readSpanLanguages);
}
