import type { Token } from "markdown-it";
import type { Data } from "../../../data/yaml.ts";

/** The words of a heading or a title, without its icons, images and notes. */
export function wordsOf(inline: Token | undefined): string {
  const words = inline?.children?.map(({ type, content }) =>
    /^(text|code_inline|formula)/.test(type) ? content : type === "softbreak" ? " " : "",
  );
  return (words?.join("") ?? "").replace(/\s+/g, " ").trim();
}

/** PyMdown's keeps every letter, and gives a separator for each space. */
function unicodeSlug(text: string, separator: string, slugify: Data): string {
  const name = String(slugify.name);
  const usualCase = name.includes("gfm") ? "lower-ascii" : /uslugify(?!_cased)/.test(name) ? "lower" : "none";
  const [form, letters] = [String(slugify.normalize), String(slugify.case ?? usualCase)];
  const normal = text.normalize(/^NFK?[CD]$/.test(form) ? form : "NFC");
  const cased = normal.replace(letters === "lower-ascii" ? /[A-Z]+/g : /.+/g, (found) =>
    letters === "none" ? found : found.toLowerCase(),
  );
  const slug = cased
    .replace(/<\/?[^>]*>/g, "")
    .trim()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", separator);
  return slugify.percent_encode || name.includes("encode") ? encodeURIComponent(slug) : slug;
}

export function slugOf(text: string, { slugify, separator }: { slugify: Data; separator: string }): string {
  const name = String(slugify.name);
  if (name.startsWith("pymdownx.")) return unicodeSlug(text, separator, slugify);
  const letters = name.endsWith("_unicode") ? text : text.normalize("NFKD").replace(/[^\0-\x7f]/g, "");
  const kept = letters
    .replace(/[^\p{L}\p{N}_\s-]/gu, "")
    .trim()
    .toLowerCase();
  return kept.replace(new RegExp(`[\\s${separator.replace(/\W/g, "\\$&")}]+`, "g"), () => separator);
}

/** A repeated or empty id counts up: `setup`, `setup_1`, `setup_2`. */
export function uniqueId(wanted: string, used: Set<string>): string {
  const [, stem = wanted, digits = 0] = /^(.*)_(\d{1,9})$/.exec(wanted) ?? [];
  let [id, count] = [wanted, Number(digits)];
  while (!id || used.has(id)) id = `${stem}_${++count}`;
  used.add(id);
  return id;
}
