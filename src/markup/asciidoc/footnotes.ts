const MARK = /<sup class="footnote(?:ref)?"[^>]*>\[(?:<a [^>]*>)?(\d+)(?:<\/a>)?\]<\/sup>/g;
const NOTE = String.raw`<div class="footnote" id="_footnotedef_(\d+)">\n.*?\n</div>\n`;
const NUMBER =
  /(?<=_footnote(?:def|ref)_|href="#_footnote(?:def|ref)_\d+"[^>]*>|<sup class="footnote(?:ref)?"[^>]*>\[)\d+/g;

/** Asciidoctor numbers the notes of titles while it parses, and so before those of the text above them. */
export function numberFootnotesAsRead(html: string): string {
  const numbers = new Map<string, number>();
  for (const [mark, number = ""] of html.matchAll(MARK)) {
    // A mark with no link is a title's copy in the table of contents.
    if (mark.includes("<a ") && !numbers.has(number)) numbers.set(number, numbers.size + 1);
  }
  if ([...numbers].every(([was, is]) => Number(was) === is)) return html;
  for (const [, number = ""] of html.matchAll(new RegExp(NOTE, "gs"))) {
    if (!numbers.has(number)) numbers.set(number, numbers.size + 1);
  }
  return html
    .replace(NUMBER, (number) => String(numbers.get(number) ?? number))
    .replace(new RegExp(`(?:${NOTE})+`, "gs"), (notes) =>
      [...notes.matchAll(new RegExp(NOTE, "gs"))]
        .sort((a, b) => Number(a[1]) - Number(b[1]))
        .map(([note]) => note)
        .join(""),
    );
}
