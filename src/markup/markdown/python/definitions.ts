import { append, isolate, outdentEach, type Reading, type Rule, type Step, takeIndented } from "./tree.ts";

const FOOTNOTE = /^ {0,3}\[\^([^\]]*)\]: *(.*)$/m;
const ABBREVIATION = /^\*\[([^\\\n]+?)\] ?: *\n? *(\S.*)$/gm;
const REFERENCE = /^ {0,3}\[([^[\]]*)\]: *(?:\n *)?(\S+) *(?:(?:\n *)?(?:(["'])(.*)\3|\((.*)\)) *)?$/gm;

/** Definitions may stand on any line of a chunk, and the lines between them are read on their own. */
function takeEach(chunk: string, pattern: RegExp, { rest }: Step, take: (match: RegExpExecArray) => void): boolean {
  const between: string[] = [];
  let copied = 0;
  for (const match of chunk.includes("]") ? chunk.matchAll(pattern) : []) {
    between.push(chunk.slice(copied, match.index));
    copied = match.index + match[0].length;
    take(match);
  }
  if (copied === 0) return false;
  for (const text of [...between, chunk.slice(copied)].reverse())
    if (text.trim()) rest.push(text.replace(/^\n|\n$/g, ""));
  return true;
}

export const footnote: Rule = (chunk, step) => {
  const { reading, rest } = step;
  const match = reading.extensions.footnotes && FOOTNOTE.exec(chunk);
  if (!match) return false;
  const { length } = rest;
  isolate(match, step);
  const after = rest.length > length ? (rest.pop() ?? "") : "";
  const next = FOOTNOTE.exec(after)?.index;
  if (next !== undefined) rest.push(after.slice(next));
  const first = `${match[2]}\n${outdentEach(after.slice(0, next))}`.trim();
  reading.read(append(reading.notes, "footnote", match[1]), [first, ...takeIndented(rest)]);
  return true;
};

/** Tells markdown-it-abbr of one. A title of `""` takes it back. */
export function abbreviate({ state }: Reading, name: string, title: string): void {
  state.env.abbreviations ??= {};
  const known = state.env.abbreviations as Record<string, string>;
  if (!name.trim() || /^(""|''|)$/.test(title.trim())) delete known[`:${name.trim()}`];
  else known[`:${name.trim()}`] = title.trim();
}

export const abbreviations: Rule = (chunk, step) =>
  Boolean(step.reading.extensions.abbr) &&
  takeEach(chunk, ABBREVIATION, step, ([, name = "", title = ""]) => abbreviate(step.reading, name, title));

/** Unlike in CommonMark, the last definition of a label wins. */
export const references: Rule = (chunk, step) =>
  takeEach(chunk, REFERENCE, step, ([, label = "", url = "", , quoted, bracketed]) => {
    const { env, md } = step.reading.state;
    env.references ??= {};
    env.references[md.utils.normalizeReference(label)] = {
      href: url.replace(/^<|>$/g, ""),
      title: quoted ?? bracketed ?? "",
    };
  });
