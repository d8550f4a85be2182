import { stringify } from "yaml";
import { skipsLiquid } from "../../nav/source-text.ts";
import type { Body } from "../../render/body.ts";
import { type Data, isData } from "../../site/yaml.ts";

/** These have done their work by the time that the Markdown is written. */
const SPENT = new Set(["title", "overrides", "liquid", "render_with_liquid"]);
/** The keys that Stemma reads with an underscore, however a `page-` attribute spells them. */
const OWN_KEY = /^(nav_(order|exclude)|grand_parent|search_exclude|redirect_from|(min|max)imum_version)$/;

export function withFrontMatter(data: Data, markdown: string): string {
  // Quoting by YAML 1.1 keeps `no` and `2024-01-01` text for the tools that still read it.
  return `---\n${stringify(data, { lineWidth: 0, aliasDuplicateObjects: false, version: "1.1" })}---\n\n${markdown}`;
}

async function expand(value: unknown, body: Body): Promise<unknown> {
  if (typeof value === "string") return body.liquid.value(value);
  if (!Array.isArray(value) && (!isData(value) || value instanceof Date)) return value;
  const entries: [string, unknown][] = [];
  for (const [key, inner] of Object.entries(value)) entries.push([key, await expand(inner, body)]);
  return Array.isArray(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}

/** A page's front matter or `page-` attributes, with their Liquid resolved, above its Markdown. */
export async function withOwnFrontMatter(body: Body, markdown: string): Promise<string> {
  const { data, markup } = body.page;
  // Planning gives each `page-` attribute a second spelling, with underscores.
  const isCopy = (key: string): boolean =>
    markup === "asciidoc" &&
    !OWN_KEY.test(key) &&
    Object.keys(data).some((other) => other !== key && other.replaceAll("-", "_") === key);
  const kept = Object.fromEntries(Object.entries(data).filter(([key]) => !SPENT.has(key) && !isCopy(key)));
  // What looks like Liquid is text by now, and Stemma or Jekyll must not run it.
  const literal = /\{[{%]/.test(markdown) ? { render_with_liquid: false } : {};
  return withFrontMatter(
    { title: body.title, ...(skipsLiquid(data) ? kept : ((await expand(kept, body)) as Data)), ...literal },
    markdown,
  );
}
