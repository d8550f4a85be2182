import { hunksOf, keptBy } from "./align.ts";
import { withoutLostSigns } from "./artefacts.ts";
import { ADMONITION_LABEL, isImage, type MarkdownPassage, namesAround, wordsIn } from "./passages.ts";
import { keyOf, plainTextOf, WORD, type Word, withoutOpening, wordsOfText } from "./words.ts";

// A converter joins a term to its description, cuts code into paragraphs and flattens cells. The words are still
// in order, so they can be dealt out to the exported blocks again.

const keysOf = (words: readonly Word[]): string[] => words.map(({ key }) => key);
const isFragile = (passage: MarkdownPassage): boolean =>
  passage.isHtml ||
  /^(code|term)$/.test(passage.role) ||
  namesAround(passage).some((name) => /^(t[dh]|dd)$/.test(name));

/** Cuts a paragraph where it has swallowed the `:` of a description, or the label of an alert. */
function cutApart(passage: MarkdownPassage, isKnown: (words: Word[]) => boolean): MarkdownPassage[] {
  const { words } = passage;
  if (passage.code || isKnown(words)) return [passage];
  const colon = words.findIndex(
    ({ key, spaced, marks }, at) => key === ":" && (spaced || at === 0) && marks.length === 0 && words[at + 1]?.spaced,
  );
  const label = words.findIndex(
    ({ key }, at) => key === "[" && ADMONITION_LABEL.test(plainTextOf(words.slice(at, at + 4))),
  );
  if (colon === 0) return [{ ...passage, words: words.slice(1) }];
  const term = words.slice(0, Math.max(0, colon));
  const isTerm = colon > 0 && (isKnown(term) || term.every(({ marks }) => marks.length > 0));
  if (!isTerm && label < 1) return [passage];
  const rest = isTerm ? words.slice(colon + 1) : withoutOpening(words.slice(label), ADMONITION_LABEL);
  return [
    { ...passage, words: words.slice(0, isTerm ? colon : label), role: isTerm ? "term" : passage.role },
    ...(rest.length > 0 ? cutApart({ ...passage, words: rest, role: "text" }, isKnown) : []),
  ];
}

/** The lines of exported code with other words in them, if each change stays within a line. */
function codeWith(code: string[], words: Word[]): string[] | undefined {
  let text = code.join("\n");
  const found = [...text.matchAll(WORD)];
  const endOf = (at: number): number => (found[at]?.index ?? 0) + (found[at]?.[0].length ?? 0);
  for (const { from, to, start, end } of hunksOf(keysOf(wordsOfText(text)), keysOf(words)).toReversed()) {
    const added = words.slice(start, end);
    const isReplaced = from < to && start < end;
    const [first, last] = [isReplaced ? (found[from]?.index ?? 0) : endOf(from - 1), endOf(to - 1)];
    const isAtLineEnd = from === to && /^\s*\n/.test(text.slice(first));
    if (text.slice(first, last).includes("\n") || isAtLineEnd) return undefined;
    text = text.slice(0, first) + (!isReplaced && added[0]?.spaced ? " " : "") + plainTextOf(added) + text.slice(last);
  }
  return text.split("\n");
}

/** One of the reviewer's passages in the form of the exported one. */
function inFormOf(exported: MarkdownPassage, reviewed: MarkdownPassage): MarkdownPassage {
  if (!exported.code) return { ...reviewed, role: exported.role, code: undefined };
  const isTrusted = reviewed.code && !namesAround(reviewed).includes("td");
  const words = isTrusted ? reviewed.words : withoutLostSigns(exported.words, reviewed.words);
  const squeezed = (lines: string[]): string[] => lines.map((line) => keyOf(wordsOfText(line)));
  const isSameShape = !reviewed.code || reviewed.code.length === exported.code.length;
  const merged = isSameShape || keyOf(exported.words) === keyOf(words) ? codeWith(exported.code, words) : undefined;
  if (merged || !reviewed.code) return merged ? { ...reviewed, role: "code", code: merged } : reviewed;
  // Tabs and indents do not survive, so a line whose words are the same is the same.
  const code = [...reviewed.code];
  const kept = keptBy(hunksOf(squeezed(exported.code), squeezed(code)), exported.code.length);
  for (const [a, b] of kept) code[b] = exported.code[a] as string;
  return { ...reviewed, code };
}

const ownersOf = (passages: MarkdownPassage[]): number[] => passages.flatMap(({ words }, at) => words.map(() => at));

/** Gives each exported passage its share of the reviewer's words, unless it is unclear whose some are. */
function dealOut(exported: MarkdownPassage[], reviewed: MarkdownPassage[]): MarkdownPassage[] | undefined {
  const [old, words, owners, holders] = [wordsIn(exported), wordsIn(reviewed), ownersOf(exported), ownersOf(reviewed)];
  const hunks = hunksOf(keysOf(old), keysOf(words));
  const ownerOf = new Map([...keptBy(hunks, old.length)].map(([a, b]) => [b, owners[a]]));
  for (const { from, to, start, end } of hunks) {
    const [opens, closes] = [holders[start - 1] !== holders[start], holders[end - 1] !== holders[end]];
    const beside = [...(opens && !closes ? [] : [from - 1]), ...(closes && !opens ? [] : [from])];
    const fitting = new Set(from < to ? owners.slice(from, to) : beside.map((at) => owners[at]));
    if (start < end && (fitting.size > 1 || fitting.has(undefined))) return undefined;
    for (let at = start; at < end; at++) ownerOf.set(at, [...fitting][0]);
  }
  return exported.flatMap((passage, index) => {
    const own = words.flatMap((_, at) => (ownerOf.get(at) === index ? [at] : []));
    const holder = reviewed[holders[own[0] ?? -1] ?? -1];
    const share = own.map((at) => ({
      ...(words[at] as Word),
      spaced: words[at]?.spaced || holders[at] !== holders[at - 1],
    }));
    return holder ? inFormOf(passage, { ...holder, words: share, code: undefined }) : [];
  });
}

interface Group {
  from: number;
  to: number;
  start: number;
  end: number;
}

/** The runs of passages on both sides that have most of their words in common. */
function groupsOf(exported: MarkdownPassage[], reviewed: MarkdownPassage[]): Group[] {
  const [old, words, owners, holders] = [wordsIn(exported), wordsIn(reviewed), ownersOf(exported), ownersOf(reviewed)];
  const shared = new Map<string, [a: number, b: number, count: number]>();
  for (const [one, other] of keptBy(hunksOf(keysOf(old), keysOf(words)), old.length)) {
    const [a = 0, b = 0] = [owners[one], holders[other]];
    shared.set(`${a} ${b}`, [a, b, (shared.get(`${a} ${b}`)?.[2] ?? 0) + 1]);
  }
  const groups: Group[] = [];
  for (const [a, b, count] of shared.values()) {
    if (count * 2 < Math.min(exported[a]?.words.length ?? 0, reviewed[b]?.words.length ?? 0)) continue;
    const last = groups.at(-1);
    if (last && (a < last.to || b < last.end)) [last.to, last.end] = [a + 1, b + 1];
    else groups.push({ from: a, to: a + 1, start: b, end: b + 1 });
  }
  return groups;
}

function restoreRun(exported: MarkdownPassage[], reviewed: MarkdownPassage[]): MarkdownPassage[] {
  const restored = reviewed.map((passage) => [passage]);
  for (const { from, to, start, end } of groupsOf(exported, reviewed)) {
    const [old, own] = [exported.slice(from, to), reviewed.slice(start, end)];
    const isPair = old.length === 1 && own.length === 1;
    // Plain paragraphs and items survive, so it was the reviewer who split or joined them.
    const dealt = isPair
      ? [inFormOf(old[0] as MarkdownPassage, own[0] as MarkdownPassage)]
      : old.some(isFragile) && dealOut(old, own);
    if (dealt) restored.fill([], start, end)[start] = dealt;
  }
  return restored.flat();
}

/** The passages of a section that went through a converter, cut as the export had them. */
export function restoreBlocks(exported: MarkdownPassage[], converted: MarkdownPassage[]): MarkdownPassage[] {
  const known = new Set(exported.map(({ words }) => keyOf(words)));
  const isKnown = (words: Word[]): boolean => known.has(keyOf(words));
  const captions = new Set(exported.filter(isImage).map(({ words }) => keyOf(wordsOfText(words[0]?.text ?? ""))));
  // An image comes back with its alt text as a caption, or as nothing but that.
  const isCaption = ({ words }: MarkdownPassage, at: number): boolean =>
    captions.has(keyOf(words)) && (!isKnown(words) || keyOf(converted[at + 1]?.words ?? []) === keyOf(words));
  const reviewed = converted.flatMap((passage, at) => (isCaption(passage, at) ? [] : cutApart(passage, isKnown)));
  const hunks = hunksOf(
    ...([exported, reviewed].map((all) => all.map(({ words }) => keyOf(words))) as [string[], string[]]),
  );
  const restored = reviewed.map((passage) => [passage]);
  for (const [a, b] of keptBy(hunks, exported.length))
    restored[b] = [inFormOf(exported[a] as MarkdownPassage, reviewed[b] as MarkdownPassage)];
  for (const { from, to, start, end } of hunks.filter((hunk) => hunk.start < hunk.end))
    restored.fill([], start, end)[start] = restoreRun(exported.slice(from, to), reviewed.slice(start, end));
  return restored.flat();
}
