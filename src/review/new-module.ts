import path from "node:path/posix";
import { slug } from "github-slugger";
import { holds } from "../workspace/reading-order.ts";
import { unnumbered, unstyled } from "./compare-heading.ts";
import { type Effect, Unplaceable } from "./edit.ts";
import type { Manual, Topic } from "./manual.ts";
import type { Match } from "./match-sections.ts";
import type { Passage } from "./passages.ts";
import { blockAfter, endOfHeading, outOfIncludes, pastAttributes, pastConditions } from "./positions.ts";
import type { SourceSection } from "./source.ts";
import { plainTextOf, type Word } from "./words.ts";
import { type Setting, writeWords } from "./write-inline.ts";

/** Where a new section goes among those of a manual. */
export interface Slot {
  manual: Manual;
  level: number;
  /** The sections that come directly before and after it. */
  previous?: SourceSection;
  next?: SourceSection;
  /** The matched section that it is nearest to, whose module it is modelled on. */
  neighbour: Topic;
}

export interface Naming {
  /** The folder that may be written, and whether a file is in it. */
  folder: string;
  mayWrite: (file: string) => boolean;
  isTaken: (file: string) => boolean;
}

const TYPES = { con: "CONCEPT", proc: "PROCEDURE", ref: "REFERENCE" } as const;

/** `levels` has the level of each of the reviewer's sections so far, as it is or will be in the manual. */
export function slotFor(match: Match, matches: readonly Match[], levels: Map<Match, number>): Slot | undefined {
  const at = matches.indexOf(match);
  const earlier = matches.slice(0, at).findLast(({ topic }) => topic);
  const later = matches.slice(at).filter(({ topic }) => topic);
  const guide = earlier ?? later[0];
  const neighbour = guide?.topic;
  if (!guide || !neighbour) return undefined;
  const levelOf = (one?: Match): number | undefined => one && (one.topic?.level ?? levels.get(one));
  const sibling = matches
    .slice(0, at)
    .findLast((one) => one.parent === match.parent && one.section.level === match.section.level);
  const underParent = (levelOf(match.parent) ?? Number.NaN) + 1;
  const level = levelOf(sibling) ?? (underParent || neighbour.level + match.section.level - guide.section.level);
  levels.set(match, level);

  const { sections } = neighbour.manual;
  let index = sections.findIndex(({ heading }) => heading === neighbour.heading) + (earlier ? 1 : 0);
  const comesLater = ({ heading }: SourceSection): boolean => later.some(({ topic }) => topic?.heading === heading);
  // The reviewer's file may leave out subsections, which stay with their parent.
  while (
    earlier &&
    sections[index] &&
    (sections[index] as SourceSection).level > level &&
    !comesLater(sections[index] as SourceSection)
  )
    index++;
  return { manual: neighbour.manual, level, previous: sections[index - 1], next: sections[index], neighbour };
}

/** When none of the reviewer's sections is matched, new ones end the assembly, if there is just one. */
export function slotAtEnd(match: Match, manuals: readonly Manual[], levels: Map<Match, number>): Slot | undefined {
  const [manual, other] = manuals.filter(({ topics, file }) => topics.some(({ place }) => place.file !== file));
  const neighbour = manual?.topics.at(-1);
  if (!manual || other || !neighbour) return undefined;
  const level = ((match.parent && levels.get(match.parent)) ?? 0) + 1;
  levels.set(match, level);
  return { manual, level, previous: manual.sections.at(-1), neighbour };
}

/** The line after which the include goes: in the assembly that has the sections around it. */
function includeLine({ manual, level, previous, next }: Slot): number | undefined {
  if (!previous || level < 1) return undefined;
  const { lines, sections } = manual;
  const excerptOf = (section?: SourceSection) => lines[section?.heading.part.end ?? -1]?.excerpt;
  const parent = sections
    .slice(0, sections.indexOf(previous) + 1)
    .findLast((one) => one.level < level && !one.discrete);
  const home = excerptOf(parent);
  const isAssembly = sections.some((one) => home && excerptOf(one) !== home && holds(home, excerptOf(one)));
  let last = previous.parts.at(-1)?.end ?? endOfHeading(manual, previous);
  // A list may end in a continuation that holds only a comment.
  while (/^(\+$|\/\/ )/.test(lines[last + 1]?.text ?? "") && lines[last + 1]?.excerpt === lines[last]?.excerpt) last++;
  const line = outOfIncludes(
    manual,
    last,
    (excerpt) => !holds(excerpt, excerptOf(next)) && !(isAssembly && excerpt === home),
  );
  const settled = pastConditions(manual, line, next?.heading.part.start);
  return line === last ? pastAttributes(manual, settled) : settled;
}

function nameFor(match: Match, title: Word[], slot: Slot | undefined, naming: Naming) {
  const modules = [slot?.neighbour, slot?.next, slot?.previous, ...(slot?.manual.sections ?? [])].flatMap((section) => {
    const line = slot?.manual.lines[section?.heading.part.end ?? -1];
    return line && naming.mayWrite(line.place.file) ? [line.excerpt] : [];
  });
  const isModule = ({ lines }: (typeof modules)[number]): boolean =>
    !lines.some(({ text }) => /^include::.*leveloffset/.test(text));
  const model = modules.find((one) => one.call && isModule(one)) ?? modules[0];
  const modelText = model?.lines.map(({ text }) => text).join("\n") ?? "";
  const roles = match.section.passages.map(({ role }) => role);
  const type = roles.includes("step") ? "proc" : roles.some((role) => role.startsWith("cell")) ? "ref" : "con";
  const joint = /^(?:con|proc|ref)([-_])/.exec(path.basename(model?.file ?? ""))?.[1];
  const anchor = match.section.anchors.find((one) => /^[\p{L}_][\p{L}\w.-]*$/u.test(one) && !slot?.manual.ids.has(one));
  const words = slug(plainTextOf(title)).replace(/-+/g, "-").replace(/^-|-$/g, "").slice(0, 60) || "section";
  const stem = /^\p{L}/u.test(words) ? words : `section-${words}`;
  const hasContext = /_\{context\}/.test(modelText) && !slot?.neighbour.id?.includes("{") && !anchor;
  for (let count = 1; ; count++) {
    const name = count > 1 ? `${stem}-${count}` : stem;
    const file = path.join(
      model ? path.dirname(model.file) : naming.folder,
      `${joint ? type + joint : ""}${name}.adoc`,
    );
    if (naming.isTaken(file) || (!anchor && slot?.manual.ids.has(name))) continue;
    const typeLine = /^:(_mod-docs-content-type|_content-type):/m.exec(modelText)?.[0];
    const header = [
      ...(typeLine ? [`${typeLine} ${TYPES[type]}`, ""] : []),
      `[id="${anchor ?? name}${hasContext ? "_{context}" : ""}"]`,
    ];
    slot?.manual.ids.add(anchor ?? name);
    return { file, header };
  }
}

/** A module for a new section, and its include. Without an assembly that may be changed, it has no `operations`. */
export function newModule(
  match: Match,
  slot: Slot | undefined,
  body: { lines: string[]; passages: Passage[] },
  setting: Setting,
  naming: Naming,
): Effect {
  const written = unstyled(match.section.heading);
  const isNumbered = slot && slot.neighbour.exported.heading.length > slot.neighbour.heading.words.length;
  // In a manual without section numbers, "10 tips" is all title.
  const title = !isNumbered && /^\d+ /.test(plainTextOf(written)) ? written : unnumbered(written);
  if (title.length === 0) throw new Unplaceable("Its heading has no text");
  const { file, header } = nameFor(match, title, slot, naming);
  // Among headings that open no section, a real one would take the others in.
  const isDiscrete = [slot?.previous, slot?.next].some((one) => one?.discrete && one.level === slot?.level);
  const heading = [...header, ...(isDiscrete ? ["[discrete]"] : []), `= ${writeWords(title, setting)}`];
  const module = { file, lines: [...heading, ...(body.lines.length > 0 ? ["", ...body.lines] : [])] };
  const line = slot && includeLine(slot);
  const assembly = slot?.manual.lines[line ?? -1];
  if (!slot || line === undefined || !assembly || !naming.mayWrite(assembly.place.file)) return { module };

  const offset = slot.level - assembly.levelOffset;
  const target = path.relative(path.dirname(`/${assembly.excerpt.file}`), `/${file}`);
  const include = `include::${target}[${offset === 0 ? "" : `leveloffset=${offset > 0 ? "+" : ""}${offset}`}]`;
  const before = slot.next?.heading.index ?? slot.manual.passages.length;
  const adds = { before, passages: [{ words: title }, ...body.passages], level: slot.level };
  return { module, operations: [blockAfter(slot.manual, line, [include])], adds };
}
