import type { MarkdownIt, StateBlock, StateCore } from "markdown-it";
import { endsParagraph, firstOf, indentIn, lineOf, pushInline } from "./state.ts";

const MOST_TERMS = 20;

function isDefinition(state: StateBlock, line: number): boolean {
  if (firstOf(state, line) !== ":") return false;
  return /^:\s+\S/.test(lineOf(state, line)) && indentIn(state, line) >= 0 && indentIn(state, line) < 4;
}

/** Takes all the terms above a definition but the last, which is the only one that markdown-it-deflist reads. */
function earlierTerms(state: StateBlock, start: number, end: number): boolean {
  let next = start + 1;
  for (; next < end && !state.isEmpty(next) && !isDefinition(state, next); next++) {
    if (indentIn(state, next) < 0 || next - start > MOST_TERMS) return false;
  }
  const definition = state.isEmpty(next) ? next + 1 : next;
  if (next - start < 2 || definition >= end || !isDefinition(state, definition)) return false;
  for (let line = start + 1; line < next; line++) {
    if (indentIn(state, line) >= 4 || endsParagraph(state, line, end)) return false;
  }
  state.push("dl_open", "dl", 1).meta = { joins: true };
  for (let line = start; line < next - 1; line++) {
    state.push("dt_open", "dt", 1);
    pushInline(state, lineOf(state, line).trim());
    state.push("dt_close", "dt", -1);
  }
  state.push("dl_close", "dl", -1).meta = { joins: true };
  state.line = next - 1;
  return true;
}

/** Joins those terms' own list to the lists on either side. */
function joinLists(state: StateCore): void {
  const { tokens } = state;
  if (!tokens.some(({ meta }) => meta?.joins)) return;
  const isSeam = (at: number): boolean =>
    tokens[at]?.type === "dl_close" &&
    tokens[at + 1]?.type === "dl_open" &&
    Boolean(tokens[at]?.meta ?? tokens[at + 1]?.meta);
  state.tokens = tokens.filter((_, at) => !isSeam(at) && !isSeam(at - 1));
}

/** Several terms with one definition, as in kramdown. */
export function sharedDefinitions(markdown: MarkdownIt): void {
  markdown.block.ruler.before("deflist", "earlier_terms", earlierTerms);
  markdown.core.ruler.after("block", "join_definition_lists", joinLists);
}
