import * as z from "zod";
import { audienceTags, MISSPELT_KEY } from "../data/audiences.ts";
import { validate } from "../data/validate.ts";
import { type Data, isData, type Parsed } from "../data/yaml.ts";
import { type Diagnostic, error, type Report } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { didYouMean } from "../diagnostics/suggest.ts";

const meaning = {
  definition: z.string().describe("What it means, in Markdown."),
  audiences: z.array(z.string()).optional().describe("Restricts the entry to these audiences."),
};
const termList = z.array(z.looseObject({ term: z.string().describe("The word or phrase."), ...meaning }));
const termMap = z.record(z.string(), z.union([meaning.definition, z.looseObject(meaning)]));

export const termsSchema = z.union([termList, termMap]);

/** Whether a glossary is a map of term to definition, and not a list or one entry without its dash. */
export function isTermMap(terms: unknown): terms is Data {
  return isData(terms) && !("term" in terms && Object.keys(terms).every((key) => key === "term" || key in meaning));
}

/** At the top of any data file, `audiences` restricts the whole. */
const definitionsIn = (map: Data): [string, unknown][] => Object.entries(map).filter(([key]) => key !== "audiences");

export function checkTerms(parsed: Parsed, report: Report, restricts: (value: unknown) => boolean): void {
  if (Array.isArray(parsed.value)) validate(parsed, termList, { code: "bad-data", report, restricts });
  if (!isTermMap(parsed.value)) return;
  // A site may keep other data under this name, so only a failed restriction stops its build.
  const gently: Report = (one) => report(one.code === "bad-data" ? { ...one, severity: "warning" } : one);
  const hint = "Write the definition after the colon, or under the key definition.";
  const entries = definitionsIn(parsed.value);
  for (const [term, value] of entries) {
    const place = parsed.placeOf([term]);
    if (MISSPELT_KEY.test(term) && restricts(value))
      report(error("bad-restriction", `${term} is not the key that restricts`, place, "Write audiences."));
    else if (value == null || Array.isArray(value)) gently(error("bad-data", `${term} has no definition`, place, hint));
  }
  const value = Object.fromEntries(entries.filter(([, one]) => !Array.isArray(one)));
  validate({ ...parsed, value }, termMap, { code: "bad-data", report: gently, restricts });
}

function entriesOf(terms: unknown): Data[] {
  if (!isTermMap(terms)) return [terms].flat().filter(isData);
  return definitionsIn(terms)
    .map(([term, value]): Data => (isData(value) ? { ...value, term } : { term, definition: value }))
    .filter(({ definition }) => definition != null && !Array.isArray(definition) && !isData(definition));
}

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
  return entriesOf(terms)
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
