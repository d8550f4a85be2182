import type { Context, Token } from "liquidjs";
import type { Dialect } from "../../data/dialect.ts";
import type { Templating } from "../../data/templating.ts";
import { type Diagnostic, error, type Place } from "../../diagnostics/diagnostic.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { THEME } from "../../files/folders.ts";
import { LIMITS } from "../../files/limits.ts";
import { lineAt } from "../../files/lines.ts";
import type { Markup } from "../markup.ts";
import type { Term } from "../terms.ts";
import type { FindValue, Trace } from "./trace.ts";

/** What tags and filters need to know of the page that they are on. */
export interface LiquidHost {
  reader: FileReader;
  /** The markup that the result will be read as. */
  markup: Markup;
  /** The moment of the build, in ISO form. */
  date: string;
  dialect?: Dialect;
  templating?: Templating;
  /** Serves `{% link %}` and `{% post_url %}` on a site that lists its pages. */
  library?: { urlOf(name: string, kind: "file" | "post"): string };
  release?: string;
  audiences?: readonly string[];
  baseUrl?: string;
  origin?: string;
  /** The glossary's terms. */
  terms?: () => Term[];
  findValue?: FindValue;
  /** The address of a source or a file, by its path from the root. `restricted` says that this edition lacks it. */
  locate?: (path: string) => { href?: string; restricted: boolean };
  /** Receives where each piece of the result came from. */
  trace?: Trace;
}

/** One `if_version` or `if_audience`, as it came out on one page. */
export interface Condition extends Place {
  text: string;
  result: boolean;
}

/** Ends a whole run, where any other error ends only its tag. */
export class Abort extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/** A run stands in as LiquidJS's memory limiter, which every nested context shares. */
export function runOf(context: Context): LiquidRun {
  return context.memoryLimit as unknown as LiquidRun;
}

/** The state of expanding one page, and the record of what that involved. */
export class LiquidRun {
  readonly host: LiquidHost;
  readonly conditions: Condition[] = [];
  /** The audiences that were asked about and are not active. */
  readonly absentAudiences = new Set<string>();
  /** The includes and `liquify` calls under way, outermost first. */
  readonly calls: Token[] = [];
  includes = 0;
  /** How many tags and includes hold the text being rendered. */
  depth = 0;
  /** The result depends on the build's date. */
  dated = false;
  /** Grows with each step that another page could not take over as it is, such as reporting a fault. */
  tiesToPage = 0;
  /** The tag being rendered. */
  current?: Token;
  #steps = 0;
  #allocated = 0;

  constructor(host: LiquidHost) {
    this.host = host;
  }

  /** Where a writer edits a token. For one of the theme's, that is the line of theirs that led to it. */
  placeOf(token: Token | undefined = this.current, calls: readonly Token[] = this.calls): Place | undefined {
    for (const candidate of [token, ...calls.toReversed()]) {
      if (!candidate || candidate.file?.startsWith(THEME)) continue;
      if (candidate.file) return { file: candidate.file, line: lineAt(candidate.input, candidate.begin) };
      const written = this.host.findValue?.(candidate.input, candidate.begin, candidate.end);
      if (written) return written;
    }
    return token?.file ? { file: token.file, line: lineAt(token.input, token.begin) } : undefined;
  }

  /** Whether one of these audiences is active. If none is, the page has something that this edition lacks. */
  admits(audiences: readonly string[]): boolean {
    this.tiesToPage++;
    if (audiences.some((audience) => this.host.audiences?.includes(audience))) return true;
    for (const audience of audiences) this.absentAudiences.add(audience);
    return false;
  }

  report(diagnostic: Diagnostic, token?: Token): void {
    this.tiesToPage++;
    this.host.reader.report(diagnostic.file ? diagnostic : { ...diagnostic, ...this.placeOf(token) });
  }

  /** Counts work instead of time, so that a page builds or fails alike on every machine. */
  step(count: number, characters: number): void {
    this.#steps += count;
    if (this.depth > LIMITS.liquidDepth || this.#steps > LIMITS.liquidSteps || characters > LIMITS.pageCharacters)
      this.#runAway();
  }

  /** LiquidJS calls this before it makes a range, a list or a string. */
  use(size: number): void {
    if (size > 0) this.#allocated += size;
    if (size > LIMITS.liquidValueSize || this.#allocated > LIMITS.liquidValuesPerPage) this.#runAway();
  }

  check(size: number): void {
    if (size > LIMITS.liquidValueSize) this.#runAway();
  }

  #runAway(): never {
    const hint = "Look for a loop over a huge range, or loops within loops.";
    throw new Abort(error("too-large", "This Liquid runs away", this.placeOf(), hint));
  }
}
