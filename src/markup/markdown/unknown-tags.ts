import { BLOCK, VERBATIM, VOID } from "./html-scanner.ts";

const INLINE =
  /^(a|abbr|audio|b|bd[io]|big|button|canvas|cite|code|del|dfn|em|font|i|ins|kbd|mark|math|noscript|nobr|picture|q|r[pt]|ruby|s|samp|small|span|strike|strong|su[bp]|svg|tt|u|var|video)$/i;
/** A single capital is not enough, since `<Table>` is HTML. */
const COMPONENT =
  /(?<!\{)<(?:[A-Z][a-z\d]+(?:[A-Z][a-z\d]*)+|Tabs?|Admonition|Callout|Cards?|Steps?|Note|Tip|Warning|Info|Accordion|Badge)(?=[\s/>])/g;
const BARE_TAG = /(?<!\{)<([a-z][a-z\d-]*)(?=>)/gi;

function isElement(name: string): boolean {
  return INLINE.test(name) || [BLOCK, VOID, VERBATIM].some((names) => names.has(name.toLowerCase()));
}

/**
 * The starts of the tags that a browser hides: MDX components, and in a sentence such placeholders
 * as `<your-token>`, which differ from a custom element in that they are never closed.
 */
export function unknownTags(html: string, isSentence: boolean): Set<string> {
  const found = new Set(html.match(COMPONENT));
  for (const [tag, name = ""] of isSentence ? html.matchAll(BARE_TAG) : []) {
    if (!found.has(tag) && !isElement(name) && !html.includes(`</${name}>`)) found.add(tag);
  }
  return found;
}
