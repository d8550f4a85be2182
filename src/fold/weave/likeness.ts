/** The distinct lines of a text, and their length together. */
export interface Lines {
  lines: Set<string>;
  size: number;
}

export function distinctLines(text: string): Lines {
  const lines = new Set(text.split("\n").map((line) => line.trim()));
  return { lines, size: [...lines].reduce((sum, line) => sum + line.length, 0) };
}

/** The share of their text that is in lines that both have, from 0 to 1. */
export function sharedLines(one: Lines, other: Lines): number {
  let shared = 0;
  for (const line of one.lines) if (other.lines.has(line)) shared += line.length;
  return (2 * shared) / Math.max(1, one.size + other.size);
}
