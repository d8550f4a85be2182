import { isComment } from "domhandler";
import { filter } from "domutils";
import { type Edit, refusedEdit, tieEdits } from "./edit.ts";
import { signatureOf } from "./line-edits.ts";
import type { Manual, Topic } from "./manual.ts";
import type { Match, Target } from "./match-sections.ts";
import { textOfPassages } from "./passages.ts";
import type { Modules } from "./verify.ts";
import { plainTextOf } from "./words.ts";

/** How often each line is shown: anywhere in a manual, or with `topics` only in those sections. */
function countUses(manual: Manual, { realName }: Modules, topics?: Topic[]): Map<string, number> {
  const ranges = topics?.map(({ heading, parts }) => [heading.part.start, (parts.at(-1) ?? heading.part).end + 1]);
  const uses = new Map<string, number>();
  for (const [start, end] of ranges ?? [[0, manual.lines.length]]) {
    for (const { place, text } of manual.lines.slice(start, end)) {
      const key = `${realName(place.file)}:${place.line}:${text}`;
      uses.set(key, (uses.get(key) ?? 0) + 1);
    }
  }
  return uses;
}

/** Refuses the edits that would change more than the reviewer saw, or a file that is no module. */
export function guardEdits(
  edits: readonly Edit[],
  matches: readonly Match[],
  modules: Modules,
  mayWrite: (file: string) => boolean,
): void {
  const { files, realName } = modules;
  const topics = matches.flatMap(({ topic }) => topic ?? []);
  const manuals = [...new Set(topics.map(({ manual }) => manual))];
  const everywhere = new Map(manuals.map((manual) => [manual, countUses(manual, modules)]));
  const reviewed = new Map(
    manuals.map((manual) => [
      manual,
      countUses(
        manual,
        modules,
        topics.filter((one) => one.manual === manual),
      ),
    ]),
  );
  const twins = new Map<string, Edit[]>();
  for (const edit of edits.filter(({ operations }) => operations)) {
    const signature = signatureOf(edit, realName);
    twins.set(signature, [...(twins.get(signature) ?? []), edit]);
  }
  const saved = new Map<string, string[]>();

  for (const same of twins.values()) {
    tieEdits(same);
    const { manual, operations = [] } = same[0] as Edit;
    for (const { text, place } of operations.flatMap(({ line }) => manual?.lines[line] ?? [])) {
      const file = realName(place.file);
      const usesIn = (one: Manual): number =>
        (one === manual ? everywhere : reviewed).get(one)?.get(`${file}:${place.line}:${text}`) ?? 0;
      const uses = manuals.reduce((sum, one) => sum + usesIn(one), 0);
      if (!saved.has(file)) saved.set(file, files.read(file).split("\n"));
      let problem: string | undefined;
      if (!mayWrite(file)) problem = "Its text is included from a file that is not one of the modules";
      else if (saved.get(file)?.[(place.line ?? 0) - 1] !== text) problem = "Liquid writes this line";
      else if (uses > same.length) problem = `This text is used in ${uses} places, and was not changed alike in all`;
      for (const edit of same) edit.problem ??= problem;
    }
  }
}

/** A branch can change only what git has. To add a whole module would be to commit a writer's work. */
export function guardUncommitted(edits: readonly Edit[], isCommitted: (file: string) => boolean): void {
  for (const edit of edits) {
    const places = edit.operations?.map(({ line }) => edit.manual?.lines[line]?.place) ?? [edit.place];
    if (places.some((place) => place && !isCommitted(place.file))) edit.problem = "Its module is not committed yet";
  }
}

/** A reviewer's `<!-- remarks -->` are for the writer, and not for the manual. */
export function remarks(matches: readonly Match[]): Edit[] {
  return matches.flatMap((match) => {
    const texts = filter(isComment, match.section.body).flatMap((node) => (isComment(node) && node.data.trim()) || []);
    const subject = { match, place: match.topic?.place, original: "" };
    return texts.map((edited) => refusedEdit({ ...subject, edited }, "It is a comment"));
  });
}

/** Sections that the reviewer deleted, moved or gave another level, which only a person should do to an assembly. */
export function outlineChanges(matches: readonly Match[], isExport: boolean): Edit[] {
  const known = matches.flatMap((match) =>
    match.was?.manual.topics.includes(match.was) ? [{ match, was: match.was }] : [],
  );
  const present = new Set(known.map(({ was }) => was));
  const isSkipped = ({ place }: Target): boolean => matches.some(({ candidates }) => candidates?.includes(place));
  const changes: Edit[] = [];
  const note = (match: Match, { place, heading, exported }: Target, edited: string, problem: string): void => {
    const original = textOfPassages([heading, ...(edited ? [] : exported.passages)]);
    // A section with no place is gone from the modules already.
    if (place.file) changes.push(refusedEdit({ match, place, original, edited }, problem));
  };
  known.forEach(({ match, was }, at) => {
    const { topics } = was.manual;
    const [index, heading] = [topics.indexOf(was), plainTextOf(match.section.heading)];
    const previous = known[at - 1]?.was.manual === was.manual ? known[at - 1] : undefined;
    const shift = match.section.level - was.exported.level;
    if (previous && topics.indexOf(previous.was) > index)
      note(match, was, heading, "The order of the sections was changed");
    else if (
      previous &&
      isExport &&
      shift !== 0 &&
      shift !== previous.match.section.level - previous.was.exported.level
    )
      note(match, was, heading, "The heading was given another level");
    // A file with a few sections of a manual is an extract, and deletes nothing.
    if (topics.filter((one) => present.has(one)).length * 2 < topics.length - 1) return;
    for (const missing of topics.slice(index + 1)) {
      if (present.has(missing)) break;
      if (!isSkipped(missing)) note(match, missing, "", "The reviewer's file does not have this section");
    }
  });
  return changes;
}
