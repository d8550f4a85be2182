import { parseFrontMatter, splitFrontMatter } from "../data/front-matter.ts";
import { decode, encode, normalizedText } from "../files/decode.ts";
import type { SiteFiles } from "../files/files.ts";
import { markupOf } from "../markup/markup.ts";
import { applyOverrides } from "../plan/overrides.ts";
import { reported } from "../scaffold/product.ts";
import type { SourceText } from "./copy.ts";
import { EXPANDED_KEYS } from "./front-matter.ts";
import { literalLiquid } from "./literal-liquid.ts";

export const textOf = (bytes: Buffer): string => normalizedText(decode(bytes));

/** A source's front matter as one release gets it, and its body as it is written. */
export function splitSource(text: string, file: string, release: string): SourceText {
  const { yaml, body } = splitFrontMatter(text);
  const parsed = parseFrontMatter(text, file, reported);
  const { overrides: _, ...data } = applyOverrides(parsed, release, reported);
  return { matter: { yaml, written: parsed.value, data }, body };
}

/** A copy's text as a source, in which nothing of it runs as Liquid. */
export function asSource(text: string, file: string, release: string): SourceText {
  const { matter, body } = splitSource(text, file, release);
  if (markupOf(file) !== "markdown") return { matter, body };
  const entries = Object.entries(matter.data)
    .filter(([key]) => !/^(render_with_)?liquid$/.test(key))
    .map(([key, value]) => [
      key,
      EXPANDED_KEYS.includes(key) && typeof value === "string" ? literalLiquid(value) : value,
    ]);
  return { matter: { ...matter, data: Object.fromEntries(entries) }, body: literalLiquid(body) };
}

export function joinSource(yaml: string | undefined, body: string): string {
  return yaml === undefined ? body : `---\n${yaml}---\n${body}`;
}

/** A file's new text with the line ends and the encoding that it has now. Windows-1252 may lack its characters. */
export function savedLike(files: SiteFiles, file: string, text: string): Buffer {
  const saved = files.readAsSaved(file);
  if (text === saved.normalized) return files.readBytes(file);
  const encoding = saved.encoding === "windows-1252" ? "utf-8" : saved.encoding;
  return encode({ ...saved, encoding, text: text.replaceAll("\n", /\r\n?|\n/.exec(saved.text)?.[0] ?? "\n") });
}
