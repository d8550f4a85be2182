import { escapeHtml } from "./escape.ts";

/** Stands for the title of the page that a link leads to, until the link is resolved. */
export const TITLE_OF_TARGET = "\uFDD5";

/** Marks a link or an image that Markdown's own syntax made, for a site that reads those in HTML in another way. */
export const IN_MARKDOWN = "data-in-markdown";

/** An attribute that holds a URL, cut out of its tag. */
export interface LinkSlot {
  /** A `link` is an `<a>`, and takes its whole opening tag with it, so that it can become plain text. */
  role: "link" | "file" | "srcset";
  url: string;
  inMarkdown?: true;
  before: string;
  after: string;
}

/** HTML with its URLs left open. They differ from page to page, and the rest does not. */
export type HtmlParts = (string | LinkSlot)[];

export const URL_ATTRIBUTES: Record<string, readonly string[] | undefined> = {
  a: ["href"],
  area: ["href"],
  link: ["href"],
  img: ["src", "srcset"],
  source: ["src", "srcset"],
  script: ["src"],
  iframe: ["src"],
  embed: ["src"],
  track: ["src"],
  audio: ["src"],
  video: ["src", "poster"],
  object: ["data"],
};

export function writeAttributes(attributes: Record<string, string>): string {
  return Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escapeHtml(value)}"`)
    .join("");
}

/** An opening tag as parts, or nothing when it has no URL that leaves the page. */
export function slotsOf(name: string, attributes: Record<string, string>, selfClosing: boolean): HtmlParts | undefined {
  const held = Object.hasOwn(URL_ATTRIBUTES, name)
    ? URL_ATTRIBUTES[name]?.filter((key) => /^[^#]/.test(attributes[key] ?? ""))
    : [];
  if (!held?.length) return undefined;
  const others = Object.fromEntries(
    Object.entries(attributes).filter(([key]) => !held.includes(key) && key !== IN_MARKDOWN),
  );
  const end = `${writeAttributes(others)}${selfClosing ? " /" : ""}>`;
  return held.map((key, at) => ({
    role: name === "a" ? "link" : key === "srcset" ? "srcset" : "file",
    url: attributes[key]?.trim() ?? "",
    ...(IN_MARKDOWN in attributes && { inMarkdown: true }),
    before: `${at === 0 ? `<${name}` : ""} ${key}="`,
    after: `"${at === held.length - 1 ? end : ""}`,
  }));
}

/** Applies `change` to each URL of a `srcset`. */
export function mapSrcset(srcset: string, change: (url: string) => string): string {
  return srcset.replace(/([^\s,](?:\S*[^\s,])?)(,|\s+[^,]*|$)/g, (_, url: string, rest: string) => change(url) + rest);
}
