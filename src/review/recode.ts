import { diffWordsWithSpace } from "diff";
import { DIRECTIVE } from "../workspace/reading-order.ts";
import { hunksOf } from "./align.ts";
import { type Effect, type Operation, Unplaceable } from "./edit.ts";
import type { Spot } from "./locate.ts";
import type { Manual } from "./manual.ts";
import type { Trust } from "./merge-words.ts";
import type { SourcePassage } from "./source.ts";

const CALLOUTS = /\s*(?:(?:\/\/|#|--|;;) ?)?(?:(?:\(\d+\)|<!?-*[\d.]+-*>) ?)+$/;
const REFERENCE = /(\{[\w-]+\})/;

/** Asciidoctor acts on a directive even in code. */
export const asCode = (line: string): string => (DIRECTIVE.test(line) ? `\\${line}` : line);

/** A line of source, with the reviewer's change to what it is exported as. */
function mergeLine(written: string, exported: string, edited: string): string {
  if (written.trimEnd() === exported) return edited;
  const [callouts = ""] = CALLOUTS.exec(written) ?? [];
  if (callouts && !CALLOUTS.test(edited)) throw new Unplaceable("It removes a callout");
  const [code = "", old = "", changed = ""] = [written, exported, edited].map((line) =>
    callouts ? line.replace(CALLOUTS, "") : line,
  );
  const parts = code.split(REFERENCE);
  const pattern = parts.map((part, at) => (at % 2 ? "(.*?)" : `(${part.replace(/[^\w\s]/g, "\\$&")})`)).join("");
  const values = parts.length < 20 ? new RegExp(`^${pattern}$`).exec(old)?.slice(1) : undefined;
  if (!values) throw new Unplaceable("The line of code has markup, which its export does not show");
  // What stays of the line, as `[offset in the export, offset in the reviewer's]`, tells which values still stand.
  const stays = new Map<number, number>();
  let [from, start] = [0, 0];
  for (const { added, removed, value } of diffWordsWithSpace(old, changed)) {
    if (!added && !removed) for (let at = 0; at < value.length; at++) stays.set(from + at, start + at);
    [from, start] = [from + (added ? 0 : value.length), start + (removed ? 0 : value.length)];
  }
  let [merged, end] = [changed, old.length];
  for (let at = parts.length - 1; at >= 0; at--) {
    const value = values[at] ?? "";
    end -= value.length;
    const now = stays.get(end);
    if (at % 2 && now !== undefined && changed.startsWith(value, now))
      merged = merged.slice(0, now) + parts[at] + merged.slice(now + value.length);
  }
  return merged + callouts;
}

/** Changes the lines of code that the reviewer changed. Nothing is returned if there are none. */
export function recode(
  manual: Manual,
  passage: SourcePassage,
  old: string[],
  edited: string[],
  trust: Trust,
): Effect | undefined {
  const keyOf = (line: string): string => {
    const plain = line.replace(CALLOUTS, (callouts) => (trust.isExport ? callouts : ""));
    return trust.isExport ? plain : plain.replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replaceAll("\t", "    ");
  };
  const hunks = hunksOf(old.map(keyOf), edited.map(keyOf));
  if (hunks.length === 0) return undefined;
  const { spots, code = [] } = passage;
  if (spots?.length !== old.length) throw new Unplaceable("Its lines in the module cannot be told");
  const operations: Operation[] = [];
  const after = [...code];
  for (const { from, to, start, end } of hunks.toReversed()) {
    const lines = edited
      .slice(start, end)
      .map((line, at) => (from + at < to ? mergeLine(code[from + at] ?? "", old[from + at] ?? "", line) : line));
    after.splice(from, to - from, ...lines);
    spots.slice(from, to).forEach(({ line, from: column, to: last }, at) => {
      const text = lines[at];
      const isWhole = column === 0;
      operations.push(
        text === undefined
          ? { kind: "remove", line }
          : { kind: "replace", line, from: column, to: last, text: isWhole ? asCode(text) : text },
      );
    });
    const { line, from: column } = spots[Math.max(0, to - 1)] as Spot;
    const indent = /^\s*/.exec(manual.lines[line]?.text.slice(0, column) ?? "")?.[0] ?? "";
    const more = lines.slice(to - from).map((text) => asCode(text && indent + text));
    if (more.length > 0) operations.push({ kind: to === 0 ? "before" : "after", line, lines: more });
  }
  return { operations, becomes: [passage, { words: [], code: after }] };
}
