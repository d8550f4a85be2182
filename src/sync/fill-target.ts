import { type Diagnostic, error, hasErrors, warning } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { LineEdit } from "../workspace/file-change.ts";
import { type Block, findBlocks, isWithin } from "./blocks.ts";
import { findLostMarkers } from "./lost-markers.ts";

/** What a prime gives its targets: the lines of each canonical block, by name. */
export interface Canon {
  file: string;
  prefix: string;
  contents: Map<string, string[]>;
}

export interface BlockEdit extends LineEdit {
  name: string;
}

export interface FilledTarget {
  /** One for each block that has drifted. */
  edits: BlockEdit[];
  lines: string[];
  problems: Diagnostic[];
}

/** The canonical block that `name` stands in for, as `local-intro` does for `universal-intro`. */
function overriddenBy(name: string, { prefix, contents }: Canon): string | undefined {
  if (name.startsWith(prefix)) return undefined;
  const suffixOf = (canonical: string): string => canonical.slice(prefix.length).replace(/^[-_.]/, "");
  return [...contents.keys()]
    .filter((canonical) => ["-", "_", "."].some((joint) => name.endsWith(joint + suffixOf(canonical))))
    .sort((a, b) => b.length - a.length)[0];
}

/** The prime's content for a block. The target's markers and overrides hold for the blocks inside it too. */
function contentFor(block: Block, blocks: Block[], lines: readonly string[], canon: Canon): string[] {
  const content = canon.contents.get(block.name) ?? [];
  const inner = findBlocks(content, canon.file, canon.prefix);
  if (inner.problems.length > 0) return content;
  const own = blocks.filter((other) => isWithin(other, (ancestor) => ancestor === block));
  const pieces = content.map((line) => [line]);
  let overriddenUpTo = -1;
  for (const { name, open, close } of inner.blocks) {
    if (open < overriddenUpTo) continue;
    const same = own.find((other) => other.name === name);
    const isPrimes = (other: Block): boolean => inner.blocks.some((one) => one.name === other.name);
    const override = own.find((other) => !isPrimes(other) && overriddenBy(other.name, canon) === name);
    if (same) [pieces[open], pieces[close]] = [[lines[same.open] ?? ""], [lines[same.close] ?? ""]];
    else if (override) {
      pieces.fill([], open, close + 1);
      pieces[open] = lines.slice(override.open, override.close + 1);
      overriddenUpTo = close;
    } else if (name.startsWith(canon.prefix) && blocks.some((other) => other.name === name)) {
      // The target has this block in another place, and may have it only once.
      [pieces[open], pieces[close]] = [[], []];
    }
  }
  return pieces.flat();
}

function unsharedBlocks(blocks: Block[], file: string, canon: Canon): Diagnostic[] {
  const present = new Set(blocks.flatMap(({ name }) => [name, overriddenBy(name, canon) ?? name]));
  const lacking = [...canon.contents.keys()].filter((name) => !present.has(name));
  const isCanonical = ({ name }: Block): boolean => canon.contents.has(name);
  const unknown = blocks.filter(
    (block) => block.name.startsWith(canon.prefix) && !isCanonical(block) && !isWithin(block, isCanonical),
  );
  return [
    ...lacking.map((name) => {
      const local = `local-${name.slice(canon.prefix.length).replace(/^-/, "")}`;
      const hint = `Add tag::${name}[] and end::${name}[], each in a comment on its own line, or a block named ${local} to go without it.`;
      return warning("missing-block", `This file lacks the block ${name}`, { file, line: 1 }, hint);
    }),
    ...unknown.map(({ name, open }) => {
      const hint = didYouMean(name, lacking, 2) ?? "It is left as it is. Add it to the prime, or change its prefix.";
      return warning("unknown-block", `The prime has no block ${name}`, { file, line: open + 1 }, hint);
    }),
  ];
}

/** Works out what a target is with the prime's blocks in it. It has no edits when there is an error. */
export function fillTarget(lines: string[], file: string, canon: Canon): FilledTarget {
  const { blocks, problems } = findBlocks(lines, file, canon.prefix);
  if (hasErrors(problems)) return { edits: [], lines, problems };
  const isCanonical = ({ name }: Block): boolean => canon.contents.has(name);
  const edits = blocks
    .filter((block) => isCanonical(block) && !isWithin(block, isCanonical))
    .map((block) => {
      const { name, open, close } = block;
      return { name, start: open + 1, end: close, lines: contentFor(block, blocks, lines, canon) };
    })
    .filter(({ start, end, lines: wanted }) => {
      return wanted.length !== end - start || wanted.some((line, at) => line !== lines[start + at]);
    });
  const replaced = blocks.filter(({ open }) => edits.some(({ start }) => start === open + 1));
  const lost = findLostMarkers(lines, file, replaced, canon.contents);
  if (lost.length > 0) return { edits: [], lines, problems: lost };
  const filled = [
    ...edits.flatMap((edit, at) => lines.slice(edits[at - 1]?.end ?? 0, edit.start).concat(edit.lines)),
    ...lines.slice(edits.at(-1)?.end ?? 0),
  ];

  const after = findBlocks(filled, file, canon.prefix);
  const [fault] = after.problems;
  if (fault) {
    const message = `The prime's text would spoil this file's markers: ${fault.message}`;
    const hint = "Look for markers in the data, or in what the prime includes.";
    return { edits: [], lines, problems: [error(fault.code, message, { file, line: edits[0]?.start }, hint)] };
  }
  // Lines are those of the file as it is now, which is all that a run that writes nothing leaves to look at.
  const placed = after.blocks.map((block) => ({
    ...block,
    open: blocks.find(({ name }) => name === block.name)?.open ?? 0,
  }));
  return { edits, lines: filled, problems: unsharedBlocks(placed, file, canon) };
}
