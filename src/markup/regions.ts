import { type Diagnostic, error, type Place, warning } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";

export interface Line {
  text: string;
  /** From 1, in the file that it came from. */
  number: number;
}

interface TagProblem {
  kind: "missing" | "unclosed" | "unopened";
  tag: string;
  line?: number;
}

export interface TaggedLines {
  lines: Line[];
  problems: TagProblem[];
  /** Every tag that the file has. */
  known: string[];
}

const MARKER = /\b(?:tag|(end))::(\S+?)\[\](?=$|[ \t]|-->|\*\/)/;
const BARE_MARKER = /^\s*(?:<!--|\/\/|#)\s*(?:tag|(end))::([\w.-]*\w)\s*(?:-->)?\s*$/;

export function numberLines(text: string, linesBefore = 0): Line[] {
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line, index) => ({ text: line, number: linesBefore + index + 1 }));
}

/** Picks lines by ranges such as `1..3;7;10..`. */
export function selectLines(lines: Line[], ranges: string): Line[] {
  const bounds = ranges
    .split(/[;,]/)
    .filter((range) => range.trim())
    .map((range) => {
      const [from = "", to = from] = range.split("..");
      return { from: Number(from), to: Number(to) > 0 ? Number(to) : Infinity };
    });
  if (bounds.length === 0) return lines;
  return lines.filter((_, index) => bounds.some(({ from, to }) => index + 1 >= from && index + 1 <= to));
}

/** Picks tagged regions, without their markers, by AsciiDoc's rules for `a;b`, `!a`, `*` and `**`. */
export function selectTags(lines: Line[], selection: string): TaggedLines {
  const wanted = new Map<string, boolean>();
  for (const name of selection.split(/[;,]/).map((part) => part.trim())) {
    if (name.replace("!", "")) wanted.set(name.replace(/^!/, ""), !name.startsWith("!"));
  }
  const [everything, starComesFirst] = [wanted.get("**"), [...wanted.keys()][0] === "*"];
  let otherTags = wanted.get("*");
  wanted.delete("**");
  wanted.delete("*");
  const choices = [...wanted.values()];
  let untagged = !choices.includes(true);
  if (everything !== undefined) {
    untagged = everything;
    if (otherTags === undefined && !everything && choices[0] === false) otherTags = true;
  } else if (otherTags !== undefined) untagged = starComesFirst && !otherTags;

  const picked: Line[] = [];
  const problems: TagProblem[] = [];
  const known = new Set<string>();
  const open: { tag: string; selected: boolean; line: number }[] = [];
  for (const line of lines) {
    const [, closes, tag] = (line.text.includes("::") && (MARKER.exec(line.text) ?? BARE_MARKER.exec(line.text))) || [];
    const current = open.at(-1);
    if (tag === undefined) {
      if (current?.selected ?? untagged) picked.push(line);
    } else if (closes) {
      const at = open.findLastIndex((region) => region.tag === tag);
      if (at >= 0) open.splice(at, 1);
      else if (wanted.has(tag)) problems.push({ kind: "unopened", tag, line: line.number });
    } else {
      known.add(tag);
      const selected =
        wanted.get(tag) ?? (otherTags === undefined ? undefined : otherTags && (current?.selected ?? true));
      if (selected !== undefined) open.push({ tag, selected, line: line.number });
    }
  }
  for (const { tag, line } of open) problems.push({ kind: "unclosed", tag, line });
  for (const [tag, selected] of wanted) if (selected && !known.has(tag)) problems.push({ kind: "missing", tag });
  return { lines: picked, problems, known: [...known] };
}

/** A tag that `file` lacks is an error where it was asked for. An unpaired marker is a warning at its own line. */
export function tagDiagnostics({ problems, known }: TaggedLines, file: string, askedAt?: Place): Diagnostic[] {
  return problems.map(({ kind, tag, line }) => {
    if (kind === "missing") {
      const hint = didYouMean(tag, known) ?? `Mark the region with tag::${tag}[] and end::${tag}[].`;
      return error("missing-include", `${file} has no tag ${tag}`, askedAt, hint);
    }
    const message = `The tag ${tag} is ${kind === "unclosed" ? "not closed" : "closed but never opened"}`;
    return warning("missing-include", message, { file, line }, "Pair each tag:: with an end::.");
  });
}
