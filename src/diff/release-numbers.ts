import { shortRelease } from "../data/release-order.ts";
import type { Volume } from "../plan/plan.ts";

/** Each way in which a page may print its release, by the name of the variable. */
function numbersOf({ release = "", versionData = {} }: Volume): Map<string, string> {
  const named = Object.entries(versionData).filter(
    ([key, value]) => /[-_]version$/.test(key) && typeof value !== "object",
  );
  return new Map([
    ...named.map(([key, value]): [string, string] => [key, String(value)]),
    ["release", release],
    ["version", String(versionData.version ?? release)],
    ["short_version", shortRelease(release)],
    ["major_minor_version", shortRelease(release).replaceAll(".", "")],
  ]);
}

/**
 * Says whether two releases' texts differ in nothing but the release's number. The texts are compared
 * with each other, not each with a placeholder, so that "new in 3.4" on both sides stays equal too.
 */
export class ReleaseNumbers {
  readonly #pairs = new Set<string>();
  readonly #pattern?: RegExp;
  readonly #pieces = new Map<string, string[]>();

  /** A bare number, such as `2` or `34`, may be anything, so it counts only `withBareNumbers`. */
  constructor(from: Volume, to: Volume, withBareNumbers: boolean) {
    const after = numbersOf(to);
    const forms = new Set<string>();
    for (const [name, old] of numbersOf(from)) {
      const now = after.get(name);
      if (!old || !now || old === now || (!withBareNumbers && /^\d+$/.test(old) && /^\d+$/.test(now))) continue;
      this.#pairs.add(`${old}\0${now}`);
      forms.add(old).add(now);
    }
    const choices = [...forms].sort((a, b) => b.length - a.length).map((form) => form.replace(/[^\w]/g, "\\$&"));
    // 3.4 is in v3.4, 3.4.0 and 3.4.x, but not in 13.4, 3.45 or 3.4.7.
    if (choices.length > 0) this.#pattern = new RegExp(`(?<!\\d\\.?)(${choices.join("|")})(?!\\d|\\.[1-9])`);
  }

  readonly alike = (before: string, after: string): boolean => {
    if (before === after) return true;
    const [old, now] = [this.#split(before), this.#split(after)];
    return (
      old.length === now.length &&
      old.every((piece, at) => piece === now[at] || (at % 2 === 1 && this.#pairs.has(`${piece}\0${now[at]}`)))
    );
  };

  #split(text: string): string[] {
    let pieces = this.#pieces.get(text);
    if (!pieces) {
      pieces = this.#pattern ? text.split(this.#pattern) : [text];
      this.#pieces.set(text, pieces);
    }
    return pieces;
  }
}
