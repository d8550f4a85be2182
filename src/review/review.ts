import { existsSync } from "node:fs";
import type { Workspace } from "../workspace/workspace.ts";
import type { Branch } from "./branch.ts";
import { Comparison } from "./compare-section.ts";
import { Doubts } from "./doubts.ts";
import { type Edit, isPlaced, refusedEdit } from "./edit.ts";
import type { Base } from "./find-base.ts";
import { isAsciidoc, isInFolder } from "./find-manuals.ts";
import { guardAudiences } from "./guard-audiences.ts";
import { guardEdits, guardUncommitted, outlineChanges, remarks } from "./guard-edits.ts";
import type { Manual } from "./manual.ts";
import { headingKeyOf, isUnconverted, type MarkdownSection, splitSections } from "./markdown-sections.ts";
import { matchThroughBase } from "./match-base.ts";
import { type Match, matchSections } from "./match-sections.ts";
import type { Trust } from "./merge-words.ts";
import { holdDeletions, tieMovedWords } from "./moved-words.ts";
import type { IsCode } from "./pandoc-markdown.ts";
import { textOfPassages } from "./passages.ts";
import { type Move, planEdits, trustIn } from "./plan-edits.ts";
import { restoreBlocks } from "./restore-blocks.ts";
import { Restrictions } from "./restrictions.ts";
import { type Modules, verifyEdits } from "./verify.ts";
import { plainTextOf } from "./words.ts";

export interface Review {
  matches: Match[];
  edits: Edit[];
  moves: Move[];
  base?: Base;
}

const PREAMBLE = "It comes before the first ## heading";

/** The sections from the first `##` on, and what comes before them as one more. */
function partsOf(
  markdown: string,
  converted?: { isCode: IsCode },
): { preamble: MarkdownSection; body: MarkdownSection[] } {
  const sections = splitSections(markdown, converted);
  // Several pasted pages each have a title, and only the first is in the preamble.
  const first = sections.findIndex(({ level }, at) => level > 1 || at > 1);
  const body = first < 0 ? [] : sections.splice(first);
  const titled = sections.find(({ level }) => level === 1) ?? (sections[0] as MarkdownSection);
  const whole = sections.map((section) => section.markdown).join("\n\n");
  const passages = sections.flatMap((section) => section.passages);
  return { preamble: { ...titled, markdown: whole.trim(), passages }, body };
}

function codeTestOf(manuals: Manual[]): IsCode {
  const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}#]/gu, "");
  const code = manuals.flatMap(({ topics }) => topics.flatMap(({ exported }) => exported.passages));
  const lines = new Set(code.flatMap((passage) => passage.code ?? []).map(lettersOf));
  // A comment in code is still one when a word of it is changed, and no section below the title has one `#`.
  return (text) => lines.has(lettersOf(text)) || /^\\# /.test(text);
}

/** The preamble is not imported, but an edit there is the reviewer's, and must not be lost. */
function preambleEdits(match: Match, matches: Match[], manuals: Manual[], trust: Trust, exported?: MarkdownSection) {
  const titles = manuals.flatMap(({ topics: [first] }) => (first?.level === 0 ? [first] : []));
  const reviewed = matches.find(({ topic }) => topic)?.topic?.manual;
  const topic =
    titles.find(({ heading }) => headingKeyOf(heading.words) === headingKeyOf(match.section.heading)) ??
    titles.find(({ manual }) => manual === reviewed && (trust.isExport || exported));
  if (!topic || match.section.level !== 1) return [];
  const was = exported?.level === 1 ? { ...topic, heading: { words: exported.heading }, exported } : topic;
  // A converter may repeat the title, from the front matter.
  const own = match.section.passages.filter(({ words }) => headingKeyOf(words) !== headingKeyOf(was.heading.words));
  const passages = trust.isExport ? match.section.passages : restoreBlocks(was.exported.passages, own);
  const { edits, exchanges } = new Comparison({ ...match, section: { ...match.section, passages }, was }, topic, trust);
  const others = exchanges.map(({ removed, added }) => ({
    place: topic.place,
    original: textOfPassages(removed),
    edited: textOfPassages(added),
  }));
  return [...edits.filter(({ conflict }) => !conflict?.isMoot), ...(trust.isExport || exported ? others : [])].map(
    ({ place, original, edited }) => refusedEdit({ match, place, original, edited }, PREAMBLE),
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
  modules: Modules & { workspace: Workspace; folder: string; branch?: Branch },
  findBase: (reviewed: Manual[]) => Promise<Base | undefined>,
): Promise<Review> {
  const { workspace, folder, realName, branch } = modules;
  const isExport = isUnconverted(text);
  const converted = isExport ? undefined : { isCode: codeTestOf(manuals) };
  const { preamble, body } = partsOf(text, converted);
  const matches = matchSections(body, manuals, isExport);
  const reviewed = (): Manual[] => [...new Set(matches.flatMap(({ topic }) => topic?.manual ?? []))];
  const base = await findBase(reviewed().length > 0 || manuals.length > 1 ? reviewed() : manuals);
  const exported = base && partsOf(base.markdown);
  if (exported) matchThroughBase(matches, exported.body, manuals, isExport);
  for (const match of converted ? matches : []) {
    const { section, was, status } = match;
    section.passages = restoreBlocks(was?.exported.passages ?? [], section.passages);
    // A line of code that ends in a dash can come back as a heading with a line under it.
    if (status === "new" && /^.*\n[-=]+ *$/m.test(section.markdown) && converted?.isCode(plainTextOf(section.heading)))
      Object.assign(match, { status: "skipped", reason: "Its heading is a line of code that has lost its form" });
  }
  for (const problem of reviewed().flatMap(({ diagnostics }) => diagnostics))
    if (problem.severity === "error") workspace.report({ ...problem, severity: "warning" });

  const trust = trustIn(matches, isExport, new Doubts(base));
  const mayWrite = (file: string): boolean => isAsciidoc(file) && isInFolder(folder, realName(file));
  const isTaken = (file: string): boolean =>
    existsSync(workspace.pathOf(file)) || !!branch?.has(workspace.pathOf(file));
  const { edits, moves } = planEdits(matches, manuals, trust, { folder, mayWrite, isTaken });
  const opening: Match = { section: preamble, status: "preamble_skipped" };
  const outside = preambleEdits(opening, matches, manuals, trust, exported?.preamble);
  const outline = outlineChanges(matches, isExport);
  // Text that has gone into a skipped section must stay where it is.
  const skipped = matches.flatMap((match) => {
    const [original, edited] = [match.was?.exported, match.section].map((one) => textOfPassages(one?.passages ?? []));
    const subject = { match, original: original ?? "", edited: edited ?? "" };
    return match.status === "skipped" ? refusedEdit(subject, "Its text is now in a section that is skipped") : [];
  });
  tieMovedWords([...outside, ...edits, ...outline, ...skipped]);
  holdDeletions(edits);
  const used = manuals.flatMap(({ lines }) => lines.map(({ place }) => place.file));
  const sources = new Set([...used, ...modules.files.list(folder).filter(isAsciidoc)]);
  if (edits.length > 0) guardAudiences(edits, new Restrictions(modules.files, sources));
  if (branch) guardUncommitted(edits, (file) => branch.has(workspace.pathOf(file)));
  guardEdits(edits, matches, modules, mayWrite);
  await verifyEdits(edits, modules);

  // What both sides deleted is worth a word only if the reviewer put it somewhere else.
  const counts = ({ conflict, group }: Edit): boolean =>
    !conflict?.isMoot || group.some((one) => !one.conflict?.isMoot);
  return {
    matches: preamble.passages.length > 0 || outside.length > 0 ? [opening, ...matches] : matches,
    edits: [...outside, ...edits.filter(counts), ...missingIncludes(edits, workspace), ...outline, ...remarks(matches)],
    moves,
    base,
  };
}
