import { existsSync } from "node:fs";
import { splitFrontMatter } from "../data/front-matter.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { compareSection } from "./compare-section.ts";
import { type Edit, isPlaced, refusedEdit } from "./edit.ts";
import { isAsciidoc, isInFolder } from "./find-manuals.ts";
import { guardEdits, outlineChanges, remarks } from "./guard-edits.ts";
import type { Manual } from "./manual.ts";
import { headingKeyOf, type MarkdownSection, splitSections } from "./markdown-sections.ts";
import { type Match, matchSections } from "./match-sections.ts";
import type { Trust } from "./merge-words.ts";
import { textOfPassage } from "./passages.ts";
import { type Move, planEdits, trustIn } from "./plan-edits.ts";
import { type Modules, verifyEdits } from "./verify.ts";

export interface Review {
  matches: Match[];
  edits: Edit[];
  moves: Move[];
}

const PREAMBLE = "It comes before the first ## heading";

/** What comes before the first `##`, as one section. */
function preambleOf(sections: MarkdownSection[]): MarkdownSection {
  const titled = sections.find(({ level }) => level === 1) ?? (sections[0] as MarkdownSection);
  const markdown = sections
    .map((section) => section.markdown)
    .join("\n\n")
    .trim();
  return { ...titled, markdown, passages: sections.flatMap(({ passages }) => passages) };
}

/** The preamble is not imported, but in an export an edit there is the reviewer's, and must not be lost. */
function preambleEdits(match: Match, matches: Match[], manuals: Manual[], trust: Trust): Edit[] {
  const titles = manuals.flatMap(({ topics: [first] }) => (first?.level === 0 ? [first] : []));
  const reviewed = matches.find(({ topic }) => topic)?.topic?.manual;
  const topic =
    titles.find(({ heading }) => headingKeyOf(heading.words) === headingKeyOf(match.section.heading)) ??
    titles.find(({ manual }) => manual === reviewed && trust.isExport);
  if (!topic || match.section.level !== 1) return [];
  const { edits, exchanges } = compareSection(match, topic, trust);
  const texts = exchanges.map(({ removed, added }) =>
    [removed, added].map((some) => some.map(textOfPassage).join("\n\n")),
  );
  const others = texts.map(([original = "", edited = ""]) => ({ match, place: topic.place, original, edited }));
  return [...edits, ...(trust.isExport ? others : [])].map(({ place, original, edited }) =>
    refusedEdit({ match, place, original, edited }, PREAMBLE),
  );
}

/** A new module that no assembly can include is still written, and its include is left for a person. */
function missingIncludes(edits: readonly Edit[], workspace: Workspace): Edit[] {
  return edits.flatMap((edit) => {
    const { match, module, operations } = edit;
    if (!module || operations || !isPlaced(edit)) return [];
    const problem = `No assembly in this folder has a place for the include of ${workspace.shown(module.file)}`;
    return [refusedEdit({ match, original: "", edited: edit.edited }, problem)];
  });
}

/** Compares the reviewer's Markdown with the manuals, and works out the edits that can safely be made. */
export async function reviewOf(
  text: string,
  manuals: Manual[],
  modules: Modules & { workspace: Workspace; folder: string },
): Promise<Review> {
  const { workspace, folder, realName } = modules;
  const sections = splitSections(text);
  // Several pasted pages each have a title, and only the first is in the preamble.
  const first = sections.findIndex(({ level }, at) => level > 1 || at > 1);
  const body = first < 0 ? [] : sections.splice(first);
  const isExport = splitFrontMatter(text).yaml !== undefined || body.some(({ anchorAbove }) => anchorAbove);
  const matches = matchSections(body, manuals, isExport);
  for (const manual of new Set(matches.flatMap(({ topic }) => topic?.manual ?? []))) {
    for (const problem of manual.diagnostics.filter(({ severity }) => severity === "error"))
      workspace.report({ ...problem, severity: "warning" });
  }

  const trust = trustIn(matches, isExport);
  const mayWrite = (file: string): boolean => isAsciidoc(file) && isInFolder(folder, realName(file));
  const isTaken = (file: string): boolean => existsSync(workspace.pathOf(file));
  const { edits, moves } = planEdits(matches, manuals, trust, { folder, mayWrite, isTaken });
  guardEdits(edits, matches, modules, mayWrite);
  await verifyEdits(edits, modules);

  const preamble: Match = { section: preambleOf(sections), status: "preamble_skipped" };
  const outside = preambleEdits(preamble, matches, manuals, trust);
  const hasPreamble = preamble.section.passages.length > 0 || outside.length > 0;
  return {
    matches: hasPreamble ? [preamble, ...matches] : matches,
    edits: [
      ...outside,
      ...edits,
      ...missingIncludes(edits, workspace),
      ...outlineChanges(matches, isExport),
      ...remarks(matches),
    ],
    moves,
  };
}
