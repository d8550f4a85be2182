import type { Diagnostic, Place } from "../diagnostics/diagnostic.ts";
import { markdownOf } from "../export/markdown/to-markdown.ts";
import { type AsciidocJob, type LoadedDocument, withDocument } from "../markup/asciidoc/document.ts";
import { align } from "./align.ts";
import { type MarkdownSection, SECTION_NUMBER, splitSections } from "./markdown-sections.ts";
import type { MarkdownPassage, Passage } from "./passages.ts";
import { readSource, type Source, type SourcePassage, type SourceSection } from "./source.ts";
import { keyOf, withoutOpening } from "./words.ts";

/** An AsciiDoc document that nothing includes, and what it would be exported as. */
export interface Manual extends Source {
  file: string;
  /** Its sections that a Markdown section can stand for. */
  topics: Topic[];
  /** Where each exported passage was written. What the converter makes up has no source. */
  sourceOf: Map<MarkdownPassage, SourcePassage>;
  /** The exported sections that the converter makes up, such as the name of a man page. */
  madeUp: MarkdownSection[];
  ids: Set<string>;
  imagesFolder: string;
  diagnostics: Diagnostic[];
}

/** A section of a manual, as it is written and as it is exported. */
export interface Topic extends SourceSection {
  manual: Manual;
  exported: MarkdownSection;
  place: Place;
  parent?: Topic;
  /** The id of a module before its `_{context}`, as it is written above the heading. */
  stem?: string;
}

function stemOf({ lines }: Manual, { heading }: SourceSection): string | undefined {
  const above = lines.slice(heading.part.start, heading.part.end + 1).map(({ text }) => text);
  return /(?:id=["']?|\[[#[])([^\s"'[\]]+?)[_-]\{context\}/.exec(above.join("\n"))?.[1];
}

export function placeOfLine({ lines, file }: Manual, line: number | undefined): Place {
  return lines[line ?? -1]?.place ?? { file };
}

export function placeOfPassage(manual: Manual, { spots, part }: SourcePassage): Place {
  return placeOfLine(manual, spots?.[0]?.line ?? part.start);
}

/** Ties the exported sections and passages to those of the source, which come in the same order. */
function tie(manual: Manual, exported: MarkdownSection[]): void {
  const sectionOf = new Map(manual.sections.map((section) => [section.heading as Passage, section]));
  const headings = new Map(exported.slice(1).map((section) => [{ words: section.heading } as Passage, section]));
  const headingOf = new Map([...headings].map(([heading, section]) => [section, heading]));
  const passages = exported.flatMap((section) => [headingOf.get(section) ?? [], section.passages].flat());
  const isHeading = (passage: Passage): boolean => headings.has(passage) || sectionOf.has(passage);
  const steps = align(manual.passages, passages, {
    identity: (one) => (isHeading(one) ? `# ${keyOf(withoutOpening(one.words, SECTION_NUMBER))}` : keyOf(one.words)),
    sameRole: (a, b) => isHeading(a) === isHeading(b) && Boolean(a.code) === Boolean(b.code),
  });
  for (const step of steps) {
    if (!("old" in step) || isHeading(step.old) !== isHeading(step.changed)) continue;
    const [section, markdown] = [sectionOf.get(step.old), headings.get(step.changed)];
    if (!section || !markdown) manual.sourceOf.set(step.changed as MarkdownPassage, step.old);
    else {
      const parent = manual.topics.findLast(({ level }) => level < section.level);
      manual.topics.push({
        ...section,
        manual,
        exported: markdown,
        parent,
        stem: stemOf(manual, section),
        place: placeOfPassage(manual, section.heading),
      });
    }
  }
}

export async function exportOf({ document }: LoadedDocument): Promise<{ html: string; markdown: string }> {
  const html = String(await document.convert());
  return { html, markdown: markdownOf({ html, title: "", headings: [{ level: 1, text: "" }] }, (url) => url) };
}

export function readManual(job: AsciidocJob, diagnostics: Diagnostic[]): Promise<Manual> {
  return withDocument(job, async (loaded) => {
    const { document } = loaded;
    const imagesFolder = String(document.attributes.imagesdir ?? "");
    const { html, markdown } = await exportOf(loaded);
    const manual: Manual = {
      ...(await readSource(loaded, true)),
      file: job.file,
      topics: [],
      madeUp: [],
      sourceOf: new Map(),
      ids: new Set([...html.matchAll(/ id="([^"]+)"/g)].map(([, id = ""]) => id)),
      imagesFolder,
      diagnostics,
    };
    const exported = splitSections(markdown);
    tie(manual, exported);
    manual.madeUp = exported.filter((section) => !manual.topics.some((topic) => topic.exported === section));
    return manual;
  });
}
