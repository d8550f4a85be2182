import { UsageError } from "../diagnostics/diagnostic.ts";
import { ASCIIDOC_EXTENSIONS, markupOf } from "../markup/markup.ts";
import type { Page, Plan } from "../plan/plan.ts";
import { sourcesByStem } from "../sources/content.ts";
import { yamlText } from "./yaml-text.ts";

export interface NewPage {
  url: string;
  title: string;
  /** With its dot, if the writer typed one. */
  extension?: string;
}

export function refuseTakenUrl({ pages, hidden }: Plan, urls: string[]): void {
  const wanted = urls.map((url) => url.toLowerCase());
  const taken = [...pages, ...hidden].find(({ url }) => wanted.includes(url.toLowerCase()));
  if (taken) throw new UsageError(`${taken.url} exists already. Its source is ${taken.source}.`);
}

/** The source that is there already, or else a name in the markup that was typed or that most `neighbours` have. */
export function sourceAt(present: string[], stem: string, { extension }: NewPage, neighbours: Page[]): string {
  const sources = sourcesByStem(present);
  const asciidoc = neighbours.filter(({ markup }) => markup === "asciidoc");
  const usual = asciidoc.length > neighbours.length / 2 ? `.${ASCIIDOC_EXTENSIONS[0]}` : ".md";
  return sources.get(stem) ?? sources.get(`${stem}/index`) ?? stem + (extension ?? usual);
}

export function textOfPage(file: string, title: string, parent?: string): string {
  if (markupOf(file) === "asciidoc") return `= ${title}\n${parent ? `:page-parent: ${parent}\n` : ""}`;
  return `---\ntitle: ${yamlText(title)}\n${parent ? `parent: ${yamlText(parent)}\n` : ""}---\n`;
}
