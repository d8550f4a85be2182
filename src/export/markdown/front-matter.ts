import { stringify } from "yaml";
import { type Data, isData } from "../../data/yaml.ts";
import { FileReader } from "../../files/file-reader.ts";
import { skipsLiquid } from "../../plan/source-text.ts";
import type { Body } from "../../render/body.ts";
import type { Renderer } from "../../render/renderer.ts";

const LIQUID = /\{[{%]/;
/** These have done their work by the time that the Markdown is written. */
const SPENT = new Set(["title", "overrides", "liquid", "render_with_liquid"]);
/** The keys that Stemma reads with an underscore, however a `page-` attribute spells them. */
const OWN_KEY = /^(nav_(order|exclude)|grand_parent|search_exclude|redirect_from|(min|max)imum_version)$/;

type ExpandText = (text: string) => Promise<string>;

async function expandAll(value: unknown, expand: ExpandText): Promise<unknown> {
  if (typeof value === "string") return expand(value);
  if (!Array.isArray(value) && (!isData(value) || value instanceof Date)) return value;
  const entries: [string, unknown][] = [];
  for (const [key, inner] of Object.entries(value)) entries.push([key, await expandAll(inner, expand)]);
  return Array.isArray(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}

/** A build runs Liquid in few keys, so a value that does not work as Liquid is taken to be text. */
function expanderFor({ liquid, files }: Renderer, { page, volume }: Body): ExpandText {
  return async (text) => {
    if (skipsLiquid(page.data) || !LIQUID.test(text)) return text;
    let failed = false;
    const reader = new FileReader(files, () => {
      failed = true;
    });
    const expanded = await liquid.forPage(page, volume, reader).value(text);
    // What a condition leaves out must stay out, whatever else is wrong.
    return failed && !/\{%-?\s*(if|unless)/.test(text) ? text : expanded;
  };
}

/** A page's front matter or `page-` attributes, with their Liquid resolved, above its Markdown. */
export async function withFrontMatter(renderer: Renderer, body: Body, markdown: string): Promise<string> {
  const { data, markup } = body.page;
  // Planning gives each `page-` attribute a second spelling, with underscores.
  const isCopy = (key: string): boolean =>
    markup === "asciidoc" &&
    !OWN_KEY.test(key) &&
    Object.keys(data).some((other) => other !== key && other.replaceAll("-", "_") === key);
  const kept = Object.fromEntries(Object.entries(data).filter(([key]) => !SPENT.has(key) && !isCopy(key)));
  const resolved = { title: body.title, ...((await expandAll(kept, expanderFor(renderer, body))) as Data) };
  // Quoting by YAML 1.1 keeps `no` and `2024-01-01` text for the tools that still read it.
  const yaml = stringify(resolved, { lineWidth: 0, aliasDuplicateObjects: false, version: "1.1" });
  // What looks like Liquid is text by now, and Stemma or Jekyll must not run it.
  const literal = LIQUID.test(yaml + markdown) ? "render_with_liquid: false\n" : "";
  return `---\n${yaml}${literal}---\n\n${markdown}`;
}
