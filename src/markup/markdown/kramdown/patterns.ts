const names = (list: string): Set<string> => new Set(list.split(/\s+/));

/** kramdown's idea of HTML, which decides where a tag starts a block and what `markdown="1"` means in it. */
export const SPAN_TAGS = names(`a abbr acronym b bdo big br button cite code del dfn em i img input ins kbd label mark
  option q rb rbc rp rt rtc ruby samp select small span strong sub sup tt u var`);
export const BLOCK_TAGS = names(`address applet article aside blockquote body caption col colgroup dd div dl dt fieldset
  figcaption footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html iframe legend li main map menu nav ol optgroup p
  pre section summary table tbody td tfoot th thead tr ul`);
export const VOID_TAGS = names("area base br col command embed hr img input keygen link meta param source track wbr");
export const HOLD_BLOCKS = names(`address applet article aside blockquote body dd details div dl fieldset figcaption
  figure footer form header hgroup iframe li main map menu nav noscript object section summary td`);
export const HOLD_SPANS =
  names(`a abbr acronym b bdo big button caption cite del dfn dt em h1 h2 h3 h4 h5 h6 i ins label
  legend optgroup p q rb rbc rp rt rtc ruby select small span strong sub sup th tt`);
const HTML_TAGS = new Set([
  ...SPAN_TAGS,
  ...BLOCK_TAGS,
  ...VOID_TAGS,
  ...HOLD_BLOCKS,
  ...names("script style math textarea"),
]);

export const isHtmlTag = (name: string): boolean => HTML_TAGS.has(name);

export const TAG_NAME = String.raw`[\p{L}_][\p{L}\p{N}._-]*(?::[\p{L}_][\p{L}\p{N}._-]*)?`;
/** What stands between `{:` and `}`. */
export const LIST_BODY = String.raw`(?:\\\}|[^}])+`;

export const BLANK_LINE = String.raw`[ \t]*\n`;
export const END_MARK = String.raw`\^${BLANK_LINE}`;
export const LIST_LINE = String.raw`\{:(?![:/])(${LIST_BODY})\}${BLANK_LINE}`;
export const PACKED_LINE = String.raw`(?:[ \t]*\uFDD0\d+\uFDD1)+${BLANK_LINE}`;
const NO_SPAN = String.raw`(?!(?:${[...SPAN_TAGS].join("|")}|script)\b)`;
export const BLOCK_TAG = String.raw`<${NO_SPAN}${TAG_NAME}|</${NO_SPAN}${TAG_NAME}\s*>`;

export const sticky = (...choices: string[]): RegExp => new RegExp(choices.join("|"), "uy");

export const BLANKS = sticky(`(?:${BLANK_LINE})+`);
/** What must follow a table or a formula. */
export const BOUNDARY = sticky(BLANK_LINE, END_MARK, ` {0,3}${LIST_LINE}`, "$");
/** Any other line continues a quote or indented code, even without its mark. */
export const ENDS_RUN = sticky(BOUNDARY.source, ` {0,3}(?:${BLOCK_TAG})`, PACKED_LINE);
export const RULE = / {0,3}([*_-])(?:[ \t]*\1){2,}[ \t]*\n/y;
