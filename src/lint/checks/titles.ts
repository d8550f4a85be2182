import { formatPlace } from "../../diagnostics/diagnostic.ts";
import { plainText } from "../../markup/html/plain-text.ts";
import type { Finding } from "../finding.ts";
import type { ReadPage } from "../read/page.ts";
import type { FrontMatter } from "./front-matter.ts";

/** These name a page's place in the sidebar, and say nothing of its subject. */
const NAMES_A_PLACE = /^(home|home ?page|index|overview|introduction|welcome|readme|start|404)$/i;
const SMALL_WORDS = /^(a|an|the|and|of|to|for|in|on|with|your|how|about)$/;
const ENDING = /(?<=\p{L}{3})(at(?:ions?|ing|e[sd]?)|ments?|ings?|ions?|ies|e[sd]?|s|y)$/u;

/** The words that carry a title's meaning, without their endings, so that "Installing" agrees with "Install". */
function stemsOf(title: string): string[] {
  const plain = title
    .normalize("NFKD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();
  const words = plain.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\d+(?:\.\d+)*|\p{L}[\p{L}\p{M}]*/gu) ?? [];
  return words
    .filter((word) => !SMALL_WORDS.test(word))
    .map((word) => word.replace(ENDING, "").replace(/(\p{L})\1$/u, "$1"));
}

/** A short title for the sidebar agrees with a longer h1 that has all its words, and the other way round. */
function agree(title: string, heading: string): boolean {
  const [ofTitle, ofHeading] = [stemsOf(title), stemsOf(heading)];
  const holds = (all: string[], some: string[]): boolean => some.every((stem) => all.includes(stem));
  const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}.]/gu, "");
  return lettersOf(title) === lettersOf(heading) || holds(ofHeading, ofTitle) || holds(ofTitle, ofHeading);
}

/** `title-mismatch`. An h1 that does not open the page, or is one of several, is a section, which `multiple-h1` reports. */
export function* checkTitle({ page, outline, placeOf }: ReadPage, frontMatter: FrontMatter): Generator<Finding> {
  const [first] = outline.headings;
  if (!frontMatter.keys.includes("title") || page.untitled || first?.level !== 1 || first.isPart) return;
  if (outline.headings.some((one) => one !== first && one.level === 1 && !one.isPart)) return;
  const heading = first.text.replace(/\s+/g, " ").trim();
  if (NAMES_A_PLACE.test(page.title) || [page.title, plainText(page.title)].some((one) => agree(one, heading))) return;
  yield {
    code: "title-mismatch",
    place: frontMatter.placeOf("title", -1),
    message: `The title "${page.title}" disagrees with the page's h1, "${heading}"`,
    hint: `Links and the browser's tab show the title, and the page shows the h1 at ${formatPlace(placeOf(first.at))}. Change or remove one.`,
    pages: [page.url],
  };
}
