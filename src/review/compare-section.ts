import type { Step } from "./align.ts";
import { isLostInConversion, withoutArtefacts, withoutFurniture } from "./artefacts.ts";
import { Conflict, type Edit, type Effect, planEdit, refusedEdit, Unplaceable } from "./edit.ts";
import { placeOfLine, placeOfPassage, type Topic } from "./manual.ts";
import { SECTION_NUMBER } from "./markdown-sections.ts";
import type { Match } from "./match-sections.ts";
import { differsAsObject, mergeWords, type Trust } from "./merge-words.ts";
import { identityOf, isImage, kindOfBlock, type MarkdownPassage, textOfPassages, wordsIn } from "./passages.ts";
import { recode } from "./recode.ts";
import { isReferredTo } from "./remove-blocks.ts";
import { reword } from "./reword.ts";
import { ancestorsOf, type SourcePassage } from "./source.ts";
import { alignPassages, type Drift, driftOf, isUnchanged, mergePassage } from "./three-way.ts";
import { keyOf, likeness, plainTextOf, sharedWords, type Word, withoutOpening } from "./words.ts";
import type { Setting } from "./write-inline.ts";

/** Passages of the modules that went, and those of the reviewer's that came in their place. */
export interface Exchange {
  removed: MarkdownPassage[];
  added: MarkdownPassage[];
  /** The last passage before them that has a source. */
  after: SourcePassage;
  /** The edits of the passages on either side that may have given these words, or taken them in. */
  beside: Edit[];
  /** The added passages were cut from the end of the one before them. */
  continues?: boolean;
}

type Pair = Extract<Step<MarkdownPassage, MarkdownPassage>, { old: unknown }>;

const ALIKE = 0.6;
const UNSURE_SIGNS = "It changes signs that a converter may have read or written as markup";

const unnumbered = (words: Word[]): Word[] => withoutOpening(words, SECTION_NUMBER);
const unstyled = (words: Word[]): Word[] =>
  words.map((word) => ({ ...word, marks: word.marks.filter((mark) => mark === "code") }));

/** Whether a passage has other words at one of its ends, as it has when it was cut there or joined to the next. */
function differsAt(end: 0 | -1, { old, changed }: Pair): boolean {
  const [was, now] = [old, changed].map(({ words }) => keyOf(end === 0 ? words.slice(0, 2) : words.slice(-3)));
  return was !== now && old.words.length !== changed.words.length;
}

/** One of the reviewer's sections, compared with what was exported and with what the modules say now. */
export class Comparison {
  readonly match: Match;
  readonly topic: Topic;
  /** The edits within passages, and those that are refused outright. */
  readonly edits: Edit[] = [];
  readonly exchanges: Exchange[] = [];
  /** The source of each of the reviewer's passages that is not new. */
  readonly sourceOf = new Map<MarkdownPassage, SourcePassage>();
  readonly setting: Setting;
  /** The edit that cuts the last passage short, perhaps for a new section to go on from there. */
  readonly cutAtEnd: Edit[];
  readonly #trust: Trust;
  readonly #drift: Drift;
  #after: SourcePassage;
  /** A writer has taken away the last passage so far, so what follows it has no sure place. */
  #isAdrift = false;

  constructor(match: Match, topic: Topic, trust: Trust) {
    const { manual } = topic;
    const { exported } = match.was ?? topic;
    [this.match, this.topic, this.#trust, this.#after] = [match, topic, trust, topic.heading];
    this.#drift = driftOf(exported.passages, topic.exported.passages);
    const steps = alignPassages(exported.passages, match.section.passages);
    const gone = steps.flatMap((step) => ("old" in step ? [] : step.removed));
    const loose = gone.flatMap(
      (one) => this.#sourceOfExported(one)?.pieces.filter(({ kind }) => kind !== "word") ?? [],
    );
    this.setting = { ids: manual.ids, imagesFolder: manual.imagesFolder, loose };

    this.#compareHeading(exported.heading);
    const made = steps.map((step) => ("old" in step ? this.#compare(step) : this.#exchange(step.removed, step.added)));
    const editAt = (index: number, end: 0 | -1): Edit[] => {
      const [step, edit] = [steps[index], made[index]];
      return step && "old" in step && edit && "group" in edit && differsAt(end, step) ? [edit] : [];
    };
    const last = steps.findLastIndex((step) => "old" in step);
    this.cutAtEnd = editAt(last, -1).filter(({ original, edited }) => edited.length < original.length);
    made.forEach((one, at) => {
      if (!one || "old" in (steps[at] ?? {})) return;
      const before = editAt(at - 1, -1);
      Object.assign(one, { beside: [...before, ...editAt(at + 1, 0)], continues: before.length > 0 });
    });
  }

  #sourceOfExported(exported: MarkdownPassage): SourcePassage | undefined {
    const current = this.#drift.currentOf.get(exported);
    return current && this.topic.manual.sourceOf.get(current);
  }

  #subject(original: string, edited: string, sources = [this.#after]) {
    const { manual } = this.topic;
    const places = sources.flatMap(({ spots = [] }) => spots.map(({ line }) => placeOfLine(manual, line)));
    return {
      match: this.match,
      manual,
      place: placeOfPassage(manual, sources[0] ?? this.#after),
      places,
      original,
      edited,
    };
  }

  #note(original: string, edited: string, plan: () => Effect | undefined): Edit | undefined {
    const edit = planEdit(this.#subject(original, edited), () => plan() ?? {});
    if (!edit.problem && !edit.operations?.length) return undefined;
    this.edits.push(edit);
    return edit;
  }

  #refuseDoubtful(exported: Word[] | MarkdownPassage, reviewed: Word[] | MarkdownPassage): void {
    const [removed, added] = [exported, reviewed].map((one) => [Array.isArray(one) ? { words: one } : one]);
    const doubt = this.#trust.doubts.about(removed ?? [], added ?? []);
    if (doubt) throw new Unplaceable(doubt);
  }

  #compareHeading(exported: Word[]): void {
    const { heading, manual, id } = this.topic;
    const { isExport } = this.#trust;
    const written = this.match.section.heading;
    const fold = (words: Word[]): string => (isExport ? keyOf(words) : keyOf(words).toLowerCase());
    this.#note(plainTextOf(unnumbered(exported)), plainTextOf(written), () => {
      const plain = unstyled(isExport ? written : withoutArtefacts(exported, written).words);
      if ([plain, unnumbered(plain)].some((words) => [exported, heading.words].map(fold).includes(fold(words))))
        return undefined;
      // A title may start with a number of its own.
      const isNumbered = keyOf(this.topic.exported.heading) !== keyOf(heading.words);
      const own = (words: Word[]): Word[] =>
        isNumbered || !SECTION_NUMBER.test(plainTextOf(heading.words)) ? unnumbered(words) : words;
      if (fold(own(plain)) === fold(own(exported))) return undefined;
      if (this.match.was?.isNewer) throw new Conflict(plainTextOf(heading.words));
      const [was, now] = [own(exported), own(this.topic.exported.heading)];
      const { words } = mergePassage({ words: was }, { words: now }, { words: own(plain) }, false);
      const asPasted = { ...this.#trust, isExport: false, marks: new Set<string>() };
      const fates = mergeWords(heading.pieces, heading.words, unstyled(words), asPasted);
      if (!fates) return undefined;
      this.#refuseDoubtful(exported, written);
      const effect = reword(manual, heading, fates, this.setting, asPasted);
      const lines = manual.lines.slice(heading.part.start, heading.part.end + 1);
      // An id that comes from the title would change with it, and break the links to it.
      if (id && !lines.some(({ text }) => /\[[#[]|\bid=/.test(text)) && isReferredTo(manual, id))
        effect.operations?.push({ kind: "before", line: heading.part.end, lines: [`[id="${id}"]`] });
      return effect;
    });
  }

  #compare({ old, changed }: Pair): Edit | undefined {
    const { isExport } = this.#trust;
    const source = this.#sourceOfExported(old);
    if (source) this.sourceOf.set(changed, source);
    this.#after = source ?? this.#after;
    this.#isAdrift = !this.#drift.currentOf.has(old);
    const texts = [textOfPassages([old]), textOfPassages([changed])] as const;
    const settled = isExport || old.code ? undefined : withoutArtefacts(old.words, changed.words);
    const reviewed = settled ? { ...changed, words: settled.words } : changed;
    if (settled?.isUnsure) this.edits.push(refusedEdit(this.#subject(...texts), UNSURE_SIGNS));
    const edit = this.#note(...texts, () => {
      const current = this.#drift.currentOf.get(old);
      const isSame = current && isUnchanged(old, current);
      if (isUnchanged(old, reviewed, isExport || isSame)) return undefined;
      if (!current && this.#takeNewer(changed)) return undefined;
      if (!current) throw new Conflict("");
      const effect = this.#effectOn(current, mergePassage(old, current, reviewed, isExport));
      if (effect) this.#refuseDoubtful(old, reviewed);
      return effect;
    });
    if (isExport && kindOfBlock(old) !== kindOfBlock(changed))
      this.edits.push(refusedEdit(this.#subject(...texts), "The block was given another kind, language or depth"));
    return edit;
  }

  #effectOn(current: MarkdownPassage, edited: MarkdownPassage): Effect | undefined {
    const { manual } = this.topic;
    const trust = this.#trust;
    const source = manual.sourceOf.get(current);
    if (!source || (source.part.context === "image" && isImage(current))) {
      const [was, now] = [current.words[0] as Word, edited.words[0] as Word];
      const isSwapped = trust.isExport && isImage(current) && differsAsObject(was, now);
      if (identityOf(current) === identityOf(edited) && !isSwapped) return undefined;
      throw new Unplaceable(
        source ? "The image was changed" : "The converter writes this text, or the module has it in another form",
      );
    }
    if (Boolean(current.code) !== Boolean(edited.code)) throw new Unplaceable("The block has lost its form");
    if (current.code) return recode(manual, source, current.code, edited.code ?? [], trust);
    const fates = mergeWords(source.pieces, current.words, edited.words, trust);
    const inTable = [...ancestorsOf(source.part)].some(({ context }) => context === "table_cell");
    return fates && reword(manual, source, fates, { ...this.setting, inTable }, trust);
  }

  /** Whether a writer has added the same passage since, perhaps by importing this very file. */
  #takeNewer(reviewed: MarkdownPassage): boolean {
    const { newer } = this.#drift;
    const at = newer.findIndex((one) => identityOf(one) === identityOf(reviewed));
    const source = at < 0 ? undefined : this.topic.manual.sourceOf.get(newer.splice(at, 1)[0] as MarkdownPassage);
    if (source) this.sourceOf.set(reviewed, source);
    this.#after = source ?? this.#after;
    this.#isAdrift &&= at < 0;
    return at >= 0;
  }

  #exchange(gone: MarkdownPassage[], come: MarkdownPassage[]): Exchange | Edit | undefined {
    const { isExport } = this.#trust;
    const { currentOf } = this.#drift;
    const step = isExport ? { removed: gone, added: come } : withoutFurniture(gone, come);
    const added = step.added.filter((one) => !this.#takeNewer(one));
    const { removed } = step;
    if (removed.length + added.length === 0) return undefined;
    const sources = removed.flatMap((one) => this.#sourceOfExported(one) ?? []);
    const subject = this.#subject(textOfPassages(removed), textOfPassages(added), sources);
    const kept = removed.flatMap((one) => currentOf.get(one) ?? []);
    const edit = planEdit(subject, () => {
      const loss = !isExport && this.#lossIn(removed, added);
      if (loss) throw new Unplaceable(loss);
      this.#refuseClash(removed, added);
      const problem = this.#trust.doubts.about(removed, added);
      if (kept.length + added.length === 0) throw new Conflict("", { isMoot: true });
      if (problem) throw new Unplaceable(problem);
      return {};
    });
    if (edit.problem) this.edits.push(edit);
    else this.exchanges.push({ removed: kept, added, after: this.#after, beside: [] });
    return edit.problem ? edit : this.exchanges.at(-1);
  }

  #refuseClash(removed: MarkdownPassage[], added: MarkdownPassage[]): void {
    const { currentOf, newer } = this.#drift;
    const lost = removed.filter((one) => !currentOf.has(one));
    const rewritten = removed.flatMap((one) => {
      const current = currentOf.get(one);
      return current && !isUnchanged(one, current) ? [current] : [];
    });
    const rivals = newer.filter((one) => added.some(({ words }) => likeness(words, one.words) >= ALIKE));
    // Text that has left its place may have been moved, split or joined, and so not deleted.
    const elsewhere = lost.length === 0 ? [] : this.topic.manual.topics.flatMap(({ exported }) => exported.passages);
    const holds = (one: MarkdownPassage, other: MarkdownPassage): boolean => {
      const { shared, sizes } = sharedWords(one.words, other.words);
      return shared > ALIKE * Math.min(...sizes) && !this.#trust.passages.has(identityOf(one));
    };
    const heirs = elsewhere.filter((one) => lost.some((other) => holds(one, other)));
    const clashing = this.match.was?.isNewer ? newer : [...new Set([...rewritten, ...rivals, ...heirs])];
    if (clashing.length > 0 || (lost.length > 0 && added.length > 0)) throw new Conflict(textOfPassages(clashing));
    if (this.#isAdrift && added.length > 0)
      throw new Unplaceable("The text before it has left the module since the export");
  }

  /** Why a change in a file that was converted may be the converter's. */
  #lossIn(removed: MarkdownPassage[], added: MarkdownPassage[]): string | undefined {
    if (this.match.section.passages.length === 0) return "The section has only its heading";
    const hadForm = removed.some(({ role }) => role !== "text");
    const wasCode = removed.some(({ code }) => code) && added.length > 0 && !added.some(({ code }) => code);
    if (wasCode || (hadForm && likeness(wordsIn(removed), wordsIn(added)) > ALIKE))
      return "The block has lost its form";
    return removed.some(isLostInConversion) ? "A converter may have dropped this text" : undefined;
  }
}
