import type { Base } from "./find-base.ts";
import { splitSections } from "./markdown-sections.ts";
import { identityOf, type Passage } from "./passages.ts";

function identitiesIn(markdown: string): Set<string> {
  const sections = splitSections(markdown);
  return new Set(sections.flatMap(({ heading, passages }) => [{ words: heading }, ...passages].map(identityOf)));
}

/** Tells the edits that would be no edits, or would undo a writer's, had the reviewer been given another version. */
export class Doubts {
  readonly #exported: Set<string>;
  readonly #others: { has: Set<string>; fitsAsWell: boolean }[];

  constructor(base?: Base) {
    this.#others = base?.others.map(({ markdown, fitsAsWell }) => ({ has: identitiesIn(markdown), fitsAsWell })) ?? [];
    this.#exported = identitiesIn(base?.others.length ? base.markdown : "");
  }

  /** Why a person should look at the change from some passages to others, if one should. */
  about(removed: readonly Passage[], added: readonly Passage[]): string | undefined {
    const isOld = (identity: string): boolean =>
      !this.#exported.has(identity) && this.#others.some(({ has }) => has.has(identity));
    const isNew = (identity: string): boolean =>
      this.#others.some(({ has, fitsAsWell }) => fitsAsWell && !has.has(identity));
    if (removed.map(identityOf).some(isNew)) return "The reviewer may have had a version without this text";
    return added.map(identityOf).some(isOld) ? "It brings back the text of another version" : undefined;
  }
}
