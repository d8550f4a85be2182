import type { MarkdownIt } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { pushWords, spanRule } from "./span-rule.ts";

const KEY = String.raw`[\w-]+|"(?:\\.|[^"\\])+"|'(?:\\.|[^'\\])+'`;
const KEYS = new RegExp(String.raw`\+\+((?:${KEY})(?:\+(?:${KEY}))*?)\+\+`, "y");

/** Each label that is not just its name with capitals, and the names that give it. */
const LABELS = Object.entries({
  Ctrl: "control",
  Cmd: "command",
  Del: "delete",
  Esc: "escape",
  Ins: "insert",
  Win: "windows",
  Option: "opt",
  Enter: "return",
  Backspace: "back bksp",
  Space: "spc",
  Tab: "tabulator",
  AltGr: "altgr alt-graph",
  Fn: "function",
  Up: "arrow-up",
  Down: "arrow-down",
  Left: "arrow-left",
  Right: "arrow-right",
  "Page Up": "prior pg-up",
  "Page Down": "next page-dn pg-dn",
  "Print Screen": "prtsc",
  "Caps Lock": "capital caps caps-lock",
  Menu: "context-menu apps",
  "\\": "backslash",
  "|": "bar pipe",
  "{": "brace-left open-brace",
  "}": "brace-right close-brace",
  "[": "bracket-left open-bracket",
  "]": "bracket-right close-bracket",
  ":": "colon",
  ",": "comma",
  '"': "double-quote dblquote",
  "=": "equal",
  "!": "exclam exclamation",
  "`": "grave grave-accent",
  ">": "greater greater-than gt",
  "<": "less less-than lt",
  "-": "minus hyphen",
  ".": "period",
  "+": "plus add",
  "?": "question question-mark",
  ";": "semicolon",
  "'": "single-quote",
  "/": "slash",
  "~": "tilde",
  _: "underscore",
}).flatMap(([label, names]) => names.split(" ").map((name) => [name, label] as const));

/** `++ctrl+alt+del++`. */
export function keys(
  markdown: MarkdownIt,
  { separator, key_map: own }: NonNullable<Extensions["pymdownx.keys"]>,
): void {
  const labels = new Map([...LABELS, ...Object.entries(own).map(([name, label]) => [name, String(label)] as const)]);
  const labelOf = (written: string): string => {
    if (/^["']/.test(written)) return markdown.utils.unescapeAll(written.slice(1, -1));
    const words = written
      .toLowerCase()
      .replace(/^num(?=\d)/, "num-")
      .split(/[-_]/);
    return (
      labels.get(words.join("-")) ??
      words.map((word) => labels.get(word) ?? word.charAt(0).toUpperCase() + word.slice(1)).join(" ")
    );
  };
  const rule = spanRule(KEYS, ([, all = ""]) => (state) => {
    state.push("keys_open", "span", 1).attrSet("class", "keys");
    all.match(new RegExp(KEY, "g"))?.forEach((key, at) => {
      if (at > 0 && separator) pushWords(state, "span", separator);
      pushWords(state, "kbd", labelOf(key));
    });
    state.push("keys_close", "span", -1);
  });
  markdown.inline.ruler.after("text", "keys", rule);
}
