import type { Element } from "domhandler";
import { type Edit, Unplaceable } from "./edit.ts";
import type { Manual } from "./manual.ts";
import { isWithin, type MarkdownPassage, type Passage } from "./passages.ts";
import { plainLinesOf } from "./remove-blocks.ts";
import { withoutTitles } from "./settle-words.ts";
import type { Part } from "./source.ts";
import { keyOf } from "./words.ts";
import { type BlockWriter, joinBlocks } from "./write-blocks.ts";

/** A block that the reviewer took out of its section. */
export interface Removal {
  manual: Manual;
  part?: Part;
  /** What the export showed of it. */
  exported: MarkdownPassage[];
  /** The edit that puts it back elsewhere, once one does. */
  takenBy?: { edit?: Edit };
}

function linesOf({ manual, part }: Removal): string[] | undefined {
  try {
    return part && !part.parent ? plainLinesOf(manual, part) : undefined;
  } catch (thrown) {
    if (thrown instanceof Unplaceable) return undefined;
    throw thrown;
  }
}

/**
 * Writes blocks that stand directly in a section. One that was taken out elsewhere
 * comes with its own source, and so keeps its attribute references, its id and its line breaks.
 */
export function writeOrMove(
  elements: readonly Element[],
  all: readonly MarkdownPassage[],
  writer: BlockWriter,
  removals: readonly Removal[],
  taker: NonNullable<Removal["takenBy"]>,
): { lines: string[]; passages: Passage[] } {
  const passagesIn = elements.map((element) => all.filter((passage) => isWithin(passage.element, element)));
  const blocks: string[][] = [];
  const passages: Passage[] = [];
  let written = 0;
  const writeUpTo = (end: number): void => {
    blocks.push(...writer.blocks(elements.slice(written, end)));
    passages.push(...passagesIn.slice(written, end).flat());
  };
  for (let at = 0; at < elements.length; at++) {
    if (at < written || passagesIn[at]?.length === 0) continue;
    const ahead = passagesIn.slice(at).flat();
    const endOf = ({ exported }: Removal): number =>
      passagesIn.findIndex((some) => some.at(-1) === ahead[exported.length - 1]) + 1;
    const fits = ({ exported }: Removal): boolean =>
      exported.every(({ words }, index) => keyOf(words) === keyOf(withoutTitles(words, ahead[index]?.words ?? [])));
    const moved = removals.find((one) => !one.takenBy && fits(one) && endOf(one) > at && linesOf(one));
    if (!moved) continue;
    writeUpTo(at);
    blocks.push(linesOf(moved) ?? []);
    passages.push(...(moved.part?.passages ?? []));
    moved.takenBy = taker;
    written = endOf(moved);
  }
  writeUpTo(elements.length);
  return { lines: joinBlocks(blocks, ""), passages };
}
