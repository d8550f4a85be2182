import { type Report, warning } from "../diagnostics/diagnostic.ts";
import type { Insertion } from "../template/template.ts";
import { type Block, findBlocks, isWithin } from "./blocks.ts";
import { samplesOf } from "./lost-markers.ts";

/** A target's own `_liquid` blocks, on their lines. One in a code sample only shows how to write one. */
export function ownLiquidOf(
  lines: readonly string[],
  file: string,
  prefix: string,
  isCanonical: (block: Block) => boolean,
  report: Report,
): Insertion | undefined {
  const { blocks, problems } = findBlocks(lines, file, prefix);
  if (problems.length > 0) return undefined;
  const samples = samplesOf(lines, file);
  const own = blocks.filter((block) => {
    if (block.name !== "_liquid" || samples[block.open] !== -1) return false;
    if (!isWithin(block, isCanonical)) return true;
    const message = "This _liquid block is inside one that the prime fills, so it is replaced and does not run";
    report(warning("unknown-block", message, { file, line: block.open + 1 }, "Write it outside that block."));
    return false;
  });
  const kept = lines.map((line, at) => (own.some(({ open, close }) => open < at && at < close) ? line : ""));
  return own.length > 0 ? { file, text: kept.join("\n") } : undefined;
}
