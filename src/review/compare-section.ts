import type { Step } from "./align.ts";
import { isLostInConversion, noteIn, withoutArtefacts, withoutFurniture } from "./artefacts.ts";
import { headingEffect, unnumbered } from "./compare-heading.ts";
import { Conflict, type Edit, type Effect, planEdit, refusedEdit, Unplaceable } from "./edit.ts";
import { placeOfLine, placeOfPassage, type Topic } from "./manual.ts";
import type { Match } from "./match-sections.ts";
import { differsAsObject, mergeWords, type Trust } from "./merge-words.ts";
import { identityOf, isImage, kindOfBlock, type MarkdownPassage, textOfPassages, wordsIn } from "./passages.ts";
import { recode } from "./recode.ts";
import { reword } from "./reword.ts";
import { ancestorsOf, type SourcePassage } from "./source.ts";
import { alignPassages, type Drift, driftOf, isUnchanged, lostByBoth, mergePassage } from "./three-way.ts";
import { keyOf, likeness, plainTextOf, sharedWords, type Word } from "./words.ts";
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
  /** The edits that cut the last passage short, perhaps for a new section to go on from there. */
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

    const headings = [plainTextOf(unnumbered(exported.heading)), plainTextOf(match.section.heading)] as const;
    this.#note(...headings, () => headingEffect(match, topic, this.setting, trust));
    const editsOf = new Map<unknown, Edit[]>();
    const exchanges = steps.map((step) => {
      if (!("old" in step)) return this.#exchange(step.removed, step.added);
      const count = this.edits.length;
      this.#compare(step);
      editsOf.set(step, this.edits.slice(count));
      return undefined;
    });
    const editsAt = (index: number, end: 0 | -1): Edit[] => {
      const step = steps[index];
      return (step && "old" in step && differsAt(end, step) && editsOf.get(step)) || [];
    };
    const last = steps.findLastIndex((step) => "old" in step);
    this.cutAtEnd = editsAt(last, -1).filter(({ original, edited }) => edited.length < original.length);
    exchanges.forEach((one, at) => {
      const before = editsAt(at - 1, -1);
      if (one) Object.assign(one, { beside: [...before, ...editsAt(at + 1, 0)], continues: before.length > 0 });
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

  #note(original: string, edited: string, plan: () => Effect | undefined): void {
    const edit = planEdit(this.#subject(original, edited), () => plan() ?? {});
    if (edit.problem || edit.operations?.length) this.edits.push(edit);
  }

  /** Both sides took this text away, which matters only if the reviewer put it somewhere else. */
  #noteMoot(text: string, current: string): void {
    if (text) this.edits.push(refusedEdit(this.#subject(text, ""), new Conflict(current, { isMoot: true })));
  }

  #compare({ old, changed }: Pair): void {
    const { isExport } = this.#trust;
    const source = this.#sourceOfExported(old);
    if (source) this.sourceOf.set(changed, source);
    this.#after = source ?? this.#after;
    this.#isAdrift = !this.#drift.currentOf.has(old);
    const texts = [textOfPassages([old]), textOfPassages([changed])] as const;
    const settled = isExport || old.code ? undefined : withoutArtefacts(old.words, changed.words);
    const reviewed = settled ? { ...changed, words: settled.words } : changed;
    if (settled?.isUnsure) this.edits.push(refusedEdit(this.#subject(...texts), UNSURE_SIGNS));
    this.#note(...texts, () => {
      const current = this.#drift.currentOf.get(old);
      const isSame = current && isUnchanged(old, current);
      if (isUnchanged(old, reviewed, isExport || isSame)) return undefined;
      if (!current && this.#takeNewer(changed)) return undefined;
      if (!current) throw new Conflict("");
      const effect = this.#effectOn(current, mergePassage(old, current, reviewed, isExport));
      const doubt = effect && this.#trust.doubts.about([old], [reviewed]);
      if (doubt) throw new Unplaceable(doubt);
      if (!isSame) this.#noteMoot(plainTextOf(lostByBoth(old, current, reviewed)), textOfPassages([current]));
      return effect;
    });
    if (isExport && kindOfBlock(old) !== kindOfBlock(changed))
      this.edits.push(refusedEdit(this.#subject(...texts), "The block was given another kind, language or depth"));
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
    const step = isExport ? { removed: gone, added: come } : withoutFurniture(gone, come, this.topic.manual);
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
      const problem = kept.length + added.length > 0 && this.#trust.doubts.about(removed, added);
      this.#noteMoot(textOfPassages(removed.filter((one) => !currentOf.has(one))), "");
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
    if (added.some(noteIn)) return "It is a footnote that has lost its form";
    const hadForm = removed.some(({ role }) => role !== "text");
    const wasCode = removed.some(({ code }) => code) && added.length > 0 && !added.some(({ code }) => code);
    if (wasCode || (hadForm && likeness(wordsIn(removed), wordsIn(added)) > ALIKE))
      return "The block has lost its form";
    return removed.some(isLostInConversion) ? "A converter may have dropped this text" : undefined;
  }
}
