import { readFileSync } from "node:fs";
import path from "node:path";
import type { PatternScanner, RegexEngine, RegexEngineString, WebAssemblyInstantiator } from "shiki/core";
import { PACKAGE_ROOT } from "../../files/package.ts";

/** Node has it, but its types come only with those of a browser. */
declare const WebAssembly: { instantiate(bytes: Uint8Array, imports: unknown): ReturnType<WebAssemblyInstantiator> };

type Match = ReturnType<PatternScanner["findNextMatchSync"]>;
type Line = string | RegexEngineString;

const SEARCHES_WORTH_COMPILING = 300;

const startOf = (match: Match): number => match?.captureIndices[0]?.start ?? Number.POSITIVE_INFINITY;

/** One pattern, compiled when it is first tried. It remembers its next match in the line that it last saw. */
class Pattern {
  readonly #engine: RegexEngine;
  readonly #source: string;
  /** With `\G` or `\K`, a match depends on where the search began. */
  readonly #remembers: boolean;
  #scanner?: PatternScanner;
  #line?: Line;
  #from = 0;
  #match: Match = null;

  constructor(engine: RegexEngine, source: string) {
    [this.#engine, this.#source, this.#remembers] = [engine, source, !/\\[GK]/.test(source)];
  }

  nextMatch(line: Line, from: number, options: number): Match {
    const isKnown = this.#line === line && this.#from <= from && from <= startOf(this.#match);
    if (isKnown && options === 0) return this.#match;
    this.#scanner ??= this.#engine.createScanner([this.#source]);
    this.#match = this.#scanner.findNextMatchSync(line, from, options);
    this.#line = this.#remembers && options === 0 ? line : undefined;
    this.#from = from;
    return this.#match;
  }
}

/**
 * A grammar lists the same patterns under many rules, and Oniguruma compiles each list anew, which takes ten times as
 * long as each pattern once. A list that is compiled whole searches faster, so one that is used often still is.
 */
function sharingPatterns(engine: RegexEngine): RegexEngine {
  const known = new Map<string, Pattern>();
  const patternOf = (written: string | RegExp): Pattern => {
    const source = typeof written === "string" ? written : written.source;
    const pattern = known.get(source) ?? new Pattern(engine, source);
    known.set(source, pattern);
    return pattern;
  };
  return {
    createString: (text) => engine.createString(text),
    createScanner(sources) {
      const patterns = sources.map(patternOf);
      let searches = 0;
      let whole: PatternScanner | undefined;
      return {
        findNextMatchSync(line, from, options) {
          if (++searches === SEARCHES_WORTH_COMPILING) whole = engine.createScanner(sources);
          if (whole) return whole.findNextMatchSync(line, from, options);
          let first: Match = null;
          let index = 0;
          for (let at = 0; at < patterns.length && startOf(first) > from; at++) {
            const match = (patterns[at] as Pattern).nextMatch(line, from, options);
            if (startOf(match) >= startOf(first)) continue;
            first = match;
            index = at;
          }
          return first && { index, captureIndices: first.captureIndices };
        },
      };
    },
  };
}

/** Shiki's own way to its WebAssembly loads Node's HTTP client, which takes longer than the engine does. */
export async function loadEngine(): Promise<RegexEngine> {
  const { createOnigurumaEngine } = await import("shiki/engine/oniguruma");
  const bytes = readFileSync(path.join(PACKAGE_ROOT, "dist/onig.wasm"));
  return sharingPatterns(
    await createOnigurumaEngine({ instantiator: (imports) => WebAssembly.instantiate(bytes, imports) }),
  );
}
