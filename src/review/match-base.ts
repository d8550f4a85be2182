import type { Manual, Topic } from "./manual.ts";
import { headingKeyOf, type MarkdownSection } from "./markdown-sections.ts";
import { type Match, matchSections, type Target } from "./match-sections.ts";
import { wordsIn } from "./passages.ts";
import { keyOf, likeness } from "./words.ts";

const ALIKE = 0.5;
const GONE = "The modules have lost this section since the export";

/** The sections of an export, each with the place of what it has become. */
function outlineOf(sections: MarkdownSection[], manuals: Manual[]): Map<Target, Match> {
  const outline = new Map<Target, Match>();
  const manual = { topics: [] as Target[], madeUp: [] };
  for (const match of matchSections(sections, manuals, true)) {
    const { section, topic } = match;
    const level = section.level - 1;
    const target: Target = {
      id: section.anchors[0],
      heading: { words: section.heading },
      level,
      exported: section,
      parent: manual.topics.findLast((one) => one.level < level),
      place: topic?.place ?? { file: "", line: section.line },
      manual,
      now: topic,
    };
    manual.topics.push(target);
    outline.set(target, match);
  }
  return outline;
}

const textOf = ({ passages }: MarkdownSection): string => keyOf(wordsIn(passages));

/** Whether a section that is not matched yet is the exported one in whose place it stands. */
function mayStandFor({ section, status }: Match<Target>, exported: MarkdownSection, isExport: boolean): boolean {
  const [words, old] = [wordsIn(section.passages), wordsIn(exported.passages)];
  const hasItsText = likeness(words, old) >= ALIKE || words.length + old.length === 0;
  if (status === "skipped") return hasItsText && headingKeyOf(section.heading) === headingKeyOf(exported.heading);
  return !isExport && hasItsText && section.level === exported.level;
}

/**
 * Matches the reviewer's sections again, by way of the export. It has the headings that the reviewer saw and the
 * anchors that a word processor drops, and it tells a section that a writer has deleted from a new one.
 */
export function matchThroughBase(matches: Match[], exported: MarkdownSection[], manuals: Manual[], isExport: boolean) {
  const outline = outlineOf(exported, manuals);
  const targets = [...outline.keys()];
  const sections = matches.map(({ section }) => section);
  const found = matchSections<Target>(sections, [{ topics: targets, madeUp: [] }], isExport);
  const taken = new Set(found.map(({ topic }) => topic));
  // The export's order tells apart sections with one heading, and finds one that has a new heading and little text.
  found.forEach((match, at) => {
    const previous = found[at - 1]?.topic;
    const next = at === 0 ? targets[0] : previous && targets[targets.indexOf(previous) + 1];
    if (match.topic || !next || taken.has(next) || !mayStandFor(match, next.exported, isExport)) return;
    taken.add(Object.assign(match, { topic: next, by: match.status === "new" ? "text" : "heading" }).topic);
  });
  const covered = new Set(targets.map(({ now }) => now?.manual));

  const directly = ({ section, by }: Match, topic: Topic): Target | undefined => {
    const known = targets.find(({ now }) => now === topic);
    if (known) return taken.has(known) ? undefined : known;
    if (covered.has(topic.manual)) return { ...topic, exported: { ...topic.exported, passages: [] }, isNewer: true };
    // A heading alone does not show that the file holds a part of another document too.
    const isAlike = likeness(wordsIn(section.passages), wordsIn(topic.exported.passages)) >= ALIKE;
    return by === "anchor" || isAlike ? topic : undefined;
  };
  matches.forEach((match, at) => {
    const { topic: target, status, by, reason, candidates } = found[at] as Match<Target>;
    const was = target ?? (match.topic && directly(match, match.topic));
    const own = was && outline.get(was);
    if (!was) {
      const isSkipped = match.status === "skipped" && match.section.level === 1;
      const places = candidates?.filter(({ file }) => file);
      if (!isSkipped) Object.assign(match, { status, reason, candidates: places, topic: undefined, by: undefined });
    } else if (!own) match.was = was;
    else {
      Object.assign(match, { was, topic: own.topic, by: own.topic && (by ?? match.by), candidates: own.candidates });
      match.status = own.topic ? "matched" : "skipped";
      match.reason = own.topic ? undefined : (own.reason ?? GONE);
      match.isUntouched = textOf(match.section) === textOf(was.exported);
    }
    if (match.status === "new" && match.parent?.status === "skipped")
      Object.assign(match, { status: "skipped", reason: "It is new, but the section above it is skipped" });
  });
}
