import type { HtmlParts } from "../markup/html/link-slots.ts";

// Many pages differ from release to release only in links such as `/widget/{{ page.release }}/install/`.
// With a mark in the release's place, those pages are one text, and are converted once.

const MARK = "stemmareleasemark";
const LINK_DESTINATION = /\]\([^)\s]*\)|\]: +\S+|href="[^"\s]*"/g;

export function markRelease(markdown: string, release: string | undefined): string {
  if (!release || !/^\w[\w.-]*$/.test(release) || markdown.includes(MARK)) return markdown;
  return markdown.replace(LINK_DESTINATION, (link) => link.replaceAll(`/${release}/`, `/${MARK}/`));
}

/** Whether a mark ended up anywhere but in a link, as it does in a code sample. */
export function hasStrayMark(parts: HtmlParts): boolean {
  return parts.some((part) => (typeof part === "string" ? part : part.before + part.after).includes(MARK));
}

export function unmarkRelease(text: string, release: string): string {
  return text.replaceAll(MARK, release);
}

export function fillRelease(parts: HtmlParts, release: string): HtmlParts {
  return parts.map((part) => (typeof part === "string" ? part : { ...part, url: unmarkRelease(part.url, release) }));
}
