import { align, type Step } from "./align.ts";
import { type Edit, type Effect, planEdit, refusedEdit, Unplaceable } from "./edit.ts";
import { placeOfPassage, type Topic } from "./manual.ts";
import { SECTION_NUMBER } from "./markdown-sections.ts";
import type { Match } from "./match-sections.ts";
import { differsAsObject, mergeWords, type Trust } from "./merge-words.ts";
import { identityOf, type MarkdownPassage, nameOf, textOfPassage } from "./passages.ts";
import { recode } from "./recode.ts";
import { isReferredTo } from "./remove-blocks.ts";
import { reword } from "./reword.ts";
import { ancestorsOf, type SourcePassage } from "./source.ts";
import { IMAGE, keyOf, likeness, plainTextOf, type Word, withoutOpening } from "./words.ts";
import type { Setting } from "./write-inline.ts";

/** Passages that went, and those that came in their place. */
export interface Exchange {
  removed: MarkdownPassage[];
  added: MarkdownPassage[];
  /** The last passage before them that has a source. */
  after: SourcePassage;
}

export interface Comparison {
  match: Match;
  topic: Topic;
  /** The edits within passages. */
  edits: Edit[];
  exchanges: Exchange[];
  /** The source of each of the reviewer's passages that is not new. */
  sourceOf: Map<MarkdownPassage, SourcePassage>;
  setting: Setting;
}

/** What a theme or a converter puts among the text of a page. */
const FURNITURE =
  /^(copy( code| link| as markdown| to clipboard)?|copied!?|edit this page|note|tip|important|warning|caution)$/i;

const wordsIn = (passages: MarkdownPassage[]): Word[] => passages.flatMap(({ words }) => words);
const isImage = ({ words }: MarkdownPassage): boolean => words.every(({ key }) => key === IMAGE);

function depthOf({ element }: MarkdownPassage): number {
  let depth = 0;
  for (let at: typeof element.parent = element; at; at = at.parent) if (nameOf(at) === "li") depth++;
  return depth;
}

function headingEffect({ topic, match, setting }: Comparison, trust: Trust): Effect | undefined {
  const { heading, manual, id } = topic;
  const plain = match.section.heading.map((word) => ({
    ...word,
    marks: word.marks.filter((mark) => mark === "code"),
  }));
  const unnumbered = withoutOpening(plain, SECTION_NUMBER);
  const fold = (words: Word[]): string => (trust.isExport ? keyOf(words) : keyOf(words).toLowerCase());
  if ([plain, unnumbered].some((words) => fold(words) === fold(heading.words))) return undefined;
  // A title may start with a number of its own.
  const isNumbered = keyOf(topic.exported.heading) !== keyOf(heading.words);
  const reviewed = isNumbered || !SECTION_NUMBER.test(plainTextOf(heading.words)) ? unnumbered : plain;
  const asPasted = { isExport: false, marks: new Set<string>() };
  const fates = mergeWords(heading.pieces, heading.words, reviewed, asPasted);
  const effect = fates && reword(manual, heading, fates, setting, asPasted);
  const lines = manual.lines.slice(heading.part.start, heading.part.end + 1);
  // An id that comes from the title would change with it, and break the links to it.
  if (effect && id && !lines.some(({ text }) => /\[[#[]|\bid=/.test(text)) && isReferredTo(manual, id))
    effect.operations?.push({ kind: "before", line: heading.part.end, lines: [`[id="${id}"]`] });
  return effect;
}

function passageEffect(
  { topic, setting }: Comparison,
  old: MarkdownPassage,
  edited: MarkdownPassage,
  trust: Trust,
): Effect | undefined {
  const { manual } = topic;
  const source = manual.sourceOf.get(old);
  const [was, now] = [old.words[0] as Word, edited.words[0] as Word];
  if (!source || (source.part.context === "image" && isImage(old))) {
    const isSame =
      identityOf(old) === identityOf(edited) && !(trust.isExport && isImage(old) && differsAsObject(was, now));
    if (isSame) return undefined;
    throw new Unplaceable(
      source ? "The image was changed" : "The converter writes this text, or the module has it in another form",
    );
  }
  if (old.code) return recode(manual, source, old.code, edited.code ?? [], trust);
  const fates = mergeWords(source.pieces, old.words, edited.words, trust);
  const inTable = [...ancestorsOf(source.part)].some(({ context }) => context === "table_cell");
  return fates && reword(manual, source, fates, { ...setting, inTable }, trust);
}

/** A change in the kind of a block, which an export shows and a word processor may cause. */
function reshaping(old: MarkdownPassage, edited: MarkdownPassage): string | undefined {
  const kindOf = (passage: MarkdownPassage): string => {
    const quoted =
      passage.element.parent && nameOf(passage.element.parent) === "blockquote" ? passage.element.parent : undefined;
    const first = quoted?.children.find((child) => "children" in child);
    const label =
      first && "children" in first && first.children[0] && "data" in first.children[0]
        ? /^\[!\w+\]/.exec(first.children[0].data)?.[0]
        : "";
    const code = passage.code && passage.element.children[0];
    return [
      passage.role.replace(/ \d+/, ""),
      depthOf(passage),
      label,
      code && "attribs" in code && code.attribs.class,
    ].join();
  };
  return kindOf(old) === kindOf(edited) ? undefined : "The block was given another kind, language or depth";
}

/** Leaves out of an exchange what a word processor or a web page loses, adds or lays out in another way. */
function withoutArtefacts(step: { removed: MarkdownPassage[]; added: MarkdownPassage[] }, trust: Trust): typeof step {
  if (trust.isExport) return step;
  const removed = step.removed.filter((passage) => !isImage(passage));
  const added = step.added.filter((passage) => !FURNITURE.test(plainTextOf(passage.words)));
  const lettersOf = (passages: MarkdownPassage[]): string => keyOf(wordsIn(passages)).replace(/[^\p{L}\p{N}]/gu, "");
  return lettersOf(removed) === lettersOf(added) ? { removed: [], added: [] } : { removed, added };
}

function stepsOf(
  old: MarkdownPassage[],
  edited: MarkdownPassage[],
  trust: Trust,
): Step<MarkdownPassage, MarkdownPassage>[] {
  return align(old, edited, {
    // A table may say "Yes" in many cells, which only their columns tell apart.
    identity: (passage) => (passage.role.startsWith("cell") ? passage.role : "") + identityOf(passage),
    sameRole: (a, b) => a.role === b.role && isImage(a) === isImage(b),
  }).map((step) => ("old" in step ? step : withoutArtefacts(step, trust)));
}

/** Compares one of the reviewer's sections with what its source is exported as. */
export function compareSection(match: Match, topic: Topic, trust: Trust): Comparison {
  const { manual, heading } = topic;
  const setting = { ids: manual.ids, imagesFolder: manual.imagesFolder, loose: [] };
  const comparison: Comparison = { match, topic, edits: [], exchanges: [], sourceOf: new Map(), setting };
  let after = heading;
  const subject = (original: string, edited: string) => ({
    match,
    manual,
    place: placeOfPassage(manual, after),
    original,
    edited,
  });
  const note = (original: string, edited: string, plan: () => Effect | undefined): void => {
    const edit = planEdit(subject(original, edited), () => plan() ?? {});
    if (edit.problem || edit.operations?.length) comparison.edits.push(edit);
  };
  note(plainTextOf(heading.words), plainTextOf(match.section.heading), () => headingEffect(comparison, trust));

  const steps = stepsOf(topic.exported.passages, match.section.passages, trust);
  const gone = steps.flatMap((step) => ("old" in step ? [] : step.removed));
  comparison.setting.loose.push(
    ...gone.flatMap((one) => manual.sourceOf.get(one)?.pieces.filter(({ kind }) => kind !== "word") ?? []),
  );
  for (const step of steps) {
    if ("old" in step) {
      const { old, changed } = step;
      const source = manual.sourceOf.get(old);
      if (source) comparison.sourceOf.set(changed, source);
      after = source ?? after;
      const texts = [textOfPassage(old), textOfPassage(changed)] as const;
      note(...texts, () => passageEffect(comparison, old, changed, trust));
      const reshaped = trust.isExport && reshaping(old, changed);
      if (reshaped) comparison.edits.push(refusedEdit(subject(...texts), reshaped));
    } else if (step.removed.length + step.added.length > 0) {
      const { removed, added } = step;
      const lostItsForm =
        removed.some(({ code, role }) => code || role !== "text") && likeness(wordsIn(removed), wordsIn(added)) > 0.6;
      const problem =
        match.section.passages.length === 0
          ? "The section has only its heading"
          : lostItsForm && "The block has lost its form";
      const texts = [removed, added].map((passages) => passages.map(textOfPassage).join("\n\n")) as [string, string];
      if (problem && !trust.isExport) comparison.edits.push(refusedEdit(subject(...texts), problem));
      else comparison.exchanges.push({ removed, added, after });
    }
  }
  return comparison;
}
