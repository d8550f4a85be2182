import { shortRelease } from "../../data/release-order.ts";

export type FoldedMarkup = "markdown" | "asciidoc";

type Variable = [written: string, valueIn: (release: string) => string];

const VARIABLES: Record<FoldedMarkup, Variable[]> = {
  markdown: [
    ["{{ page.release }}", (release) => release],
    ["{{ page.short_version }}", shortRelease],
  ],
  asciidoc: [["{page-release}", (release) => release]],
};

/** No variable can stand within these. */
const CLOSED: Record<FoldedMarkup, string> = {
  markdown: String.raw`\{%-?\s*raw\s*-?%\}[^]*?endraw\s*-?%\}|\{%.*?%\}|\{\{.*?\}\}`,
  asciidoc: String.raw`\+\S.*?\+|pass:\w*\[.*?\]|^(?:ifn?def|ifeval|endif|//).*`,
};

/** A text with a release's number in place of each variable for it. */
export function withOwnNumbers(text: string, markup: FoldedMarkup, release: string): string {
  return VARIABLES[markup].reduce((filled, [written, valueIn]) => filled.replaceAll(written, valueIn(release)), text);
}

const escaped = (text: string): string => text.replace(/\W/g, "\\$&");

/** Finds where the copies of a passage differ in nothing but each release's own number. */
export class OwnNumbers {
  readonly #variables: Variable[];
  readonly #pattern: RegExp;

  constructor(markup: FoldedMarkup, releases: readonly string[]) {
    this.#variables = VARIABLES[markup];
    // A bare number or a word, such as 2 or next, may be anything.
    const numbers = releases
      .flatMap((release) => this.#variables.map(([, valueIn]) => valueIn(release)))
      .filter((number) => /\d\D|\D\d/.test(number))
      .sort((a, b) => b.length - a.length);
    const number = String.raw`(?<!\d\.?|\{)(?:${numbers.map(escaped).join("|") || "(?!)"})(?!\d)`;
    const variable = this.#variables.map(([written]) => escaped(written)).join("|");
    this.#pattern = new RegExp(`(${variable}|${number})|${CLOSED[markup]}`, "gm");
  }

  /** Equal for texts that differ only in releases' numbers, be they their own or not. */
  mask(text: string): string {
    return text.replace(this.#pattern, (all, number) => (number ? "\0" : all));
  }

  /** One text that gives each release its own, if there is one. The texts must have one mask. */
  unite(texts: ReadonlyMap<string, string>): string | undefined {
    const found = [...texts].map(([release, text]) => ({
      release,
      numbers: [...text.matchAll(this.#pattern)].flatMap(([, number]) => number ?? []),
    }));
    const [first = ""] = texts.values();
    let [at, fits] = [-1, true];
    const united = first.replace(this.#pattern, (all, number) => {
      if (!number) return all;
      at++;
      if (found.every(({ numbers }) => numbers[at] === number)) return all;
      const variable = this.#variables.find(([written, valueIn]) =>
        found.every(({ release, numbers }) => numbers[at] === written || numbers[at] === valueIn(release)),
      );
      fits &&= variable !== undefined;
      return variable?.[0] ?? all;
    });
    return fits ? united : undefined;
  }

  /** As few texts as give each release its own, with the releases that each serves. */
  variants(texts: ReadonlyMap<string, string>): { releases: string[]; text: string }[] {
    const groups: { members: Map<string, string>; text: string }[] = [];
    let last: (typeof groups)[number] | undefined;
    for (const [release, own] of [...texts].reverse()) {
      // Releases far apart that happen to fit one pattern are easier to read apart.
      const united = last && this.unite(new Map([...last.members, [release, own]]));
      if (last && united !== undefined) last.text = united;
      else last = groups.find(({ text }) => text === own) ?? { members: new Map(), text: own };
      if (last.members.size === 0) groups.push(last);
      last.members.set(release, own);
    }
    return groups.map(({ members, text }) => ({ releases: [...members.keys()].reverse(), text })).reverse();
  }
}
