import type { Place } from "../diagnostics/diagnostic.ts";
import type { Manual } from "./manual.ts";
import type { Match } from "./match-sections.ts";
import type { Passage } from "./passages.ts";
import type { SourcePassage } from "./source.ts";

/** Thrown for an edit that a person has to make. Its message says why. */
export class Unplaceable extends Error {}

/** Thrown for an edit to text that a writer has changed too. */
export class Conflict extends Unplaceable {
  /** What the modules say now. */
  readonly current: string;
  /** Both deleted the text, which matters only if the reviewer put it elsewhere. */
  readonly isMoot: boolean;

  constructor(current: string, { isMoot = false } = {}) {
    super(`This text was ${current ? "changed" : "deleted or moved"} in the module after the export`);
    [this.current, this.isMoot] = [current, isMoot];
  }
}

/** A change to one of a manual's lines, which is named by its index. */
export type Operation =
  | { kind: "replace"; line: number; from: number; to: number; text: string }
  | { kind: "remove"; line: number }
  | { kind: "before" | "after"; line: number; lines: string[] };

/** What an edit does to the source, and what the manual must then say. */
export interface Effect {
  operations?: Operation[];
  module?: { file: string; lines: string[] };
  becomes?: [passage: SourcePassage, after: Passage];
  removes?: SourcePassage[];
  /** New passages, which come before the source's passage with this index. */
  adds?: { before: number; passages: Passage[]; level?: number };
}

/** One thing that the reviewer changed. */
export interface Edit extends Effect {
  match: Match;
  manual?: Manual;
  place?: Place;
  /** The lines of all the passages that it is about, if it was refused before it had operations. */
  places?: Place[];
  /** The text as it was, and as the reviewer has it. */
  original: string;
  edited: string;
  /** Why it cannot be placed. */
  problem?: string;
  conflict?: Conflict;
  /** The edits of the passages on either side that may have given it words, or taken its own in. */
  beside?: Edit[];
  /** The edits that take away words which this one adds. */
  takesFrom?: Edit[];
  /** The edits that are made together or not at all, this one among them. */
  group: Edit[];
}

type Subject = Pick<Edit, "match" | "manual" | "place" | "places" | "original" | "edited">;

/** The edit with the effect that `plan` works out, or with the reason why it cannot. */
export function planEdit(subject: Subject, plan: () => Effect): Edit {
  const edit: Edit = { ...subject, group: [] };
  edit.group.push(edit);
  try {
    return Object.assign(edit, plan());
  } catch (thrown) {
    if (!(thrown instanceof Unplaceable)) throw thrown;
    return Object.assign(edit, { problem: thrown.message, conflict: thrown instanceof Conflict ? thrown : undefined });
  }
}

export function refusedEdit(subject: Subject, problem: string | Conflict): Edit {
  return planEdit(subject, () => {
    throw typeof problem === "string" ? new Unplaceable(problem) : problem;
  });
}

export function tieEdits(edits: readonly Edit[]): void {
  const group = [...new Set(edits.flatMap((edit) => edit.group))];
  for (const edit of group) edit.group = group;
}

export const isPlaced = ({ group }: Edit): boolean => group.every(({ problem }) => problem === undefined);
