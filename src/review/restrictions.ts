import path from "node:path/posix";
import { addTo } from "../data/add-to.ts";
import { attempt } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { ownAudiences } from "../markup/restrictions/own-audiences.ts";
import type { ReadLine } from "../workspace/reading-order.ts";
import { INCLUDED_NAME } from "./find-manuals.ts";

/** The conditions on an audience that some text stands under, each as it is written. Public text has none. */
export type Restriction = readonly string[];

export interface RestrictedLine {
  text: string;
  /** Of a line that is added beside it. */
  around: Restriction;
  /** Of its own text, which a condition on that one line may add to. */
  own: Restriction;
}

const CONDITION = /^(?:(ifn?def)::(\S*?)\[(.*)\]|(ifeval::\[.*\]))\s*$/;
const LIQUID_TAG = /\{%-?\s*(end)?(?:if_audience|if|unless|case)\b(.*?)-?%\}/g;
const ENTRY = /^(?:ifn?def::\S*?\[)?:!?([\w-]+)!?:/;

export const covers = (given: Restriction, needed: Restriction): boolean => needed.every((one) => given.includes(one));

/** `isTelling` says whether a condition depends on the audience. */
function scan(text: string, file: string, isTelling: (condition: string) => boolean): RestrictedLine[] {
  const audiences = ownAudiences(text, file).map((audience) => `audience-${audience.toLowerCase()}`);
  const whole = audiences.length > 0 ? [`ifdef::${audiences.join(",")}`] : [];
  const [open, liquid]: [string[], string[]] = [[], []];
  const now = (): string[] => [...whole, ...[...open, ...liquid].filter(isTelling)];
  return text.split("\n").map((line) => {
    const before = now();
    const [, kind, names, content = "", comparison] = CONDITION.exec(line) ?? [];
    const condition = (kind ? `${kind}::${names}` : comparison)?.toLowerCase();
    const inline = condition && content ? [condition] : [];
    if (condition && !content) open.push(condition);
    else if (/^endif::/.test(line)) open.pop();
    for (const [tag, end] of line.matchAll(LIQUID_TAG)) {
      if (end) inline.push(...liquid.splice(-1));
      else liquid.push(tag);
    }
    return { text: line, around: now(), own: [...new Set([...before, ...now(), ...inline.filter(isTelling)])] };
  });
}

/** Which lines of some files only an audience may read. It goes by the text, so it sees what an edition leaves out. */
export class Restrictions {
  readonly #lines = new Map<string, RestrictedLine[]>();
  /** The restriction of each include, by the name of the file that it brings in. */
  readonly #includes = new Map<string, { file: string; own: Restriction }[]>();

  constructor(files: SiteFiles, names: Iterable<string>) {
    const read = (file: string): string | undefined =>
      attempt(
        () => files.read(file),
        () => {},
      );
    const texts = [...names].map((file) => [file, read(file) ?? ""] as const);
    // An attribute that is set for one audience restricts whatever depends on it.
    const telling = new Set<string>();
    const isTelling = (condition: string): boolean =>
      /audience/i.test(condition) || (condition.match(/[\w-]+/g) ?? []).some((name) => telling.has(name));
    for (let known = -1; known < telling.size; ) {
      known = telling.size;
      for (const [file, text] of texts) this.#lines.set(file, scan(text, file, isTelling));
      for (const lines of this.#lines.values()) {
        // What a restricted module sets for itself, such as its `context`, says nothing about other modules.
        const own = lines.filter((line) => !covers(lines.at(-1)?.around ?? [], line.own));
        for (const { text } of own)
          for (const name of ENTRY.exec(text)?.slice(1) ?? []) telling.add(name.toLowerCase());
      }
    }
    for (const [file, lines] of this.#lines)
      for (const { text, own } of lines)
        for (const [, name = ""] of text.replace(/^ifn?def::\S*?\[/, "").matchAll(INCLUDED_NAME))
          addTo(this.#includes, name, { file, own });
  }

  /** Every line, with the restriction that holds wherever its file is included. */
  *all(): Generator<RestrictedLine> {
    for (const [file, lines] of this.#lines) {
      const inherited = this.#inherited(file, []);
      for (const line of lines) yield { ...line, own: [...inherited, ...line.own] };
    }
  }

  /** The restriction of a line of a manual, with those of the includes that brought it there. */
  at({ place, excerpt }: ReadLine, side: "own" | "around"): Restriction {
    const lineAt = ({ file, line = 1 }: typeof place) => this.#lines.get(file)?.[line - 1];
    const found = [...(lineAt(place)?.[side] ?? [])];
    let top = excerpt;
    for (; top.call; top = top.call.from) found.push(...(lineAt(top.call.place)?.own ?? []));
    return [...found, ...this.#inherited(top.file, [])];
  }

  #inherited(file: string, passed: string[]): Restriction {
    const includes = passed.includes(file) ? [] : (this.#includes.get(path.basename(file)) ?? []);
    const each = includes.map((one) => [...one.own, ...this.#inherited(one.file, [...passed, file])]);
    return each.every(({ length }) => length > 0) ? (each[0] ?? []) : [];
  }
}
