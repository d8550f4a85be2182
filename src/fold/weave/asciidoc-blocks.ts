import { type Block, closingLine, codeBlock, type Grammar, linesOf, spacedBlock } from "./blocks.ts";

const VERBATIM = /^(-{4,}|\.{4,}|\+{4,}|[,:]={3,}|```(?=\w*\s*$))(?:(?<=`)\w*)?\s*$/;
const COMPOUND = /^(={4,}|\*{4,}|_{4,}|--|[|!]={3,})\s*$/;
const COMMENT = /^(\/{4,})\s*$/;
/** A heading, an attribute entry, a block macro or a comment. */
const STANDS_ALONE = /^(=+ |:!?[\w-]+!?:(?!.*\\$)|\w+::\S*\[.*\]\s*$|\/\/)/m;
/** A list's item, a term, a callout, a row with several cells, or what joins a block to an item. */
const STARTS_PART = /^(\s*([*.]+|-|\d+\.|<(\d+|\.)>)\s|.*\S(:{2,4}|;;)(\s|$)|\|.*[^\\]\||\+\s*$)/;
/** These say something of the block below, and so go with it. */
const LEADS_IN = /^(\+|\[.*\]|\.[^\s.].*)\s*$/;

/** 1 for a line that opens a condition, and -1 for one that closes it. */
export const conditionDepth = (line: string): number =>
  Number(/^(ifn?def::\S+\[\]|ifeval::\[.*\])\s*$/.test(line)) - Number(/^endif::\S*\[\]/.test(line));

const GRAMMAR: Grammar = {
  enclosedAt(lines, at) {
    const line = lines[at] ?? "";
    const delimiter = (VERBATIM.exec(line) ?? COMPOUND.exec(line) ?? COMMENT.exec(line))?.[1];
    const end = delimiter
      ? lines.findIndex((other, index) => index > at && other.trimEnd() === delimiter)
      : closingLine(lines, at, conditionDepth);
    if (end === undefined || end < 0) return undefined;
    const own = lines.slice(at, end + 1);
    const hasDirectives = own.some((one) => conditionDepth(one) !== 0);
    if (COMMENT.test(line) || (VERBATIM.test(line) && hasDirectives))
      return [{ text: own.join(""), literal: true }, end + 1];
    if (VERBATIM.test(line)) return [codeBlock(own, true), end + 1];
    return [spacedBlock(own.slice(1, -1), GRAMMAR, line, lines[end]), end + 1];
  },
  startsPart: (line, before) =>
    !LEADS_IN.test(before) && (STARTS_PART.test(line) || [line, before].some((one) => STANDS_ALONE.test(one))),
};

export function asciidocBlocks(text: string): Block {
  return spacedBlock(linesOf(text), GRAMMAR);
}
