/** `text` is any other format: Liquid runs, and nothing is converted. */
export type Markup = "markdown" | "asciidoc" | "html" | "text";

export const MARKDOWN_EXTENSIONS = ["md", "markdown"];
export const ASCIIDOC_EXTENSIONS = ["adoc", "asciidoc", "asc", "ad"];

/** The extension of a file that is a page, with any `.liquid` after it. */
export const PAGE_EXTENSION = /\.(?:(md|markdown)|(adoc|asciidoc|asc|ad)|html?)(?:\.liquid)?$|\.liquid$/i;

export const SASS_EXTENSION = /\.s[ac]ss$/i;

export function markupOf(file: string): Markup {
  const match = PAGE_EXTENSION.exec(file);
  if (!match || /\.\w+\.liquid$/i.test(file.slice(0, match.index + ".liquid".length))) return "text";
  return match[1] ? "markdown" : match[2] ? "asciidoc" : "html";
}

export function stemOf(file: string): string {
  return file.replace(PAGE_EXTENSION, "").normalize("NFC");
}

/** `install.de.md` gives `de` and the stem `install`, on a site that has that language. */
export function splitLanguage(file: string, languages: readonly string[] = []): [stem: string, language?: string] {
  const stem = stemOf(file);
  const suffix = languages.length > 0 && PAGE_EXTENSION.test(file) && /(?<=[^/])\.([\w-]+)$/.exec(stem)?.[1];
  const language = suffix && languages.find((code) => code.toLowerCase() === suffix.toLowerCase());
  return language ? [stem.slice(0, -language.length - 1), language] : [stem];
}
