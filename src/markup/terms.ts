import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";

/** Starts a link to a glossary term, until the page's links are resolved. */
export const TERM_SCHEME = "term:";

export function termLink(term: string, html: string): string {
  return `<a href="${TERM_SCHEME}${encodeURIComponent(term)}">${html}</a>`;
}

export function unknownTerm(term: string, known: string[]): Diagnostic {
  const hint = didYouMean(term, known) ?? "Add it to _data/terms.yml.";
  return error("unknown-term", `The glossary has no term ${term}`, undefined, hint);
}
