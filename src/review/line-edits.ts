import type { LineEdit } from "../workspace/file-change.ts";
import type { Edit, Operation } from "./edit.ts";
import { placeOfLine } from "./manual.ts";

/** Gives the one name of a file that may be reached by several. */
export type RealName = (file: string) => string;

/** Equal for two edits that do the same to the same lines, as they do when a snippet is edited in both its places. */
export function signatureOf({ manual, operations = [] }: Edit, realName: RealName): string {
  const placed = operations.map((operation) => {
    const { file, line } = manual ? placeOfLine(manual, operation.line) : { file: "", line: 0 };
    return { ...operation, line, file: realName(file) };
  });
  return JSON.stringify(placed);
}

function lineAfter(text: string, operations: Operation[]): string[] {
  const added = (kind: "before" | "after"): string[] =>
    operations
      .flatMap((one) => (one.kind === kind ? [one.lines] : []))
      .flatMap((lines, at, all) => (lines[0] === "" && all[at - 1]?.at(-1) === "" ? lines.slice(1) : lines));
  const replacements = operations.filter((one) => one.kind === "replace").sort((a, b) => b.from - a.from);
  const changed = replacements.reduce(
    (line, { from, to, text: words }) => line.slice(0, from) + words + line.slice(to),
    text,
  );
  return [
    ...added("before"),
    ...(operations.some(({ kind }) => kind === "remove") ? [] : [changed]),
    ...added("after"),
  ];
}

/** What some edits do to each file that exists. */
export function lineEditsOf(edits: readonly Edit[], realName: RealName): Map<string, LineEdit[]> {
  const lines = new Map<string, Map<number, { text: string; operations: Operation[] }>>();
  const distinct = new Map(edits.map((edit) => [signatureOf(edit, realName), edit]));
  for (const { manual, operations = [] } of distinct.values()) {
    for (const operation of operations) {
      const read = manual?.lines[operation.line];
      if (!read) continue;
      const [file, index] = [realName(read.place.file), (read.place.line ?? 1) - 1];
      const ofFile = lines.get(file) ?? new Map();
      lines.set(file, ofFile);
      if (!ofFile.get(index)?.operations.push(operation))
        ofFile.set(index, { text: read.text, operations: [operation] });
    }
  }
  return new Map(
    [...lines].map(([file, changed]) => [
      file,
      [...changed].map(([start, { text, operations }]) => ({
        start,
        end: start + 1,
        lines: lineAfter(text, operations),
      })),
    ]),
  );
}

export function editedText(text: string, edits: readonly LineEdit[]): string {
  const lines = text.split("\n").map((line) => [line]);
  for (const { start, lines: changed } of edits) lines[start] = changed;
  return lines.flat().join("\n");
}
