import { parseDataFile } from "../../data/data-file.ts";
import { defaultLanguageOf, isEnglish, tagOf } from "../../data/languages.ts";
import type { Site } from "../../data/site.ts";
import { isData } from "../../data/yaml.ts";
import { attempt, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { THEME_FOLDERS } from "../../files/folders.ts";
import { escapeHtml } from "../../markup/html/escape.ts";

export type Words = Record<string, string>;

const TRADITIONAL_CHINESE = /^zh-(hant|tw|hk|mo)\b/;

function nameOfWords(language?: string): string {
  return language ? `theme/words.${language}.yml` : "theme/words.yml";
}

/** The theme's own file for a language, whatever its region. */
function packagedFileOf({ files }: FileReader, language: string): string | undefined {
  const tag = tagOf(language).toLowerCase();
  const code = TRADITIONAL_CHINESE.test(tag) ? "zh-Hant" : /^[a-z]+/.exec(tag)?.[0];
  const file = THEME_FOLDERS.includes + nameOfWords(isEnglish(language) ? undefined : code);
  return files.exists(file) ? file : undefined;
}

function packagedWords(reader: FileReader, language: string): Words {
  const file = packagedFileOf(reader, language);
  return file ? (parseDataFile(reader, file).value as Words) : {};
}

function ownWords(reader: FileReader, known: string[], language?: string): Words {
  const file = reader.files.folders.includes + nameOfWords(language);
  const own = attempt(() => reader.exists(file) && parseDataFile(reader, file), reader.report, { file });
  if (!own || own.value === null) return {};
  if (!isData(own.value)) {
    const hint = "Write one `key: text` on each line.";
    reader.report(warning("bad-data", "The theme's words must be a map", own.placeOf([]), hint));
    return {};
  }
  const words: Words = {};
  for (const [key, text] of Object.entries(own.value)) {
    // Any other key is a word for the site's own partials.
    const hint = known.includes(key) ? undefined : didYouMean(key, known);
    if (hint) reader.report(warning("bad-data", `The theme has no word named ${key}`, own.placeOf([key]), hint));
    if (typeof text !== "object") words[key] = String(text);
  }
  return words;
}

export function hasWordsIn(reader: FileReader, language: string): boolean {
  return (
    Boolean(packagedFileOf(reader, language)) || reader.exists(reader.files.folders.includes + nameOfWords(language))
  );
}

/** The theme's words as plain text, with the site's own in their place. What a language lacks comes from the default. */
export function readWords(site: Site, reader: FileReader, language: string = defaultLanguageOf(site)): Words {
  const usual = defaultLanguageOf(site);
  const english = packagedWords(reader, "en");
  const known = Object.keys(english);
  return {
    ...english,
    ...(!isEnglish(usual) && packagedWords(reader, usual)),
    ...ownWords(reader, known),
    ...(language !== usual && packagedWords(reader, language)),
    ...(site.languages && ownWords(reader, known, language)),
  };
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
