import { lineAt } from "../files/lines.ts";
import { DIRECTIVE } from "../workspace/reading-order.ts";
import { type Effect, type Operation, Unplaceable } from "./edit.ts";
import type { Spot } from "./locate.ts";
import type { Manual } from "./manual.ts";
import { type Fate, SENTENCE_END, type Trust } from "./merge-words.ts";
import { BLANK, type Piece, type Span } from "./pieces.ts";
import type { SourcePassage } from "./source.ts";
import { kindOf, type Word } from "./words.ts";
import {
  type Item,
  markupBetween,
  restorePieces,
  type Setting,
  spansFor,
  withBareLinks,
  writeItems,
} from "./write-inline.ts";

/** An item, and where in the passage's source it belongs. `untouched` pieces keep the text between them too. */
type Placed = Item & { offset?: number; untouched?: boolean };

const marksOf = (spans: readonly Span[]): string[] => spans.flatMap(({ mark }) => mark ?? []);
const endOf = ({ start, text }: Piece): number => start + text.length;

/** Turns the fates of a passage's words into the items to write. */
class Rewording {
  readonly items: Placed[] = [];
  readonly #passage: SourcePassage;
  readonly #setting: Setting;
  readonly #trust: Trust;

  constructor(passage: SourcePassage, fates: Fate[], setting: Setting, trust: Trust) {
    [this.#passage, this.#setting, this.#trust] = [passage, setting, trust];
    let next = 0;
    passage.pieces.forEach((piece, at) => {
      const own = fates.slice(next, next + piece.words.length);
      next += own.length;
      const following = own[0] ?? (fates[next] as Fate);
      // Added words go before a line break or an anchor, unless they begin the next sentence.
      if (own.length > 0 || !(following.removed || this.#beginsSentence(following))) this.#insert(following, at);
      this.#keep(piece, own, at);
    });
    this.#insert(fates.at(-1) as Fate, passage.pieces.length);
  }

  #beginsSentence({ inserted }: Fate): boolean {
    const last = this.items.findLast(({ word, piece }) => word ?? piece?.words.length);
    const ended = !last || SENTENCE_END.test((last.word ?? last.piece?.words.at(-1))?.key ?? "");
    return ended && !SENTENCE_END.test(inserted.at(-1)?.key ?? "");
  }

  /** The blank before a piece, as the writer typed it. */
  #blankBefore(at: number): string {
    const { pieces, text } = this.#passage;
    const gap = at > 0 && pieces[at] ? text.slice(endOf(pieces[at - 1] as Piece), pieces[at]?.start) : "";
    return gap.includes("\n") ? " " : (BLANK.exec(gap)?.[0] ?? "");
  }

  #insert(fate: Fate, at: number): void {
    const { pieces } = this.#passage;
    const [before, after] = [this.items.at(-1)?.spans ?? [], pieces[at]?.spans ?? []];
    const around = fate.removed ? after : before.filter((span) => after.includes(span));
    const leads = fate.removed || this.#beginsSentence(fate);
    // Marks that did not survive the word processor are those of the words around.
    const unseen = marksOf(around).filter((mark) => !this.#trust.marks.has(kindOf(mark)));
    fate.inserted.splice(0).forEach((word, index) => {
      const marks = [...unseen, ...word.marks.filter((mark) => !unseen.map(kindOf).includes(kindOf(mark)))];
      const nearby = [around, this.items.at(-1)?.spans ?? [], after];
      const blank = word.spaced ? (index === 0 && fate.removed && this.#blankBefore(at)) || " " : "";
      this.items.push({
        word,
        spans: spansFor(marks, nearby, this.#setting),
        blank,
        offset: leads ? pieces[at]?.start : undefined,
      });
    });
  }

  #keep(piece: Piece, fates: Fate[], at: number): void {
    const [first, ...others] = fates;
    const sameMarks = ({ gained, lost }: Fate): boolean =>
      String([gained, lost]) === String([first?.gained, first?.lost]);
    const isWhole =
      !first?.removed && others.every((one) => !one.removed && one.inserted.length === 0 && sameMarks(one));
    if (!isWhole || first?.lost.some((mark) => first.word.marks.includes(mark))) {
      this.#takeApart(piece, fates, at);
      return;
    }
    const restyled = first && first.gained.length + first.lost.length > 0;
    const marks = [...marksOf(piece.spans).filter((mark) => !first?.lost.includes(mark)), ...(first?.gained ?? [])];
    const spans = restyled
      ? spansFor(marks, [piece.spans, this.items.at(-1)?.spans ?? []], this.#setting)
      : piece.spans;
    const follows = at === 0 ? this.items.length === 0 : this.items.at(-1)?.piece === this.#passage.pieces[at - 1];
    const spaced =
      (!follows || first?.respaced) && first?.edited ? first.edited.spaced : Boolean(this.#blankBefore(at));
    const blank = spaced ? this.#blankBefore(at) || " " : "";
    this.items.push({ piece, spans, blank, offset: piece.start, untouched: !restyled && !first?.respaced });
  }

  #takeApart(piece: Piece, fates: Fate[], at: number): void {
    if (piece.kind === "macro" && fates.some(({ removed }) => !removed))
      throw new Unplaceable(`It changes the text that ${piece.text} gives`);
    if (
      piece.kind === "value" &&
      piece.text.startsWith("{") &&
      piece.words.map(({ text }) => text).join("") === piece.text
    )
      throw new Unplaceable(`${piece.text} has no value here, so its text cannot be told from the reviewer's`);
    if (piece.kind !== "word") this.#setting.loose.push(piece);
    for (const fate of fates) {
      if (!fate.removed) fate.inserted.push(fate.edited ?? fate.word);
      this.#insert({ ...fate, removed: true }, at);
    }
  }
}

/** The new text of each of a passage's lines. Every piece that stays is on the line where it was. */
function writeLines({ text, pieces }: SourcePassage, items: Placed[], setting: Setting): string[] {
  const lines = text.split("\n").map(() => "");
  let current = 0;
  const copy = (from: number, to: number): void =>
    text
      .slice(from, to)
      .split("\n")
      .forEach((part, at) => {
        if (at > 0) current = lineAt(text, from) - 1 + at;
        lines[current] += part;
      });
  const indexOf = new Map(pieces.map((piece, at) => [piece, at]));
  const written = writeItems(items, setting);
  written.forEach((item, at) => {
    const before = written[at - 1];
    const adjoins =
      item.piece && (at === 0 || before?.untouched) && pieces[(indexOf.get(item.piece) ?? 0) - 1] === before?.piece;
    if (item.piece && item.untouched && adjoins) copy(before?.piece ? endOf(before.piece) : 0, item.piece.start);
    else {
      const [closing, opening] = markupBetween(before?.spans ?? [], item.spans);
      const line = item.offset === undefined ? current : lineAt(text, item.offset) - 1;
      lines[current] += closing;
      if (line > current && (item.blank || at === 0)) current = line;
      else if (at > 0) lines[current] += item.blank;
      lines[current] += opening;
    }
    if (item.piece && item.offset !== undefined) copy(item.piece.start, endOf(item.piece));
    else lines[current] += item.text;
  });
  const last = written.at(-1);
  if (last?.untouched && last.piece && last.piece === pieces.at(-1)) copy(endOf(last.piece), text.length);
  else lines[current] += markupBetween(last?.spans ?? [], [])[0];
  const old = text.split("\n");
  return lines.map((line, at) => (line === old[at] ? line : withBareLinks(line)));
}

/** Words that replace others on both sides of a condition could belong to either. */
function refuseCrossing(manual: Manual, { text }: SourcePassage, spots: Spot[], fates: Fate[]): void {
  const lineOf = ({ piece }: Fate): number => spots[lineAt(text, piece.start) - 1]?.line ?? 0;
  fates.forEach((fate, at) => {
    if (!fate.removed || fate.inserted.length === 0) return;
    let last = at;
    while (fates[last + 1]?.removed) last++;
    const between = manual.lines.slice(lineOf(fate) + 1, lineOf(fates[last] as Fate));
    if (between.some((line) => DIRECTIVE.test(line.text)))
      throw new Unplaceable("It runs across a condition or an include");
  });
}

/** Changes the words of a passage that the reviewer changed, and no others. */
export function reword(manual: Manual, passage: SourcePassage, fates: Fate[], setting: Setting, trust: Trust): Effect {
  const { spots } = passage;
  if (!spots) throw new Unplaceable("Its lines in the module cannot be told");
  refuseCrossing(manual, passage, spots, fates);

  const items = restorePieces(new Rewording(passage, fates, setting, trust).items, setting);
  const lines = writeLines(passage, items, setting);
  // The first line of an item or a note holds its marker, so it must keep some text.
  const first = lines.findIndex(Boolean);
  if (first > 0 && spots[0]?.from) [lines[0], lines[first]] = [lines[first] ?? "", ""];

  const operations = spots.flatMap(({ line, from, to }, at): Operation[] => {
    const [whole, text] = [manual.lines[line]?.text ?? "", lines[at] ?? ""];
    if (text === whole.slice(from, to)) return [];
    return [
      text || (whole.slice(0, from) + whole.slice(to)).trim()
        ? { kind: "replace", line, from, to, text }
        : { kind: "remove", line },
    ];
  });
  const words = items.flatMap(({ word, piece, spans }): Word[] =>
    word
      ? [{ ...word, marks: marksOf(spans) }]
      : (piece?.words ?? []).map((one) => ({ ...one, marks: [...marksOf(spans), ...one.marks] })),
  );
  return { operations, becomes: [passage, { words }] };
}
