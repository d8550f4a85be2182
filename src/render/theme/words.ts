import { parseDataFile } from "../../data/data-file.ts";
import { isData } from "../../data/yaml.ts";
import { attempt, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { THEME_FOLDERS } from "../../files/folders.ts";
import { escapeHtml } from "../../markup/html/escape.ts";

export type Words = Record<string, string>;

const WORDS = "theme/words.yml";

/** The theme's words as plain text, with the site's own in place of those that it has. */
export function readWords(reader: FileReader): Words {
  const words = { ...(parseDataFile(reader, THEME_FOLDERS.includes + WORDS).value as Words) };
  const file = reader.files.folders.includes + WORDS;
  const own = attempt(() => reader.exists(file) && parseDataFile(reader, file), reader.report, { file });
  if (!own || own.value === null) return words;
  if (!isData(own.value)) {
    const hint = "Write one `key: text` on each line.";
    reader.report(warning("bad-data", "The theme's words must be a map", own.placeOf([]), hint));
    return words;
  }
  const known = Object.keys(words);
  for (const [key, text] of Object.entries(own.value)) {
    // Any other key is a word for the site's own partials.
    const hint = known.includes(key) ? undefined : didYouMean(key, known);
    if (hint) reader.report(warning("bad-data", `The theme has no word named ${key}`, own.placeOf([key]), hint));
    if (typeof text !== "object") words[key] = String(text);
  }
  return words;
}

export function escapeWords(words: Words): Words {
  return Object.fromEntries(Object.entries(words).map(([key, text]) => [key, escapeHtml(text)]));
}

/** Fills the `{name}` places of an escaped word with values that are plain text. */
export function fillWord(word = "", values: Record<string, string | undefined>): string {
  return word.replace(/\{(\w+)\}/g, (place, name: string) =>
    Object.hasOwn(values, name) ? escapeHtml(values[name] ?? "") : place,
  );
}
