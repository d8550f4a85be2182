// Keeps a passage restricted when only a part of its file is taken, or when the file is taken as plain text.

import { isDeepStrictEqual } from "node:util";
import { audienceTags } from "../../data/audiences.ts";
import { fencedLines } from "../liquid/fences.ts";
import { markupOf } from "../markup.ts";
import type { Line } from "../regions.ts";
import { numberLines } from "../regions.ts";

export type Admits = (audiences: readonly string[]) => boolean;

export const HAS_PASSAGES = /if_audience|^(?:ifn?def|ifeval)::.*audience-/im;
const DIRECTIVE = /^(ifdef|ifndef|ifeval|endif)::([^[\s]*)\[(.*)\]\s*$/;
const NAMES_AUDIENCE = /audience-/i;
const LIQUID_TAG = /\{%-?\s*raw\s*-?%\}[\s\S]*?\{%-?\s*endraw\s*-?%\}|\{%-?\s*(\w+)([\s\S]*?)-?%\}/g;
const TAKES_ELSE = /^(if|if_\w+|unless|case|for)$/;

/** Stands where text was taken out, so that a line with nothing else can go. */
const GONE = "\0";
const takeOut = (text: string): string => GONE + text.replace(/[^\n]+/g, "").replaceAll("\n", `\n${GONE}`);

function settleLiquid(text: string, admits: Admits): string {
  /** For each open block, whether its text is shown. Nothing for a block that is about something else. */
  const open: (boolean | undefined)[] = [];
  let [result, from] = ["", 0];
  const add = (piece: string, isCondition = false): void => {
    result += piece && (isCondition || open.includes(false)) ? takeOut(piece) : piece;
  };
  for (const { 0: tag, 1: name = "", 2: names, index } of text.matchAll(LIQUID_TAG)) {
    add(text.slice(from, index));
    from = index + tag.length;
    const closes = name.startsWith("end") && TAKES_ELSE.test(name.slice("end".length));
    const shown = open.at(-1);
    add(tag, name === "if_audience" || (shown !== undefined && (closes || name === "else")));
    if (closes) open.pop();
    else if (name === "else" && shown !== undefined) open[open.length - 1] = !shown;
    else if (name === "if_audience") open.push(admits(audienceTags(names?.replace(/["']/g, " "))));
    else if (TAKES_ELSE.test(name)) open.push(undefined);
  }
  add(text.slice(from));
  return result;
}

/** Outside a document, no attribute is set but those of the audiences, and no expression holds. */
function holds(kind: string, names: string, admits: Admits): boolean {
  if (kind === "ifeval") return false;
  const isSet = (name: string): boolean => NAMES_AUDIENCE.test(name) && admits([name.slice("audience-".length)]);
  const defined = names.includes(",") ? names.split(",").some(isSet) : names.split("+").every(isSet);
  return defined === (kind === "ifdef");
}

function settleAsciidoc(lines: string[], isSample: readonly boolean[], admits: Admits): string[] {
  const open: (boolean | undefined)[] = [];
  return lines.map((line, at) => {
    const [, kind, names = "", content = ""] = (!isSample[at] && DIRECTIVE.exec(line)) || [];
    const isHidden = open.includes(false);
    if (!kind) return isHidden ? GONE : line;
    if (kind === "endif") return open.pop() !== undefined || isHidden ? GONE : line;
    const shown = NAMES_AUDIENCE.test(kind === "ifeval" ? content : names) ? holds(kind, names, admits) : undefined;
    const isOneLine = kind !== "ifeval" && content !== "";
    if (!isOneLine) open.push(shown);
    if (isHidden) return GONE;
    return shown === undefined ? line : isOneLine && shown ? content : GONE;
  });
}

/** Of some lines of a file that is taken as plain text, what these audiences may read, without the conditions. */
export function withoutRestrictedPassages(picked: Line[], text: string, file: string, admits: Admits): Line[] {
  if (!HAS_PASSAGES.test(text)) return picked;
  const lines = settleLiquid(text, admits).split("\n");
  const settled = settleAsciidoc(lines, markupOf(file) === "markdown" ? fencedLines(lines) : [], admits);
  return picked.flatMap(({ number }) => {
    const line = settled[number - 1] ?? GONE;
    const left = line.replaceAll(GONE, "");
    return line.includes(GONE) && !left.trim() ? [] : [{ text: left, number }];
  });
}

/** Puts some lines of an AsciiDoc file under the audience conditions that they have in the whole of it. */
export function withEnclosingConditions(picked: Line[], all: Line[]): Line[] {
  if (!all.some(({ text }) => HAS_PASSAGES.test(text))) return picked;
  const isPicked = new Set(picked);
  const isRestriction = (line?: Line): boolean => NAMES_AUDIENCE.test(line?.text ?? "");
  const [result, open, written]: [Line[], Line[], Line[]] = [[], [], []];
  const keepOpen = (wanted: Line[], number: number): void => {
    while (written.some((line, at) => line !== wanted[at])) {
      written.pop();
      result.push({ text: "endif::[]", number });
    }
    const missing = wanted.slice(written.length);
    written.push(...missing);
    result.push(...missing);
  };
  for (const line of all) {
    const [, kind, , content] = DIRECTIVE.exec(line.text) ?? [];
    const opens = kind === "ifeval" || (kind?.startsWith("if") && content === "");
    const opening = kind === "endif" ? open.pop() : undefined;
    const restrictions = open.filter(isRestriction);
    if (opens) open.push(line);
    // An `endif` without its opening would close a restriction instead.
    const isStray = opening && !isPicked.has(opening) && restrictions.length > 0;
    if (!isPicked.has(line) || (opens && isRestriction(line)) || isRestriction(opening) || isStray) continue;
    keepOpen(restrictions, line.number);
    result.push(line);
  }
  keepOpen([], all.at(-1)?.number ?? 1);
  return result;
}

/** Whether a file has a condition on audiences, other than as a sample. */
export function hasRestrictedPassages(text: string, file: string): boolean {
  const lines = numberLines(text);
  return !isDeepStrictEqual(
    withoutRestrictedPassages(lines, text, file, () => false),
    lines,
  );
}
