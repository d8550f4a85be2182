// Chinese, Japanese and Thai put no space between words. Pagefind splits them with one dictionary when it indexes and
// with another when it searches, and only on a site in that language. So Stemma splits them as the browser will.

const UNSPACED = /[\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}]+/gu;
const IN_TEXT = /(<[^>]*>)|[^<]+/g;

let segmenter: Intl.Segmenter | undefined;

export function withSpaces(text: string): string {
  return text.replace(UNSPACED, (run) => {
    segmenter ??= new Intl.Segmenter("ja", { granularity: "word" });
    return ` ${Array.from(segmenter.segment(run), ({ segment }) => segment).join(" ")} `;
  });
}

export function withSpacesInHtml(html: string): string {
  if (!/[\u0E00-\u0E7F\u3040-\u9FFF]/.test(html)) return html;
  // Pagefind ends only a Latin heading with a full stop, and an excerpt would run on.
  return html
    .replace(/[\u3040-\u9FFF](<a [^>]*><\/a>)?<\/h\d>/g, "$&。")
    .replace(IN_TEXT, (piece, tag) => tag ?? withSpaces(piece));
}

/** The language that Pagefind is told. For those that are split already, it is the one that their loan words have. */
export function indexLanguageOf(language: string): string {
  return /^(ja|zh|th)\b/.test(language) ? "en" : language;
}
