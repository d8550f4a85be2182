import type { Grammar, HighlighterCore, LanguageRegistration, RegexEngine, ThemeRegistration } from "shiki/core";
import { escapeHtml } from "./escape.ts";
import { loadEngine } from "./regex-engine.ts";

/** A stretch of code of one kind. The kind is the CSS class, or empty for plain text. */
export type Run = [kind: string, text: string];

/** The class of each kind of token, and its TextMate scopes. The theme's stylesheet gives the colours. */
const KINDS = {
  "t-comment": ["comment", "punctuation.definition.comment", "markup.quote"],
  "t-string": ["string", "punctuation.definition.string", "markup.inline.raw", "markup.raw"],
  "t-keyword": ["keyword", "storage", "markup.heading", "markup.bold", "punctuation.separator.prompt"],
  "t-constant": ["constant", "support.constant", "variable.language", "markup.underline.link", "meta.diff.range"],
  "t-function": ["entity.name", "support.function", "support.class", "support.type", "entity.other.attribute-name"],
  "t-name": [
    "entity.name.tag",
    "support.type.property-name",
    "variable.other.readwrite.shell",
    "variable.other.normal",
  ],
  "t-inserted": ["markup.inserted"],
  "t-deleted": ["markup.deleted"],
  "": [
    "keyword.operator",
    "string.unquoted.argument",
    "meta.embedded",
    "storage.modifier.import",
    "storage.modifier.package",
  ],
};
const CLASSES = Object.keys(KINDS);
const colourOf = (index: number): string => `#00000${index + 1}`;

// Shiki speaks in colours, so each kind gets one that stands for its index.
const THEME: ThemeRegistration = {
  name: "kinds",
  fg: "#000000",
  bg: "#ffffff",
  settings: Object.values(KINDS).map((scope, index) => ({ scope, settings: { foreground: colourOf(index) } })),
};

const ALIASES: Record<string, string> = { curl: "bash", terminal: "console", golang: "go", yml: "yaml", htm: "html" };
const LONGEST_LINE = 2000;
const LONGEST_BLOCK = 200_000;

let engine: Promise<RegexEngine> | undefined;
const highlighters = new Map<string, Promise<HighlighterCore | undefined>>();
const highlighted = new Map<string, Run[][]>();

/** Ruby's grammar brings a dozen others for its heredocs, and they take longer to prepare than a site's code to highlight. */
function withoutRarelyEmbedded(grammars: LanguageRegistration[]): LanguageRegistration[] {
  const ruby = grammars.find(({ name }) => name === "ruby");
  return ruby && ruby === grammars.at(-1) ? [{ ...ruby, embeddedLangs: [] }] : grammars;
}

/** Samples share many lines, and a line's tokens depend only on the state in which the grammar comes to it. */
function rememberLines(grammar: Grammar): void {
  type Tokenized = ReturnType<Grammar["tokenizeLine2"]>;
  const tokenize = grammar.tokenizeLine2.bind(grammar);
  const byState = new Map<unknown, Map<string, Tokenized>>();
  let outermost: Tokenized["ruleStack"] | undefined;
  grammar.tokenizeLine2 = (line, state, timeLimit) => {
    const lines = byState.get(state) ?? new Map<string, Tokenized>();
    byState.set(state, lines);
    let tokenized = lines.get(line);
    if (!tokenized) {
      tokenized = tokenize(line, state, timeLimit);
      // Every block has an object of its own for the state outside all constructs.
      if (tokenized.ruleStack.depth === 1) {
        outermost ??= tokenized.ruleStack;
        tokenized = { ...tokenized, ruleStack: outermost };
      }
      lines.set(line, tokenized);
    }
    return tokenized;
  };
}

/** Each language has its own highlighter. In a shared one, what is loaded earlier changes what comes later. */
async function loadHighlighter(language: string): Promise<HighlighterCore | undefined> {
  const { bundledLanguages } = await import("shiki/langs");
  if (!Object.hasOwn(bundledLanguages, language)) return undefined;
  engine ??= loadEngine();
  const { createHighlighterCore } = await import("shiki/core");
  const { default: grammars } = await bundledLanguages[language as keyof typeof bundledLanguages]();
  const langs = withoutRarelyEmbedded(grammars);
  const highlighter = await createHighlighterCore({ engine: await engine, themes: [THEME], langs, warnings: false });
  rememberLines(highlighter.getLanguage(language));
  return highlighter;
}

/** The runs of each line. An unknown language is plain text. */
export async function highlight(code: string, written: string): Promise<Run[][]> {
  const name = written.toLowerCase();
  const lang = Object.hasOwn(ALIASES, name) ? (ALIASES[name] ?? name) : name;
  const key = `${lang}\0${code}`;
  let lines = highlighted.get(key);
  if (lines) return lines;
  if (lang && !highlighters.has(lang)) highlighters.set(lang, loadHighlighter(lang));
  const highlighter = code.length < LONGEST_BLOCK ? await highlighters.get(lang) : undefined;
  if (!highlighter) return code.split("\n").map((line) => [["", line]]);
  const options = { lang, theme: "kinds", tokenizeTimeLimit: 0, tokenizeMaxLineLength: LONGEST_LINE };
  lines = highlighter.codeToTokensBase(code, options).map((tokens) => {
    const runs: Run[] = [];
    for (const { color = "", content } of tokens) {
      const [kind, last] = [CLASSES[Number(color.at(-1)) - 1] ?? "", runs.at(-1)];
      if (last && (last[0] === kind || !content.trim())) last[1] += content;
      else runs.push([kind, content]);
    }
    return runs;
  });
  highlighted.set(key, lines);
  return lines;
}

export function writeRun([kind, text]: Run): string {
  const html = escapeHtml(text).replaceAll("&quot;", '"');
  return kind && text ? `<span class="${kind}">${html}</span>` : html;
}

const PYGMENTS: Record<string, string> = {
  comment: "c",
  string: "s",
  keyword: "k",
  constant: "mi",
  function: "nf",
  name: "nt",
  inserted: "gi",
  deleted: "gd",
};

/** Highlighted code for a stylesheet that was written for Rouge or Pygments. */
export function withPygmentsClasses(html: string): string {
  return html.replace(/<span class="t-(\w+)">/g, (_, kind) => `<span class="${PYGMENTS[kind]}">`);
}
