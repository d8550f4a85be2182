import { printable } from "../diagnostics/print.ts";
import type { DiffPart, DiffPassage, ReleaseDiff } from "./release-diff.ts";

const MARKS = { removed: ["[-", "-]", 31], added: ["{+", "+}", 32] } as const;

/** Marks each line on its own, as `git diff --word-diff` does. */
function formatPart({ kind, text }: DiffPart, colour: boolean): string {
  const lines = text.split("\n").map((line) => printable(line.replaceAll("\t", "  ")));
  if (kind === "same") return lines.join("\n");
  const [open, close, style] = MARKS[kind];
  const mark = (words: string): string =>
    colour ? `\u001b[${style}m${open}${words}${close}\u001b[0m` : open + words + close;
  return lines.map((line) => (line.trim() ? line.replace(/\S.*/s, mark) : line && mark(line))).join("\n");
}

function formatPassage({ parts }: DiffPassage, colour: boolean): string[] {
  const [first, second] = parts;
  const isWholeSwap = parts.length === 2 && first?.kind === "removed" && second?.kind === "added";
  const text = parts.map((part) => formatPart(part, colour)).join(isWholeSwap ? "\n" : "");
  // The bar also keeps a page's own `::error` from being a command to a CI runner.
  return text.split("\n").map((line) => `    | ${line}`.trimEnd());
}

export function countChanges({ added, removed, moved, changed }: ReleaseDiff): string {
  return `${added.length} added, ${removed.length} removed, ${moved.length} moved, ${changed.length} changed`;
}

export function formatDiff(diff: ReleaseDiff, colour: boolean): string {
  const bold = (text: string): string => (colour ? `\u001b[1m${printable(text)}\u001b[0m` : printable(text));
  const lists = {
    Added: diff.added.map(({ url, title }) => `${url}  ${title}`),
    Removed: diff.removed.map(({ url, title }) => `${url}  ${title}`),
    Moved: diff.moved.map(({ from, url }) => `${from} → ${url}`),
  };
  const blocks = Object.entries(lists)
    .filter(([, entries]) => entries.length > 0)
    .map(([name, entries]) => [bold(name), ...entries.map((entry) => `  ${printable(entry)}`)]);
  for (const { url, source, passages } of diff.changed) {
    const lines = passages.flatMap((passage, at) => {
      const isNewSection = passage.section && passage.section !== passages[at - 1]?.section;
      const lead = isNewSection ? [`  § ${printable(passage.section ?? "")}`] : at > 0 ? [""] : [];
      return [...lead, ...formatPassage(passage, colour)];
    });
    blocks.push([`${bold(`Changed ${url}`)}  ${printable(source)}`, ...lines]);
  }
  return blocks.map((lines) => `${lines.join("\n")}\n`).join("\n");
}
