import type { Element } from "domhandler";
import { addBlocks, addedRuns } from "./add-blocks.ts";
import { Comparison, type Exchange } from "./compare-section.ts";
import type { Doubts } from "./doubts.ts";
import { type Edit, planEdit, tieEdits, Unplaceable } from "./edit.ts";
import { type Manual, placeOfPassage } from "./manual.ts";
import type { Match } from "./match-sections.ts";
import type { Trust } from "./merge-words.ts";
import { type Removal, writeOrMove } from "./moves.ts";
import { type Naming, newModule, slotAtEnd, slotFor } from "./new-module.ts";
import { identityOf, isBlock, isWithin, type MarkdownPassage, textOfPassages, wordsIn } from "./passages.ts";
import { emptiedPart, removePart } from "./remove-blocks.ts";
import { kindOf, sharedWords, type Word } from "./words.ts";
import { BlockWriter } from "./write-blocks.ts";

/** Text that has left a section for a new one. */
export interface Move {
  from: Match;
  to: Match;
}

type OwnRemoval = Removal & { comparison: Comparison; exchange: Exchange };

const MARK_KINDS = ["strong", "em", "code", "link", "sup", "sub", "mark", "del"];
/** With fewer marked words than this, their loss says nothing about the file. */
const FEW = 8;

export function trustIn(matches: readonly Match[], isExport: boolean, doubts: Doubts): Trust {
  const matched = matches.filter(({ topic }) => topic);
  const old = wordsIn(matched.flatMap(({ was }) => was?.exported.passages ?? []));
  const edited = wordsIn(matched.flatMap(({ section }) => section.passages));
  const count = (words: Word[], kind: string): number =>
    words.filter(({ marks }) => marks.map(kindOf).includes(kind)).length;
  const hasComeThrough = (kind: string): boolean => (isExport && count(old, kind) < FEW) || count(edited, kind) > 0;
  const passages = new Set(matches.flatMap(({ section }) => section.passages.map(identityOf)));
  return { isExport, passages, marks: new Set(MARK_KINDS.filter(hasComeThrough)), doubts };
}

function removalsOf(comparison: Comparison): OwnRemoval[] {
  const { manual } = comparison.topic;
  const gone = comparison.exchanges.flatMap(({ removed }) => removed.flatMap((one) => manual.sourceOf.get(one) ?? []));
  const removed = new Set(gone);
  const removals: OwnRemoval[] = [];
  for (const exchange of comparison.exchanges) {
    for (const passage of exchange.removed) {
      const source = manual.sourceOf.get(passage);
      const part = source && emptiedPart(source, removed);
      const last = removals.at(-1);

      if (part && last?.part === part) last.exported.push(passage);
      else removals.push({ manual, part, exported: [passage], comparison, exchange });
    }
  }
  return removals;
}

/** Works out what each of the reviewer's changes does to the modules. */
class Planner {
  readonly edits: Edit[];
  readonly moves: Move[] = [];
  readonly #comparisons: Comparison[];
  readonly #removals: OwnRemoval[];
  readonly #ofExchange = new Map<Exchange, Edit[]>();
  readonly #ofNewSection = new Map<Match, Edit>();

  constructor(comparisons: Comparison[]) {
    this.#comparisons = comparisons;
    this.edits = comparisons.flatMap(({ edits }) => edits);
    this.#removals = comparisons.flatMap(removalsOf);
  }

  addBlocks(): void {
    for (const { match, topic, exchanges, sourceOf, setting } of this.#comparisons) {
      const { passages } = match.section;
      const writer = new BlockWriter(passages, setting);
      for (const exchange of exchanges) {
        for (const run of addedRuns(exchange.added, passages)) {
          const taker: Removal["takenBy"] = {};
          const writeTopBlocks = (elements: Element[]) =>
            writeOrMove(elements, passages, writer, this.#removals, taker);
          const edited = textOfPassages(
            exchange.added.filter(({ element }) => run.some((one) => isWithin(element, one))),
          );
          const subject = {
            match,
            manual: topic.manual,
            place: placeOfPassage(topic.manual, exchange.after),
            original: "",
            edited,
          };
          taker.edit = planEdit(subject, () =>
            addBlocks(run, { topic, passages, sourceOf, setting, writeTopBlocks, continues: exchange.continues }),
          );
          this.#record(taker.edit, exchange);
        }
      }
    }
  }

  addSections(matches: readonly Match[], manuals: readonly Manual[], naming: Naming): void {
    const levels = new Map<Match, number>();
    const files = new Set<string>();
    const isTaken = (file: string): boolean => files.has(file) || naming.isTaken(file);
    for (const match of matches.filter(({ status }) => status === "new")) {
      const { body, passages, markdown } = match.section;
      const slot = slotFor(match, matches, levels) ?? slotAtEnd(match, manuals, levels);
      const near = this.#comparisons.find(({ topic }) => topic === slot?.neighbour);
      const setting = near?.setting ?? { ids: new Set<string>(), imagesFolder: "", loose: [] };
      const taker: Removal["takenBy"] = {};
      const subject = { match, manual: slot?.manual, place: slot?.neighbour.place, original: "", edited: markdown };
      taker.edit = planEdit(subject, () => {
        if (passages.some(({ element }) => element === body)) throw new Unplaceable("It has text that is only HTML");
        const written = writeOrMove(
          body.children.filter(isBlock),
          passages,
          new BlockWriter(passages, setting),
          this.#removals,
          taker,
        );
        return newModule(match, slot, written, setting, { ...naming, isTaken });
      });
      const before = matches[matches.indexOf(match) - 1];
      taker.edit.beside = this.#comparisons.find((one) => one.match === before)?.cutAtEnd;
      if (taker.edit.module) files.add(taker.edit.module.file);
      this.edits.push(taker.edit);
      this.#ofNewSection.set(match, taker.edit);
      // A subsection cannot be had without its parent.
      const parent = match.parent && this.#ofNewSection.get(match.parent);
      if (parent) tieEdits([parent, taker.edit]);
    }
  }

  removeBlocks(): void {
    for (const { comparison, exchange, manual, part, exported, takenBy } of this.#removals) {
      const { match } = comparison;
      const source = manual.sourceOf.get(exported[0] as MarkdownPassage) ?? exchange.after;
      const subject = {
        match,
        manual,
        place: placeOfPassage(manual, source),
        original: textOfPassages(exported),
        edited: "",
      };
      const places = part && manual.lines.slice(part.start, part.end + 1).map(({ place }) => place);
      const edit = planEdit({ ...subject, places }, () => removePart(manual, part, takenBy !== undefined));
      this.#record(edit, exchange);
      const taker = takenBy?.edit ?? this.#newSectionWith(wordsIn(exported));
      if (!taker) continue;
      tieEdits([edit, taker]);
      const isKnown = this.moves.some(({ from, to }) => from === match && to === taker.match);
      if (taker.match.status === "new" && !isKnown) this.moves.push({ from: match, to: taker.match });
    }
    // Half of a replacement would leave a module with both texts, or with neither.
    for (const { exchange } of this.#removals) tieEdits(this.#ofExchange.get(exchange) ?? []);
    for (const edit of this.edits) tieEdits([edit, ...(edit.beside ?? [])]);
  }

  /** The new section that has nearly all these words. */
  #newSectionWith(words: Word[]): Edit | undefined {
    const holdsThem = (others: Word[]): boolean => {
      const { shared, sizes } = sharedWords(words, others);
      return sizes[0] > 3 && shared > sizes[0] * 0.7;
    };
    return [...this.#ofNewSection].find(([{ section }]) => holdsThem(wordsIn(section.passages)))?.[1];
  }

  #record(edit: Edit, exchange: Exchange): void {
    this.edits.push(Object.assign(edit, { beside: exchange.beside }));
    this.#ofExchange.set(exchange, [...(this.#ofExchange.get(exchange) ?? []), edit]);
  }
}

export function planEdits(
  matches: readonly Match[],
  manuals: readonly Manual[],
  trust: Trust,
  naming: Naming,
): { edits: Edit[]; moves: Move[] } {
  const planner = new Planner(
    matches.flatMap((match) => (match.topic ? [new Comparison(match, match.topic, trust)] : [])),
  );
  planner.addBlocks();
  planner.addSections(matches, manuals, naming);
  planner.removeBlocks();
  return { edits: planner.edits, moves: planner.moves };
}
