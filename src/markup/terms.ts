import * as z from "zod";
import { audienceTags } from "../data/audiences.ts";
import { isData } from "../data/yaml.ts";
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { didYouMean } from "../diagnostics/suggest.ts";

export const termsSchema = z.array(
  z.looseObject({
    term: z.string().describe("The word or phrase."),
    definition: z.string().describe("What it means, in Markdown."),
    audiences: z.array(z.string()).optional().describe("Restricts the entry to these audiences."),
  }),
);

export interface Term {
  term: string;
  definition: string;
  id: string;
}

/** Starts a link to a glossary term, until the page's links are resolved. */
export const TERM_SCHEME = "term:";

export function termLink(term: string, html: string): string {
  return `<a href="${TERM_SCHEME}${encodeURIComponent(term)}">${html}</a>`;
}

export function unknownTerm(term: string, glossary: readonly Term[]): Diagnostic {
  const hint =
    didYouMean(
      term,
      glossary.map((entry) => entry.term),
    ) ?? "Add it to terms.yml in the data folder.";
  return error("unknown-term", `The glossary has no term ${term}`, undefined, hint);
}

export function findTerm(term: string, glossary: readonly Term[]): Term | undefined {
  return (
    glossary.find((entry) => entry.term === term) ??
    glossary.find((entry) => entry.term.toLowerCase() === term.toLowerCase())
  );
}

/** The entries of `site.data.terms` that these audiences may see, in alphabetical order. */
export function glossaryOf(terms: unknown, audiences: readonly string[]): Term[] {
  const taken = new Set<string>();
  return [terms]
    .flat()
    .filter(isData)
    .filter((entry) => entry.term != null)
    .filter((entry) => !entry.audiences || audienceTags(entry.audiences).some((tag) => audiences.includes(tag)))
    .map((entry) => {
      const term = String(entry.term);
      let id = `term-${term
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, "-")
        .replace(/^-|-$/g, "")}`;
      while (taken.has(id)) id += "_";
      taken.add(id);
      return { term, definition: String(entry.definition ?? ""), id };
    })
    .sort((a, b) => compareText(a.id.normalize("NFD"), b.id.normalize("NFD")));
}
