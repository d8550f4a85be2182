import { formatPlace } from "../../diagnostics/diagnostic.ts";
import type { Finding } from "../finding.ts";
import type { OutlineHeading } from "../read/outline.ts";
import type { ReadPage } from "../read/page.ts";

/** A reader sees one tab of a group at a time. */
function inRivalTabs(one: OutlineHeading, other: OutlineHeading): boolean {
  return one.tabs.some(({ group, tab }) => other.tabs.some((theirs) => theirs.group === group && theirs.tab !== tab));
}

/** The deepest level that a reader may have just passed, whichever tabs are open. The title is an h1. */
function levelBefore(headings: OutlineHeading[], index: number): number {
  const heading = headings[index] as OutlineHeading;
  const passed: OutlineHeading[] = [];
  for (let at = index - 1; at >= 0; at--) {
    const earlier = headings[at] as OutlineHeading;
    const lastOfItsTab = !passed.some(({ tabs }) => tabs.at(-1)?.tab === earlier.tabs.at(-1)?.tab);
    if (lastOfItsTab) passed.push(earlier);
    const alwaysSeen = earlier.tabs.every(({ tab }) => heading.tabs.some((own) => own.tab === tab));
    if (alwaysSeen) break;
  }
  return Math.max(1, ...passed.map(({ level }) => level));
}

/** `multiple-h1` and `skipped-heading`. */
export function* checkHeadings({ page, outline: { headings }, placeOf }: ReadPage): Generator<Finding> {
  const titles = headings.filter(({ level, isPart }) => level === 1 && !isPart);
  // The theme shows the title as an h1, unless the page opens with one.
  const themeGivesTitle = !page.untitled && (page.data.layout ?? "default") === "default" && headings[0]?.level !== 1;
  for (const title of titles) {
    const first = titles.find((other) => other === title || !inRivalTabs(title, other)) ?? title;
    if (first === title && !themeGivesTitle) continue;
    const where = themeGivesTitle ? "the page's title" : `at ${formatPlace(placeOf(first.at))}`;
    yield {
      code: "multiple-h1",
      place: placeOf(title.at),
      message: "This page has an h1 already",
      hint: `The first is ${where}. Make this one an h2.`,
    };
  }
  for (const [index, { at, level }] of headings.entries()) {
    const before = levelBefore(headings, index);
    if (level <= before + 1) continue;
    yield {
      code: "skipped-heading",
      place: placeOf(at),
      message: `This h${level} follows ${index === 0 ? "the page's title" : `an h${before}`}`,
      hint: `Make it an h${before + 1}, or put one above it.`,
    };
  }
}
