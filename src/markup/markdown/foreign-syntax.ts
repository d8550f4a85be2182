import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { warning } from "../../diagnostics/diagnostic.ts";
import { noteProblem } from "./state.ts";

/** Stands for code, an escape or a span's edge, so that no pattern matches across one. */
const [CODE, OTHER] = ["\u0001", "\u0002"];
const ADMONITION = "Write {% note %} … {% endnote %}, or > [!NOTE].";
const INCLUDE = "Use {% include %} or {% snippet %}.";
const ROLES =
  "ref|doc|term|numref|download|eq|math|abbr|kbd|guilabel|menuselection|file|command|sub|sup|(?:py:)?(?:class|func|meth|mod|attr|obj|exc)";

const FORMS: [pattern: RegExp, what: string, hint: string][] = [
  [
    /^(?:!!!|\?\?\?\+?) ?[a-z]+\b/,
    "a MkDocs admonition",
    "Put its title in quotes, and indent its body by four spaces.",
  ],
  [/^===[+!]? +".*"/, "a MkDocs tab", "Write {% tabs %}{% tab Title %} … {% endtab %}{% endtabs %}."],
  [/^-+8<-+/, "a MkDocs snippet", INCLUDE],
  [/^\/{3,} [a-z]+(?= \||$)/, "a MkDocs block", ADMONITION],
  [/(?<![\w+])\+\+(?:ctrl|cmd|alt|shift|enter|esc|tab)(?:\+[\w-]+)*\+\+/, "a MkDocs key", "Write <kbd>Ctrl</kbd>."],
  [/:(?:material|fontawesome|octicons|simple)-[\w-]+:/, "a MkDocs icon", "Use an image, or remove it."],
  [/^\[(?:TOC|\[_?(?:TOC|toc)_?\])\]$/, "another tool's table of contents", "Write a list item, and {:toc} under it."],
  [
    /^:{3,} *\{?[a-z][\w.-]*\}?/,
    "a container",
    "Stemma knows admonitions such as :::note, and each needs a closing :::.",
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
  [
    /^\$\$(?=[^$]+\$\$$)|\$\$(?=[^$\n]*[\\^=][^$\n]*\$\$)/,
    "a formula",
    "Stemma sets no mathematics. Use an image, or MathML.",
  ],
];
const PATTERNS = FORMS.map(([{ source }, what, hint]) => ({ pattern: new RegExp(source, "gm"), what, hint }));
/** Spares nearly every text the patterns above. */
const SUSPECT = /^(?:[!?=:/(.]|-+8|\[[T[]|i[mn][pca]|export )|\{|\+\+|\$\$|!\[\[|:\w+-|:`/m;
const HOLDS_CODE = /<!--.*?(?:-->|$)|<(pre|code|script|style|textarea|svg)\b.*?(?:<\/\1>|$)/gis;
/** A single capital is not enough, since `<Table>` is HTML. */
const COMPONENT =
  /<(?:[A-Z][a-z\d]+(?:[A-Z][a-z\d]*)+|Tabs?|Admonition|Callout|Cards?|Steps?|Note|Tip|Warning|Info|Accordion|Badge)(?=[\s/>])/g;

/** A line of text as readers get it, with marks in place of code and markup. */
function proseOf({ children }: Token): string {
  let [prose, inCode] = ["", false];
  for (const { type, content } of children ?? []) {
    const [, closes] = (type === "html_inline" && /^<(\/?)(?:code|kbd|samp)\b/i.exec(content)) || [];
    if (closes !== undefined) inCode = !closes;
    if (inCode || type === "code_inline") prose += CODE;
    else if (type === "text" || (type === "html_inline" && !content.startsWith("<!--"))) prose += content;
    else prose += type.endsWith("break") ? "\n" : type === "text_special" ? "\\" : OTHER;
  }
  return prose;
}

function findForeignSyntax(state: StateCore): void {
  const note = (written: string, message: string, hint: string): void =>
    noteProblem(state, warning("foreign-syntax", message, undefined, hint), written);
  for (const token of state.tokens) {
    const { type, content } = token;
    if (type === "fence") {
      // R Markdown names a language in the same way.
      const [directive] = /^\{(?!r\}|python\}|julia\}|bash\}|sql\})[a-z][a-z:-]+\}/.exec(token.info.trim()) ?? [];
      if (directive)
        note(
          token.markup + directive,
          `${directive} is a MyST directive, and is shown as code`,
          `For an admonition, write :::note … :::. ${INCLUDE}`,
        );
    }
    if (type !== "inline" && type !== "html_block") continue;
    const [isSuspect, hasCapitalTag] = [SUSPECT.test(content), /<[A-Z]/.test(content)];
    if (!isSuspect && !hasCapitalTag) continue;
    const prose = type === "inline" ? proseOf(token) : content.replace(HOLDS_CODE, " ");
    for (const [tag] of hasCapitalTag ? prose.matchAll(COMPONENT) : []) {
      note(
        tag,
        `${tag}> is not HTML, so readers do not see it`,
        "For an MDX component, use a Liquid tag or an include. For text, put it in backticks.",
      );
    }
    const words = prose.replace(/(?<!\{)<[a-z][^<>]*>/gi, " ");
    for (const { pattern, what, hint } of isSuspect ? PATTERNS : []) {
      for (const [written] of words.matchAll(pattern))
        note(written, `${written} is ${what}, and is printed as text`, hint);
    }
  }
}

/** Warns of what another tool would convert, and Stemma shows as it stands. Code is never looked at. */
export function foreignSyntax(markdown: MarkdownIt): void {
  markdown.core.ruler.before("text_join", "foreign_syntax", findForeignSyntax);
}
