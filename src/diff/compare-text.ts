import { diffArrays } from "diff";
import type { TextLine } from "./article-text.ts";
import type { DiffPart, DiffPassage } from "./release-diff.ts";

type Alike = (before: string, after: string) => boolean;

const CONTEXT_WORDS = 8;
/** Past this many edits two texts are simply different, and finding the least would take minutes. */
const MOST_EDITS = 3000;
/** Lines that share less of their words than this are not one line reworded. */
const LEAST_SHARED = 0.4;

/** A line break with the indentation after it, a word, or a sign. Each but the first takes the spaces before it. */
const TOKEN =
  /\n[ \t]*|[ \t]*(?:[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[^\s,;()"“”[\]{}/=&]*[^\s,;()"“”[\]{}/=&.:!?]|[^\n])/gu;

function compare<T>(
  before: T[],
  after: T[],
  comparator: (a: T, b: T) => boolean,
): { kind: DiffPart["kind"]; items: T[] }[] {
  const changes = diffArrays(before, after, { comparator, maxEditLength: MOST_EDITS });
  if (changes)
    return changes.map(({ added, removed, value }) => ({
      kind: added ? "added" : removed ? "removed" : "same",
      items: value,
    }));
  return [
    { kind: "removed", items: before },
    { kind: "added", items: after },
  ];
}

/** Joins changes that only a short word parts, and puts what was removed before what was added. */
function tidy(parts: DiffPart[]): DiffPart[] {
  const tidied: DiffPart[] = [];
  const pending = { removed: "", added: "" };
  const flush = (): void => {
    for (const kind of ["removed", "added"] as const) if (pending[kind]) tidied.push({ kind, text: pending[kind] });
    pending.removed = pending.added = "";
  };
  parts.forEach(({ kind, text }, at) => {
    const isBridge =
      kind === "same" && pending.removed && pending.added && at < parts.length - 1 && /^ ?\S{1,3}$/.test(text);
    if (isBridge) for (const side of ["removed", "added"] as const) pending[side] += text;
    else if (kind !== "same") pending[kind] += text;
    else {
      flush();
      tidied.push({ kind, text });
    }
  });
  flush();
  return tidied;
}

function compareWords(before: string, after: string, alike: Alike): DiffPart[] {
  const [old = [], now = []] = [before, after].map((text) => text.match(TOKEN) ?? []);
  const bare = (token: string): string => (token.startsWith("\n") ? token : token.trimStart());
  const parts = compare<string>(old, now, (a, b) => alike(bare(a), bare(b))).map(({ kind, items }) => ({
    kind,
    text: items.join(""),
  }));
  const shared = parts.reduce((sum, { kind, text }) => sum + (kind === "same" ? text.trim().length : 0), 0);
  const shortest = Math.min(before.length, after.length);
  const related = shared >= shortest * LEAST_SHARED || shortest < 80;
  // When no word differs, the spaces between them do.
  if (related && parts.some(({ kind }) => kind !== "same")) return tidy(parts);
  return [
    { kind: "removed", text: before },
    { kind: "added", text: after },
  ];
}

function lastWords(text: string): string {
  const words = text.slice(text.trimEnd().lastIndexOf("\n") + 1).split(/(?<=\S)(?= )/);
  return words.length > CONTEXT_WORDS ? `…${words.slice(-CONTEXT_WORDS).join("")}` : words.join("");
}

function firstWords(text: string): string {
  const words = (/^\n?.*/.exec(text)?.[0] ?? "").split(/(?<=\S)(?= )/);
  return words.length > CONTEXT_WORDS ? `${words.slice(0, CONTEXT_WORDS).join("")} …` : words.join("");
}

/** Cuts unchanged text down to a few words beside each change. */
function shorten(parts: DiffPart[]): DiffPart[] {
  const shortened = parts.map(({ kind, text }, at) => {
    if (kind !== "same") return { kind, text };
    if (at === 0) return { kind, text: lastWords(text) };
    if (at === parts.length - 1) return { kind, text: firstWords(text) };
    const isLong = text.split(" ").length > CONTEXT_WORDS * 3;
    return {
      kind,
      text: isLong ? `${firstWords(text).replace(/ …$/, "")} … ${lastWords(text).replace(/^… /, "")}` : text,
    };
  });
  return shortened.filter(({ text }) => text);
}

/** The passages in which two pages differ. Lines are compared first, then the words of those that changed. */
export function compareArticles(before: TextLine[], after: TextLine[], alike: Alike): DiffPassage[] {
  const runs = compare(before, after, (a, b) => alike(a.text, b.text));
  const textOf = (lines: TextLine[] = []): string => lines.map(({ text }) => `\n${text}`).join("");
  const passages: DiffPassage[] = [];
  let section: string | undefined;
  let above: TextLine | undefined;
  let changed: Record<"removed" | "added", TextLine[]> = { removed: [], added: [] };
  const passHeadings = (lines: TextLine[]): void => {
    section = lines.findLast(({ isHeading }) => isHeading)?.text ?? section;
  };

  for (const { kind, items } of [...runs, { kind: "same" as const, items: [] }]) {
    if (kind !== "same") {
      changed[kind] = items;
      continue;
    }
    const [removed, added] = [textOf(changed.removed), textOf(changed.added)];
    if (removed && added) passages.push({ section, parts: shorten(compareWords(removed, added, alike)) });
    else if (removed || added) {
      // Whole lines that come or go have no words of their own around them.
      const context: DiffPart[] = above && !above.isHeading ? [{ kind: "same", text: lastWords(above.text) }] : [];
      passages.push({ section, parts: [...context, { kind: added ? "added" : "removed", text: removed + added }] });
    }
    passHeadings([...changed.added, ...items]);
    above = items.at(-1);
    changed = { removed: [], added: [] };
  }
  return passages.map(({ section, parts }) => ({ section, parts: withoutOpeningBreak(parts) }));
}

/** Each line was given a break before it, which the first on each side does not need. */
function withoutOpeningBreak(parts: DiffPart[]): DiffPart[] {
  const [first, second] = parts;
  const opening = first?.kind === "removed" && second?.kind === "added" ? 2 : 1;
  return parts
    .map(({ kind, text }, at) => ({ kind, text: at < opening ? text.replace(/^\n/, "") : text }))
    .filter(({ text }) => text);
}
