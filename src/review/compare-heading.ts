import { withoutArtefacts } from "./artefacts.ts";
import { Conflict, type Effect, Unplaceable } from "./edit.ts";
import type { Topic } from "./manual.ts";
import { SECTION_NUMBER } from "./markdown-sections.ts";
import type { Match } from "./match-sections.ts";
import { mergeWords, type Trust } from "./merge-words.ts";
import { isReferredTo } from "./remove-blocks.ts";
import { reword } from "./reword.ts";
import { mergePassage } from "./three-way.ts";
import { keyOf, plainTextOf, type Word, withoutOpening } from "./words.ts";
import type { Setting } from "./write-inline.ts";

export const unnumbered = (words: Word[]): Word[] => withoutOpening(words, SECTION_NUMBER);

/** A heading is bold, or a link, by the converter's choice. */
export const unstyled = (words: Word[]): Word[] =>
  words.map((word) => ({ ...word, marks: word.marks.filter((mark) => mark === "code") }));

/** What the reviewer's heading does to the module's, if it was changed. */
export function headingEffect(match: Match, topic: Topic, setting: Setting, trust: Trust): Effect | undefined {
  const { heading, manual, id } = topic;
  const [exported, written] = [(match.was ?? topic).exported.heading, match.section.heading];
  const fold = (words: Word[]): string => (trust.isExport ? keyOf(words) : keyOf(words).toLowerCase());
  const plain = unstyled(trust.isExport ? written : withoutArtefacts(exported, written).words);
  // A title may start with a number of its own.
  const isNumbered = keyOf(topic.exported.heading) !== keyOf(heading.words);
  const own = isNumbered || !SECTION_NUMBER.test(plainTextOf(heading.words)) ? unnumbered : (words: Word[]) => words;
  const known = [exported, own(exported), heading.words].map(fold);
  if ([plain, unnumbered(plain)].some((words) => known.includes(fold(words)))) return undefined;
  if (match.was?.isNewer) throw new Conflict(plainTextOf(heading.words));

  const [was, now] = [{ words: own(exported) }, { words: own(topic.exported.heading) }];
  const { words } = mergePassage(was, now, { words: own(plain) }, false);
  const asPasted = { ...trust, isExport: false, marks: new Set<string>() };
  const fates = mergeWords(heading.pieces, heading.words, unstyled(words), asPasted);
  if (!fates) return undefined;
  const doubt = trust.doubts.about([{ words: exported }], [{ words: written }]);
  if (doubt) throw new Unplaceable(doubt);
  const effect = reword(manual, heading, fates, setting, asPasted);
  const lines = manual.lines.slice(heading.part.start, heading.part.end + 1);
  // An id that comes from the title would change with it, and break the links to it.
  if (id && !lines.some(({ text }) => /\[[#[]|\bid=/.test(text)) && isReferredTo(manual, id))
    effect.operations?.push({ kind: "before", line: heading.part.end, lines: [`[id="${id}"]`] });
  return effect;
}
