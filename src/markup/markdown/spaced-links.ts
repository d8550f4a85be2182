import type { MarkdownIt, StateCore } from "markdown-it";

const HAS_SPACE = /\]\([^\s()<>"]+ [^"']/;
/** A code span, or a destination that has spaces and ends as a file's name does. */
const SPACED =
  /(`+)[^`][\s\S]*?\1(?!`)|(?<=\]\()([^\s()<>"`]+(?: [^\s()<>"`]+)+\.[a-z][a-z\d]{1,4}(?:#[\w-]*)?)(?=\)| +")/gi;

function bracketDestinations({ tokens }: StateCore): void {
  for (const token of tokens) {
    if (token.type === "inline" && HAS_SPACE.test(token.content))
      token.content = token.content.replace(SPACED, (whole, _, url) => (url ? `<${url}>` : whole));
  }
}

/** `![](Screen Shot 1.png)` is an image, as in kramdown. */
export function spacedLinks(markdown: MarkdownIt): void {
  markdown.core.ruler.before("inline", "spaced_links", bracketDestinations);
}
