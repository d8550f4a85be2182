import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { warning } from "../../diagnostics/diagnostic.ts";
import { noteProblem } from "./state.ts";
import { unknownTags } from "./unknown-tags.ts";

/** Stands for code, an escape or a span's edge, so that no pattern matches across one. */
const [CODE, OTHER] = ["\u0001", "\u0002"];
const ADMONITION = "Write {% note %} … {% endnote %}, or > [!NOTE].";
const orTurnOn = (name: string): string => ` Or list pymdownx.${name} under stemma.markdown_extensions.`;
const INCLUDE = "Use {% include %} or {% snippet %}.";
const ROLES =
  "ref|doc|term|numref|download|eq|math|abbr|kbd|guilabel|menuselection|file|command|sub|sup|(?:py:)?(?:class|func|meth|mod|attr|obj|exc)";

const FORMS: [pattern: RegExp, what: string, hint: string][] = [
  [
    /^(?:!!!|\?\?\?\+?) ?[a-z]+\b/,
    "a MkDocs admonition",
    "Put its title in quotes, and indent its body by four spaces.",
  ],
  [
    /^===[+!]? +".*"/,
    "a MkDocs tab",
    `Write {% tabs %}{% tab Title %} … {% endtab %}{% endtabs %}.${orTurnOn("tabbed")}`,
  ],
  [/^-+8<-+/, "a MkDocs snippet", INCLUDE + orTurnOn("snippets")],
  [/^\/{3,} [a-z]+(?= \||$)/, "a MkDocs block", ADMONITION + orTurnOn("blocks.admonition")],
  [
    /(?<![\w+])\+\+(?:ctrl|cmd|alt|shift|enter|esc|tab)(?:\+[\w-]+)*\+\+/,
    "a MkDocs key",
    `Write <kbd>Ctrl</kbd>.${orTurnOn("keys")}`,
  ],
  [
    /:(?:material|fontawesome|octicons|simple)-[\w-]+:/,
    "a MkDocs icon",
    `Write :icon-check:, with the name of a Font Awesome icon.${orTurnOn("emoji")}`,
  ],
  [/^\[(?:TOC|\[_?(?:TOC|toc)_?\])\]$/, "another tool's table of contents", "Write a list item, and {:toc} under it."],
  [
    /^:{3,} *\{?[a-z][\w.-]*\}?/,
    "a container",
    "Stemma knows admonitions such as :::note, and :::steps, :::cards and :::hero. Each needs a closing :::.",
  ],
  [
    /^import (?:.+ from )?["'].+["'];?$|^export (?:const \w+ =|default function|function \w+\()/,
    "MDX",
    `Stemma runs no JavaScript in Markdown. ${INCLUDE}`,
  ],
  [/\{\/\*/, "an MDX comment", "Write {% comment %} … {% endcomment %}."],
  [/\{\{[<%] *[a-z][\w/-]*/, "a Hugo shortcode", "Use a Liquid tag or an include in its place."],
  [
    new RegExp(String.raw`(?:\{(?:${ROLES})\}|:(?:${ROLES}):)(?=${CODE})`),
    "a Sphinx role",
    "Write a Markdown link, or plain code.",
  ],
  [/^\([\w.:-]+\)=$/, "a MyST target", "Put {#id} after the heading's text."],
  [/^\.\. (?:[\w:-]+::|_[\w.-]+:$)/, "reStructuredText", "Write it in Markdown."],
  [/^(?:include|image)::\S+?(?=\[)/, "AsciiDoc", "Write it in Markdown, or make the page an .adoc file."],
  [/^[!?]> \S+/, "a Docsify note", ADMONITION],
  [/!\[\[[^\]\n]+\]\]/, "an Obsidian embed", "Write ![text](path) for an image, or use {% include %}."],
  [
    /\{::\w+/,
    "a kramdown extension",
    "Stemma knows {::comment} and {::nomarkdown}, each closed by {:/}, and {::options /} on a line of its own.",
  ],
  [
    /\{: *(?:[.#][\w-]+|[\w-]+=")/,
    "an attribute list with nothing to apply to",
    "Put it straight after a link or other span, or on the line after a block.",
  ],
  [
    new RegExp(String.raw`(?<=[${CODE}${OTHER}])\{ *(?:\.[a-z][\w-]*(?=[ .}])|(?:width|height|target|loading|align)=)`),
    "an attribute list without its colon",
    "Start it with {: in place of {.",
  ],
];
const PATTERNS = FORMS.map(([{ source }, what, hint]) => ({ pattern: new RegExp(source, "gm"), what, hint }));
/** Spares nearly every text the patterns above. */
const SUSPECT =
  /^(?:[!?][!?>]|===|:::|\/\/\/|\(.*=$|\.\. |-+8|\[[T[]|i[mn][pca]|export )|\{(?:[:{/]| *\.|[^{}]*(?:=|\}`))|\+\+|!\[\[|:[mfos]\w+-|:`/m;
const SUSPECT_TAG = /<(?:[A-Z]|(?!(?:br|code|b|i|li|ul|p|em|strong|sup|kbd)>)[a-z][a-z\d-]*>)/;
/** R Markdown names a language in the same way. */
const DIRECTIVE = /^\{(?!(?:python|julia|bash|sql)\})[a-z][a-z:-]+\}/;
const HOLDS_CODE = /<!--.*?(?:-->|$)|<(pre|code|script|style|textarea|svg)\b.*?(?:<\/\1>|$)/gis;

/** A line of text as readers get it, with marks in place of code and markup. */
function proseOf({ children }: Token): string {
  let [prose, inCode] = ["", false];
  for (const { type, content } of children ?? []) {
    const [, closes] = (type === "html_inline" && /^<(\/?)(?:code|kbd|samp)\b/i.exec(content)) || [];
    if (closes !== undefined) inCode = !closes;
    if (inCode || type === "code_inline") prose += CODE;
    else if (type === "text") prose += content.replace(/(?<!\{)<(?=[a-z])/gi, " ");
    else if (type === "html_inline" && !content.startsWith("<!--")) prose += content;
    else prose += type.endsWith("break") ? "\n" : type === "text_special" ? "\\" : OTHER;
  }
  return prose;
}

function noteForeign(state: StateCore, { content }: Token, found: string, message: string, hint: string): void {
  // The words alone may be harmless elsewhere on the page, so the line is found by all that follows them too.
  const at = content.indexOf(found);
  const written = at < 0 ? found : content.slice(content.lastIndexOf("\n", at) + 1).replace(/^[^\n]*\uFDD1/, "");
  noteProblem(state, warning("foreign-syntax", message, undefined, hint), written);
}

/** A heading or a cell does not start its line, so no block of another tool starts there. */
function findInText(state: StateCore, token: Token, startsLine: boolean): void {
  const { type, content } = token;
  const [isSuspect, hasTag] = [
    SUSPECT.test(content),
    type === "inline" ? SUSPECT_TAG.test(content) : /<[A-Z]/.test(content),
  ];
  if (!isSuspect && !hasTag) return;
  const prose = type === "inline" ? proseOf(token) : content.replace(HOLDS_CODE, " ");
  for (const tag of hasTag ? unknownTags(prose, type === "inline") : []) {
    const hint = "If it is text, put it in backticks. For an MDX component, use a Liquid tag or an include.";
    noteForeign(state, token, tag, `${tag}> is not HTML, so readers do not see it`, hint);
  }
  if (!isSuspect) return;
  const words = (startsLine ? "" : " ") + prose.replace(/(?<!\{)<[a-z][^<>]*>/gi, " ");
  for (const { pattern, what, hint } of PATTERNS) {
    for (const found of new Set(words.match(pattern)))
      noteForeign(state, token, found, `${found} starts ${what}, which is printed as text`, hint);
  }
}

function findForeignSyntax(state: StateCore): void {
  let startsLine = true;
  for (const token of state.tokens) {
    if (token.type === "inline" || token.type === "html_block") findInText(state, token, startsLine);
    startsLine = token.type !== "heading_open" && token.type !== "td_open" && token.type !== "th_open";
    const [directive] = (token.type === "fence" && DIRECTIVE.exec(token.info.trim())) || [];
    if (directive) {
      const hint = `For an admonition, write :::note … :::. For a file, use {% include %} or {% snippet %}.`;
      const problem = warning(
        "foreign-syntax",
        `${directive} is a MyST directive, which is shown as code`,
        undefined,
        hint,
      );
      noteProblem(state, problem, token.markup + token.info);
    }
  }
}

/** Warns of what another tool would convert, and Stemma shows as it stands. Code is never looked at. */
export function foreignSyntax(markdown: MarkdownIt): void {
  markdown.core.ruler.before("text_join", "foreign_syntax", findForeignSyntax);
}
