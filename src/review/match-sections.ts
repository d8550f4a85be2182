import { groupBy } from "../data/group-by.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import type { Topic } from "./manual.ts";
import { headingKeyOf, type MarkdownSection } from "./markdown-sections.ts";
import { likeness, type Word } from "./words.ts";

/** A section that one of the reviewer's may stand for: of the modules, or of the text as exported. */
export interface Target {
  id?: string;
  stem?: string;
  heading: { words: Word[] };
  level: number;
  exported: MarkdownSection;
  parent?: Target;
  place: Place;
  manual: Outline<Target>;
  /** What a section of the export has become. */
  now?: Topic;
  /** A writer added it after the export, which therefore had none of its text. */
  isNewer?: boolean;
}

interface Outline<T> {
  topics: T[];
  madeUp: MarkdownSection[];
}

/** One of the reviewer's sections, and what it was found to be. */
export interface Match<T extends Target = Topic> {
  section: MarkdownSection;
  status: "matched" | "new" | "skipped" | "preamble_skipped";
  topic?: T;
  /** The section as it was exported. Where that is not known, it is `topic` itself. */
  was?: Target;
  /** It has the words that were exported. */
  isUntouched?: boolean;
  by?: "anchor" | "heading" | "text";
  /** Why it is skipped, and the sections that it might be. */
  reason?: string;
  candidates?: Place[];
  /** The section that it stands under in the reviewer's file. */
  parent?: Match<T>;
}

/** What a site or a word processor puts around a manual. */
const FRONT_PAGES = /^((table of )?contents|on this page|legal notice|abstract|copyright)$/;
const RENAMED = 0.6;
const UNRELATED = 0.3;

const wordsIn = ({ passages }: MarkdownSection): Word[] => passages.flatMap(({ words }) => words);
const placeKeyOf = ({ place }: Target): string => `${place.file}:${place.line}`;

class Matcher<T extends Target> {
  readonly #topics: T[];
  readonly #byId: Map<string, T[]>;
  readonly #byStem: Map<string, T[]>;
  readonly #byHeading: Map<string, T[]>;
  readonly #taken = new Map<T, Match<T>>();
  readonly #votes = new Map<Outline<Target>, number>();

  constructor(manuals: Outline<T>[], matches: Match<T>[]) {
    this.#topics = manuals.flatMap(({ topics }) => topics);
    this.#byId = groupBy(this.#topics, ({ id = "" }) => id.toLowerCase());
    this.#byStem = groupBy(this.#topics, ({ stem = "" }) => stem.toLowerCase());
    this.#byHeading = groupBy(this.#topics, ({ heading }) => headingKeyOf(heading.words));
    for (const index of [this.#byId, this.#byStem, this.#byHeading]) index.delete("");
    for (const { section } of matches) {
      const manualsWith = new Set([...this.#anchored(section), ...this.#titled(section)].map(({ manual }) => manual));
      for (const manual of manualsWith) this.#votes.set(manual, (this.#votes.get(manual) ?? 0) + 1);
    }
  }

  byAnchor(match: Match<T>, all: Match<T>[]): void {
    const found = this.#distinct(this.#anchored(match.section));
    const titled = found.filter((topic) => this.#titled(match.section).includes(topic));
    const [topic, other] = titled.length > 0 ? titled : found;
    // The id of a heading that has none of its own may be in many documents, so the text decides.
    if (!topic || (other && titled.length > 0)) return;
    // A section that was typed between an anchor and its heading does not own that anchor.
    const heirs = all.slice(all.indexOf(match) + 1).filter(({ section }) => section.anchors.length === 0);
    if (titled.length === 0 && heirs.some(({ section }) => this.#titled(section).includes(topic)))
      match.section.anchors = [];
    else if (other) this.#skip(match, "Its anchor fits more than one section", found);
    else if (titled.length > 0 || !this.#isLinkElsewhere(match, topic)) this.#take(match, topic, "anchor");
  }

  byHeading(match: Match<T>, matches: Match<T>[], isExport: boolean): void {
    const all = this.#distinct(this.#titled(match.section));
    const parent = match.parent?.topic;
    const siblings = all.filter((topic) => parent && topic.parent === parent);
    const isFree = (topic: T): boolean => !this.#taken.has(topic);
    // Under another parent, a common heading such as "Prerequisites" is a section of its own.
    if (match.parent && siblings.length === 0 && (isExport || match.parent.status === "new") && !all.some(isFree))
      return;
    const near = siblings.length > 0 ? siblings : all;
    // An export gives every other section of this name its anchor.
    const [topic, other] = isExport && near.some(isFree) ? near.filter(isFree) : near;
    if (!topic) return;
    const isElsewhere = siblings.length === 0 && topic.parent && topic.parent.level > 0 && parent && parent.level > 0;
    const rival = this.#closerTo(topic, match, matches);
    if (other) this.#skip(match, "Its heading fits more than one section, and it has no anchor to decide", near);
    else if (rival)
      this.#skip(match, `The section on line ${rival.section.line} has this heading too, and closer text`, near);
    else if (isElsewhere && isFree(topic) && likeness(wordsIn(match.section), wordsIn(topic.exported)) < UNRELATED)
      this.#skip(match, "The one section with this heading has another parent and other text", near);
    else this.#take(match, topic, "heading");
  }

  /** A section with a new heading and no anchor is known by its text, if it has stayed in its place. */
  byText(match: Match<T>, previous?: T): void {
    const following = previous && this.#topics[this.#topics.indexOf(previous) + 1];
    const next = following?.manual === previous?.manual ? following : undefined;
    const free = (previous ? [next] : this.#topics).flatMap((topic) =>
      topic && !this.#taken.has(topic) ? [topic] : [],
    );
    const words = wordsIn(match.section);
    const [topic, other] = free.filter(({ exported }) => likeness(words, wordsIn(exported)) >= RENAMED);
    if (topic && !other) this.#take(match, topic, "text");
  }

  /** Of two sections with one heading and parent, the first need not be the old one. */
  #closerTo(topic: T, match: Match<T>, matches: Match<T>[]): Match<T> | undefined {
    const closeness = ({ section }: Match<T>): number => likeness(wordsIn(section), wordsIn(topic.exported));
    const rivals = matches.filter((one) => one !== match && one.status === "new" && one.parent === match.parent);
    return rivals.find((one) => this.#titled(one.section).includes(topic) && closeness(one) > closeness(match));
  }

  /** A heading that only links to another section is not that section. */
  #isLinkElsewhere({ section }: Match<T>, topic: T): boolean {
    const [first, last] = [section.heading[0], section.heading.at(-1)];
    const isLinked = (word?: Word): boolean => word?.marks.some((mark) => mark.startsWith("link:")) ?? false;
    return isLinked(first) !== isLinked(last) && this.#titled(section).some((other) => other !== topic);
  }

  #anchored({ anchors }: MarkdownSection): T[] {
    const names = anchors.map((anchor) => anchor.toLowerCase());
    const stems = names.flatMap((name) => [
      name,
      ...[...name.matchAll(/_/g)].map(({ index }) => name.slice(0, index)).reverse(),
    ]);
    const found = [...names.map((name) => this.#byId.get(name)), ...stems.map((stem) => this.#byStem.get(stem))];
    // A published id may have a context that the source has since lost.
    return (
      [...found, ...stems.filter((stem) => stem.includes("-")).map((stem) => this.#byId.get(stem))].find(Boolean) ?? []
    );
  }

  #titled({ heading }: MarkdownSection): T[] {
    return this.#byHeading.get(headingKeyOf(heading)) ?? [];
  }

  /** A module that is included twice is still one candidate: its first free use, in the manual that fits best. */
  #distinct(topics: T[]): T[] {
    const worth = (topic: T): number => (this.#votes.get(topic.manual) ?? 0) * 2 + Number(!this.#taken.has(topic));
    return [...groupBy(topics, placeKeyOf).values()].map((uses) =>
      uses.reduce((a, b) => (worth(b) > worth(a) ? b : a)),
    );
  }

  #take(match: Match<T>, topic: T, by: Match["by"]): void {
    const earlier = this.#taken.get(topic);
    if (earlier) this.#skip(match, `The section on line ${earlier.section.line} already stands for this one`, [topic]);
    else this.#taken.set(topic, Object.assign(match, { status: "matched", topic, was: topic, by }));
  }

  #skip(match: Match<T>, reason: string, candidates: T[]): void {
    Object.assign(match, { status: "skipped", reason, candidates: candidates.map(({ place }) => place) });
  }
}

/** `sections` are those from the first `##` on. */
export function matchSections<T extends Target>(
  sections: MarkdownSection[],
  manuals: Outline<T>[],
  isExport: boolean,
): Match<T>[] {
  const matches: Match<T>[] = [];
  for (const section of sections) {
    matches.push({ section, status: "new", parent: matches.findLast((one) => one.section.level < section.level) });
  }
  const matcher = new Matcher(manuals, matches);
  const madeUp = new Set(manuals.flatMap((manual) => manual.madeUp.map(({ heading }) => headingKeyOf(heading))));
  const open = (): Match<T>[] => matches.filter(({ status }) => status === "new");
  for (const match of open()) matcher.byAnchor(match, matches);
  for (const match of open()) matcher.byHeading(match, matches, isExport);
  for (const match of open()) {
    const earlier = matches.slice(0, matches.indexOf(match));
    if (FRONT_PAGES.test(headingKeyOf(match.section.heading)) && !isExport) match.status = "preamble_skipped";
    else matcher.byText(match, earlier.findLast(({ topic }) => topic)?.topic);
    if (match.status !== "new") continue;
    if (madeUp.has(headingKeyOf(match.section.heading)))
      Object.assign(match, { status: "skipped", reason: "The converter writes this section" });
    else if (match.section.level === 1)
      Object.assign(match, { status: "skipped", reason: "No document has this title" });
    else if (match.parent?.status === "skipped")
      Object.assign(match, { status: "skipped", reason: "It is new, but the section above it is skipped" });
  }
  return matches;
}
