let indexed = "";
let lineStarts: number[] = [0];

/** The line, from 1, that holds `offset`. The last text's index is kept, since look-ups come in runs. */
export function lineAt(text: string, offset: number): number {
  if (text !== indexed) {
    indexed = text;
    lineStarts = [0];
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lineStarts.push(at + 1);
  }
  let low = 0;
  let high = lineStarts.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((lineStarts[middle] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return low + 1;
}

export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** Removes the indentation that all lines with text share. */
export function dedent(text: string): string {
  const lines = text.split("\n");
  const shared = lines.reduce((least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least), Infinity);
  return shared === 0 || shared === Infinity ? text : lines.map((line) => line.slice(shared)).join("\n");
}
