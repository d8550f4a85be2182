import { TITLE_OF_TARGET } from "../markup/html/link-slots.ts";
import { linkOf, type Word } from "./words.ts";

// A reviewer's words differ from an export's in ways that are none of the reviewer's doing. These undo them.

export const withoutMarks = (word: Word, marks: readonly string[]): Word => ({
  ...word,
  marks: word.marks.filter((mark) => !marks.includes(mark)),
});

/** The marks that a converter puts on a whole passage, as it sets titles, terms and header cells in bold. */
export function stylesOf(versions: Word[][], written: Word[]): string[] {
  const onAll = (words: Word[]): string[] =>
    words[0]?.marks.filter((mark) => words.every(({ marks }) => marks.includes(mark))) ?? [];
  return versions.flatMap(onAll).filter((mark) => !onAll(written).includes(mark) && !mark.startsWith("link:"));
}

/** The text of a link to another document is its title, which only a build of the whole site knows. */
export function isUnknownTitle(words: readonly Word[]): boolean {
  const text = words.map((word) => word.text).join("");
  return (
    text.includes(TITLE_OF_TARGET) ||
    (/^\[.*\]$/.test(text) && words.every((word) => linkOf(word) === `#${text.slice(1, -1)}`))
  );
}

function linksIn(words: readonly Word[]): Word[][] {
  const links: Word[][] = [];
  words.forEach((word, at) => {
    const href = linkOf(word);
    if (href === undefined) return;
    if (at > 0 && linkOf(words[at - 1] as Word) === href) links.at(-1)?.push(word);
    else links.push([word]);
  });
  return links;
}

/** Puts the export's placeholder where the reviewer has the title of another document. */
export function withoutTitles(old: readonly Word[], edited: Word[]): Word[] {
  const [oldLinks, links] = [linksIn(old), linksIn(edited)];
  const replaced = new Map<Word, Word[]>();
  oldLinks.forEach((link, at) => {
    if (!isUnknownTitle(link)) return;
    const name = /([^/#]+?)(\.adoc)?$/.exec(linkOf(link[0] as Word) ?? "")?.[1] ?? "";
    const isIt = ([first]: Word[]): boolean => Boolean(first && !replaced.has(first) && linkOf(first)?.includes(name));
    const title = links.length === oldLinks.length ? links[at] : links.find(isIt);
    title?.forEach((word, index) => {
      replaced.set(word, index > 0 ? [] : link.with(0, { ...(link[0] as Word), spaced: word.spaced }));
    });
  });
  return edited.flatMap((word) => replaced.get(word) ?? word);
}

function sameAddress(a: string, b: string): boolean {
  const plain = (href: string): string => (URL.canParse(href) ? new URL(href).href : href).replace(/\/(?=$|[?#])/, "");
  return plain(a) === plain(b);
}

/** A link within the site is exported, and published, under another address than it is written with. */
export function withOwnLinks(old: Word[], edited: Word[], kept: Map<number, number>, isExport: boolean): Word[] {
  const own = new Map<string, string>();
  for (const [a, b] of kept) {
    const [was, now] = [linkOf(old[a] as Word), linkOf(edited[b] as Word)];
    if (was === undefined || now === undefined) continue;
    const isRetargeted = isExport && was.startsWith("#") && !now.endsWith(was);
    const isInternal = !/^(https?|ftp|irc|mailto):/.test(was);
    if ((isInternal && !isRetargeted) || sameAddress(was, now)) own.set(`link:${now}`, `link:${was}`);
  }
  return edited.map((word) => ({ ...word, marks: word.marks.map((mark) => own.get(mark) ?? mark) }));
}
