import type { Site } from "../data/site.ts";
import { blockers, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../diagnostics/group.ts";

/** Without the line, which every edit above it changes. */
const keyOf = ({ code, file, message }: Diagnostic): string => [code, file, message].join("\0");

/** Picks the diagnostics that the writer has not been told. An error that stops the build is told after each save. */
export class News {
  #told = new Set<string>();
  readonly #toldSinceSave = new Set<string>();

  saved(): void {
    this.#toldSinceSave.clear();
  }

  among(diagnostics: readonly Diagnostic[], site: Site): Diagnostic[] {
    const blocking = new Set(blockers(diagnostics, site).map(keyOf));
    const memoryOf = (one: Diagnostic): Set<string> => (blocking.has(keyOf(one)) ? this.#toldSinceSave : this.#told);
    const news = groupDiagnostics(diagnostics).filter((one) => !memoryOf(one).has(keyOf(one)));
    for (const one of news) memoryOf(one).add(keyOf(one));
    return news;
  }

  /** Forgets what a complete build no longer finds, so that it is news if it comes back. */
  keepOnly(diagnostics: readonly Diagnostic[]): void {
    this.#told = new Set(diagnostics.map(keyOf).filter((key) => this.#told.has(key)));
  }
}
