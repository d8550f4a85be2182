// A text as the parts that a condition may wrap whole.

/** How the parts of a group stand: between blank lines, on adjoining lines, or as lines of code. */
export type Layout = "spaced" | "adjoining" | "verbatim";

export interface Block {
  /** Whole lines, each with its line end. */
  text: string;
  /** The blank lines before it. */
  gap?: string;
  /** No variable would be filled in here. */
  literal?: boolean;
  isCode?: boolean;
  inner?: { layout: Layout; open: string; close: string; blocks: Block[] };
}

/** What a markup says of its lines. */
export interface Grammar {
  /** The block that starts at a line and runs to a delimiter, blank lines and all, with the index after it. */
  enclosedAt(lines: readonly string[], at: number): [block: Block, end: number] | undefined;
  /** Whether a line starts a part, such as a list item or a row, and does not continue the line before it. */
  startsPart(line: string, before: string): boolean;
  /** Whether a blank line between two lines would change nothing. `first` starts the run. */
  mayPart?(line: string, before: string, first: string): boolean;
}

/** A no-break space is text to both markups. */
export const isBlank = (line = ""): boolean => !/[^ \t\n]/.test(line);
export const linesOf = (text: string): string[] => text.match(/[^\n]*\n/g) ?? [];

function group(layout: Layout, open: string, blocks: Block[], close: string): Block {
  const text = open + blocks.map((block) => (block.gap ?? "") + block.text).join("") + close;
  return { text, inner: { layout, open, close, blocks } };
}

/** A code block, from its first delimiter to its last. */
export function codeBlock(lines: readonly string[], literal = false): Block {
  const code = lines.slice(1, -1).map((text) => ({ text, literal, isCode: true }));
  return group("verbatim", lines[0] ?? "", code, lines.at(-1) ?? "");
}

/** Lines as runs between blank lines, each made of its parts. */
export function spacedBlock(lines: readonly string[], grammar: Grammar, open = "", close = ""): Block {
  const runs: Block[] = [];
  let [at, gap] = [0, ""];
  while (at < lines.length) {
    if (isBlank(lines[at])) {
      gap += lines[at++];
      continue;
    }
    const parts: Block[] = [];
    const first = lines[at] ?? "";
    const hasEnded = (): boolean =>
      isBlank(lines[at]) ||
      (parts.length > 0 && Boolean(grammar.mayPart?.(lines[at] ?? "", lines[at - 1] ?? "", first)));
    for (let growing: Block | undefined; !hasEnded(); ) {
      const [line = "", enclosed] = [lines[at], grammar.enclosedAt(lines, at)];
      if (enclosed) parts.push(enclosed[0]);
      else if (growing && !grammar.startsPart(line, lines[at - 1] ?? "")) growing.text += line;
      else parts.push({ text: line });
      [growing, at] = enclosed ? [undefined, enclosed[1]] : [parts.at(-1), at + 1];
    }
    runs.push({ ...group("adjoining", "", parts, ""), gap });
    gap = "";
  }
  const [first] = runs;
  const lead = first?.gap ?? "";
  if (first) first.gap = "";
  return group("spaced", open + lead, runs, gap + close);
}

/** The index of the line that closes what a line opens, where such pairs nest. `change` counts opened less closed. */
export function closingLine(
  lines: readonly string[],
  at: number,
  change: (line: string) => number,
): number | undefined {
  for (let [end, depth] = [at, 0]; end < lines.length; end++) {
    depth += change(lines[end] ?? "");
    if (depth <= 0) return end > at ? end : undefined;
  }
  return undefined;
}
