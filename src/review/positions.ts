import type { Excerpt } from "../markup/asciidoc/sources.ts";
import { holds } from "../workspace/reading-order.ts";
import type { Operation } from "./edit.ts";
import { ATTRIBUTE_ENTRY, BLOCK_ATTRIBUTES, COMMENT } from "./locate.ts";
import type { Manual } from "./manual.ts";
import type { SourceSection } from "./source.ts";

const OPENS_CONDITION = /^(ifn?def::\S*\[\]|ifeval::\[.*\])\s*$/;
const CLOSES = /^(endif::\S*\[\]|\/\/ *end::\S+)\s*$/;

/** The line of the `include::` that brings in the line with this index. */
function includeLineOf({ lines }: Manual, line: number): number {
  const from = lines[line]?.excerpt.call?.from;
  let at = line;
  while (at > 0 && lines[at]?.excerpt !== from) at--;
  return at;
}

/** The next line of the same file. */
function following({ lines }: Manual, line: number): number | undefined {
  const { excerpt } = lines[line] ?? {};
  let at = line + 1;
  while (excerpt && lines[at]?.excerpt !== excerpt && holds(excerpt, lines[at]?.excerpt)) at++;
  return lines[at] && lines[at]?.excerpt === excerpt ? at : undefined;
}

/** Moves past the conditions and tagged regions that end after a line, so that new text is not caught in them. */
export function pastConditions(manual: Manual, line: number, limit = Infinity): number {
  let [last, depth] = [line, 0];
  for (let at = following(manual, line); at !== undefined && at < limit; at = following(manual, at)) {
    const text = manual.lines[at]?.text ?? "";
    // What stands between a condition and the next text is its other branch.
    if (OPENS_CONDITION.test(text) && (depth > 0 || (last > line && last === at - 1))) depth++;
    else if (CLOSES.test(text)) {
      depth = Math.max(0, depth - 1);
      if (depth === 0) last = at;
    } else if (depth === 0 && text.trim()) break;
  }
  return last;
}

/** The line after which to add: that line itself, or the include that brought it, for as long as `leaves` says. */
export function outOfIncludes(manual: Manual, line: number, leaves: (excerpt: Excerpt) => boolean): number {
  let at = line;
  for (let one = manual.lines[at]?.excerpt; one?.call && leaves(one); one = one.call.from)
    at = includeLineOf(manual, at);
  return at;
}

/** The last line of a heading, with the attributes and the author under it. */
export function endOfHeading({ lines }: Manual, { heading, parts, level }: SourceSection): number {
  let line = heading.part.end;
  const limit = parts[0]?.start ?? lines.length;
  const belongs = (text = ""): boolean =>
    ATTRIBUTE_ENTRY.test(text) || (level === 0 && text.trim() !== "" && !BLOCK_ATTRIBUTES.test(text));
  while (line + 1 < limit && lines[line + 1]?.excerpt === lines[line]?.excerpt && belongs(lines[line + 1]?.text))
    line++;
  return line;
}

/** Moves past the attributes that an assembly sets before its includes, such as `context`. */
export function pastAttributes(manual: Manual, line: number): number {
  let last = line;
  for (let at = following(manual, line); at !== undefined; at = following(manual, at)) {
    const text = manual.lines[at]?.text.trim() ?? "";
    if (ATTRIBUTE_ENTRY.test(text) && !/^:!?leveloffset|parent-context/.test(text)) last = at;
    else if (text && !COMMENT.test(text)) break;
  }
  return last;
}

/** Adds a block after a line, with a blank line on each side. */
export function blockAfter(manual: Manual, line: number, lines: string[]): Operation {
  const next = manual.lines[following(manual, line) ?? -1]?.text.trim();
  const needsBlank = next && !/^([-=*_]{4,}|--|endif::.*)$/.test(next);
  return { kind: "after", line, lines: ["", ...lines, ...(needsBlank ? [""] : [])] };
}
