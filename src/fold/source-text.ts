import { parseFrontMatter, splitFrontMatter } from "../data/front-matter.ts";
import type { Data } from "../data/yaml.ts";
import { decode, encode, normalizedText } from "../files/decode.ts";
import type { SiteFiles } from "../files/files.ts";
import { markupOf } from "../markup/markup.ts";
import { applyOverrides } from "../plan/overrides.ts";
import { reported } from "../scaffold/product.ts";
import type { CopyFile } from "./copies/copy.ts";
import { literalLiquid } from "./literal-liquid.ts";

export interface FrontMatter {
  /** What the release's page gets. */
  data: Data;
  /** As it is written, with its comments, and what that says. */
  yaml?: string;
  written: Data;
}

/** Liquid runs in these values. */
export const EXPANDED_KEYS = ["title", "description"];

export const textOf = (bytes: Buffer): string => normalizedText(decode(bytes));

/** A text's front matter, as one release gets it. Throws `bad-yaml`. */
export function frontMatterIn(text: string, file: string, release: string): FrontMatter {
  const parsed = parseFrontMatter(text, file, reported);
  const data = { ...applyOverrides(parsed, release, reported) };
  delete data.overrides;
  return { yaml: splitFrontMatter(text).yaml, written: parsed.value, data };
}

const parsedCopies = new WeakMap<CopyFile, FrontMatter>();

export function frontMatterOfCopy(copy: CopyFile): FrontMatter {
  const matter = parsedCopies.get(copy) ?? frontMatterIn(textOf(copy.bytes), copy.shownAs, copy.release);
  parsedCopies.set(copy, matter);
  return matter;
}

/** A copy's front matter as a source must have it, where Liquid runs and none of this is Liquid. */
export function frontMatterAsSource(copy: CopyFile): FrontMatter {
  const matter = frontMatterOfCopy(copy);
  if (markupOf(copy.file) !== "markdown") return matter;
  const { liquid: _, render_with_liquid: _other, ...data } = matter.data;
  for (const key of EXPANDED_KEYS) if (typeof data[key] === "string") data[key] = literalLiquid(data[key]);
  return { ...matter, data };
}

export function joinSource(yaml: string | undefined, body: string): string {
  return yaml === undefined ? body : `---\n${yaml}---\n${body}`;
}

/** A file's new text with the line ends and the encoding that it has now. Windows-1252 may lack its characters. */
export function savedLike(files: SiteFiles, file: string, text: string): Buffer {
  if (!files.exists(file)) return Buffer.from(text);
  const saved = files.readAsSaved(file);
  if (text === saved.normalized) return files.readBytes(file);
  const encoding = saved.encoding === "windows-1252" ? "utf-8" : saved.encoding;
  return encode({ ...saved, encoding, text: text.replaceAll("\n", /\r\n?|\n/.exec(saved.text)?.[0] ?? "\n") });
}
