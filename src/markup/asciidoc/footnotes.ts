import type { Diagnostic } from "../../diagnostics/diagnostic.ts";

const MARK = /<sup class="footnote(?:ref)?"[^>]*>\[(?:<a [^>]*>)?(\d+)(?:<\/a>)?\]<\/sup>/g;
const NOTE = String.raw`<div class="footnote" id="_footnotedef_(\d+)">\n.*?\n</div>\n`;
const NUMBER =
  /(?<=_footnote(?:def|ref)_|href="#_footnote(?:def|ref)_\d+"[^>]*>|<sup class="footnote(?:ref)?"[^>]*>\[)\d+/g;

const UNRESOLVED = /<sup class="footnoteref red" title="Unresolved footnote reference.">\[([^\]]+)\]<\/sup>/g;

function numberOf(html: string, id: string): string | undefined {
  const at = html.indexOf(`<sup class="footnote" id="_footnote_${id}">`);
  return at < 0 ? undefined : /_footnotedef_(\d+)/.exec(html.slice(at))?.[1];
}

/** Asciidoctor 4.1 converts lists and tables first, so there it misses a note that a paragraph above defines. */
function resolveReferences(html: string): string {
  return html.replace(UNRESOLVED, (mark, id: string) => {
    const number = numberOf(html, id);
    const link = `<a class="footnote" href="#_footnotedef_${number}" title="View footnote.">${number}</a>`;
    return number ? `<sup class="footnoteref">[${link}]</sup>` : mark;
  });
}

/** Whether a diagnostic is about a reference that `mendFootnotes` resolved after all. */
export function isMended(html: string, { message }: Diagnostic): boolean {
  const [, id] = /^Invalid footnote reference: (.+)/.exec(message) ?? [];
  return id !== undefined && numberOf(html, id) !== undefined;
}

export function mendFootnotes(html: string): string {
  return numberAsRead(resolveReferences(html));
}

/** Asciidoctor numbers the notes of titles while it parses, and so before those of the text above them. */
function numberAsRead(html: string): string {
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
