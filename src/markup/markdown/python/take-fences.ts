import type { Extensions } from "../../../data/markdown-extensions.ts";
import { warning } from "../../../diagnostics/diagnostic.ts";
import { noteProblem } from "../state.ts";
import { nodeOf, type Reading, setAside } from "./tree.ts";

const OPENING = /^([> ]*)(`{3,}(?![^"'`]*`)|~{3,})(.*)$/;
const PLAIN_HEADER = /^ *(?:\{.*\}|\.?[\w#.+-]* *(?:hl_lines=(["']).*?\1 *)?)$/;
const LANGUAGE = /^ *\.?[\w#.+-]+(?= |$)/;
const OPTIONS = /^(?: *[a-z]\w*(?:=(["']).*?\1)?(?= |$))+$/i;
const OPTION = /([a-z]\w*)(?:=(["'])(.*?)\2)?/gi;
/** The options that a fence may have outside braces, and their values. */
const VALUES = new Map(Object.entries({ title: /^/, hl_lines: /^\d+(-\d+)?( +\d+(-\d+)?)*$/, linenums: /^\d/ }));

function expandTabs(line: string): string {
  if (!line.includes("\t")) return line;
  return line.split("\t").reduce((done, piece) => done + " ".repeat(4 - (done.length % 4)) + piece);
}

/** Whether what follows a fence's marks is something that the extensions take. If not, there is no code block. */
function isHeader(info: string, extensions: Extensions): boolean {
  const nested = extensions["pymdownx.superfences"];
  if (!nested) return PLAIN_HEADER.test(info);
  const options = info.replace(LANGUAGE, "").trim();
  const language = info.trim().split(" ")[0];
  const isCustom = nested.custom_fences
    .map(Object)
    .some(({ name, validator }) => validator && [language, "*"].includes(name));
  if (!options || nested.relaxed_headers || isCustom || /^\{.*\}$/.test(options)) return true;
  if (extensions["pymdownx.highlight"]?.use_pygments === false || options.length > 500 || !OPTIONS.test(options))
    return false;
  return [...options.matchAll(OPTION)].every(([, name = "", , value = name]) => VALUES.get(name)?.test(value));
}

/** The line that closes a fence, or else the one that leaves its indentation or its quote, and so undoes it. */
function endOfFence(lines: string[], start: number, prefix: string, marks: string): { at: number; closes: boolean } {
  const quotes = prefix.replaceAll(" ", "");
  for (let at = start + 1; at < lines.length; at++) {
    const line = lines[at] ?? "";
    const [own, content] = [line.slice(0, prefix.length), line.slice(prefix.length).trimEnd()];
    const ownQuotes = own.replaceAll(" ", "");
    if (ownQuotes !== quotes && !(quotes.startsWith(ownQuotes) && !content)) return { at, closes: false };
    if (content === marks) return { at, closes: true };
  }
  return { at: lines.length, closes: false };
}

/** Sets each fenced block aside before anything else is read, and expands the tabs of the rest. */
export function takeFences(text: string, reading: Reading): string {
  const nested = reading.extensions["pymdownx.superfences"];
  const written = text.split("\n");
  const lines = written.map((line) => (line.trim() ? expandTabs(line) : line.replace(/^[ \t]+$/, "")));
  const kept: string[] = [];
  /** Once a fence has run to the end of the text, so will any other like it. */
  const unclosed = new Set<string>();
  let hasWarned = false;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? "";
    const [, prefix = "", markup, info = ""] = OPENING.exec(line) ?? [];
    const mayOpen = markup && (nested || !prefix) && isHeader(info, reading.extensions) && !unclosed.has(markup);
    const end = mayOpen ? endOfFence(lines, at, prefix, markup) : undefined;
    if (markup && end?.closes) {
      const keepsTabs = nested?.preserve_tabs && written[at]?.startsWith(prefix);
      const code = (keepsTabs ? written : lines).slice(at + 1, end.at).map((one) => `${one.slice(prefix.length)}\n`);
      const source = lines.slice(at, end.at + 1).map((one) => one.slice(prefix.length));
      const fence = { markup, info, source: source.join("\n") };
      const mark = setAside(reading, nodeOf("fence", code.join(""), { fence }));
      kept.push(nested ? prefix + mark : `\n${mark}\n`);
      at = end.at;
      continue;
    }
    // An indented fence with no extension for it may be a sample of Markdown. One wrong fence upsets all later ones.
    if (markup && !hasWarned && (nested || prefix.length < 4 || lines[at - 1])) {
      const [message, hint] = end
        ? ["This code block is not closed", "End it with the same marks, and indent no line of it less than they are."]
        : prefix && !nested
          ? ["An indented fence starts no code block", "Turn on pymdownx.superfences."]
          : [`${markup}${info} starts no code block`, 'After the language, write only options such as title="a.py".'];
      noteProblem(reading.state, warning("bad-markdown", message, undefined, hint), lines.slice(at, at + 3).join("\n"));
      hasWarned = true;
    }
    if (markup && end?.at === lines.length) unclosed.add(markup);
    const last = nested && end ? Math.min(end.at, lines.length - 1) : at;
    while (at < last) kept.push(lines[at++] ?? "");
    kept.push(lines[at] ?? "");
  }
  return kept.join("\n");
}
