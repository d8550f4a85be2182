import type { Templating } from "../../data/templating.ts";
import { escapeHtml } from "./escape.ts";

/** What is left as it is: tags, comments, and the elements that hold code or are not shown. */
const skipping = (names: string): RegExp =>
  new RegExp(String.raw`<!--[^]*?-->|<(${names})(?=[\s>])[^]*?</\1>|<[a-z/!](?:"[^"]*"|'[^']*'|[^<>])*>|([^<]+)`, "gi");
const OUTSIDE_CODE = skipping("head|pre|code|tt|script|style|textarea");
const OUTSIDE_LINKS = skipping("head|pre|code|script|style|textarea|a");
const EMOJI = /:([a-z\d_+-]+):/g;
const MENTION = /(?<![\w@./`])@(\w[\w-]*)(?![\w/-]|\.\w)/g;

function replaceInText(html: string, parts: RegExp, replace: (text: string) => string): string {
  return html.replace(parts, (whole, _name, text?: string) => (text ? replace(text) : whole));
}

/** Turns `:tada:` into its character and `@name` into a link, where the site asks for that. */
export async function expandShorthands(html: string, { emoji, mentions }: Partial<Templating> = {}): Promise<string> {
  let result = html;
  if (emoji && html.search(EMOJI) >= 0) {
    const { default: characters } = await import("markdown-it-emoji/lib/data/full.mjs");
    result = replaceInText(result, OUTSIDE_CODE, (text) =>
      text.replace(EMOJI, (whole, name) => (Object.hasOwn(characters, name) && characters[name]) || whole),
    );
  }
  if (!mentions || !html.includes("@")) return result;
  const link = (_: string, name: string): string =>
    `<a href="${escapeHtml(`${mentions}/${name}`)}" class="user-mention">@${name}</a>`;
  return replaceInText(result, OUTSIDE_LINKS, (text) => text.replace(MENTION, link));
}
