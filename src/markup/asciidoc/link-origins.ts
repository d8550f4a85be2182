import { decodeHTML } from "entities";
import type { Place } from "../../diagnostics/diagnostic.ts";
import { type AsciidocNode, cursorOf } from "./node.ts";
import type { Sources } from "./sources.ts";

export interface LinkOrigin extends Place {
  /** As it is in the converted HTML. */
  url: string;
  /** The link's target as it stands on the line, with its attribute references. */
  written?: string;
  /** What `written` came to. */
  value?: string;
}

type Attributes = Record<string, unknown>;

const TARGET =
  /(?<![\\\w])(?:xref|link|image|video|audio):{1,2}(?:\+\+)?([^\s:[][^[]*?)(?:\+\+)?\[|(?<!\\)<<([^\s,<>][^,<>]*)(?:,|>>|$)|\b(?:link|poster|xref)="?([^\s",\]]+)|(?<![\\:])\b(https?:\/\/[^\s[\]<>]*[^\s[\]<>.,;:!?)])/dg;
const REFERENCE = /(?<!\\)\{([\w-]+)\}/g;
const LITERAL = /(?<![\w+:])\+(?![\s+]).*?(?<![\s+])\+(?![\w+])/g;
const ENDS_TEXT = /^\s*$|^(\+|--|([-.=*_+/`])\2{2,}|[|!]={3,})\s*$/;
const STARTS_ITEM = /^\s*([*.]+ |- |\d+\. |\|)|\S::( |$)/;
const LONGEST_BLOCK = 500;

/** Makes a target as written comparable with the URL that it gave. */
function bare(target: string): string {
  return decodeHTML(target.trim())
    .replace(/^(xref|image):/, "")
    .replace(/\.(adoc|asciidoc|asc|ad)(?=#|$)/, "")
    .replace(/^#|#$/g, "");
}

/** The targets of the links on a line, each as written and with the attributes filled in. */
function targetsOn(line: string, attributes: Attributes): { written: string; value: string }[] {
  const filled: { start: number; end: number; reference: string }[] = [];
  let shift = 0;
  const text = line.replace(LITERAL, "").replace(REFERENCE, (reference, name: string, at: number) => {
    const value = String(attributes[name.toLowerCase()] ?? reference).replace(/&[lg]t;/g, (entity) =>
      decodeHTML(entity),
    );
    filled.push({ start: at + shift, end: at + shift + value.length, reference });
    shift += value.length - reference.length;
    return value;
  });
  return [...text.matchAll(TARGET)].map((match) => {
    const [start = 0, end = 0] = match.indices?.slice(1).find(Boolean) ?? [];
    let [written, copied] = ["", start];
    for (const one of filled.filter((other) => other.start < end && other.end > start)) {
      written += text.slice(copied, Math.max(copied, one.start)) + one.reference;
      copied = one.end;
    }
    return { written: written + text.slice(copied, Math.max(copied, end)), value: text.slice(start, end) };
  });
}

/** Every line of a node's block that writes this URL. */
function inBlock(node: AsciidocNode, url: string, sources: Sources): LinkOrigin[] {
  const cursor = cursorOf(node);
  const excerpt = sources.excerptAt(cursor);
  const { attributes = {} } = node.document ?? {};
  const own = (node.attributes.target ?? "").trim();
  const wanted = new Set([url, ...(own && url.endsWith(own) ? [own] : [])].map(bare));
  const fragment = url.startsWith("#") ? url : undefined;
  // A paragraph's own text lacks the lines that a condition left out.
  const kept = node.parent?.context === "paragraph" ? node.parent.source : undefined;
  const start = (cursor?.lineno ?? 1) - 1;
  let first = start;
  while (/^(\.[^\s.]|\[)/.test(excerpt.lines[first - 1]?.text ?? "")) first--;
  const origins: LinkOrigin[] = [];
  for (let at = first; at < start + LONGEST_BLOCK; at++) {
    const line = excerpt.lines[at]?.text;
    if (line === undefined || (at > start && ENDS_TEXT.test(line))) break;
    // The next item or cell is a block of its own.
    if (origins.length > 0 && !kept && STARTS_ITEM.test(line)) break;
    if (line.startsWith("//") || (at > start && kept && !kept.includes(line.trim()))) continue;
    for (const target of targetsOn(line, attributes)) {
      // A cross reference to the page itself, or to a file that it includes, keeps only its fragment.
      const isIt =
        wanted.has(bare(target.value)) || (node.type === "xref" && fragment && target.value.endsWith(fragment));
      if (isIt) origins.push({ url, ...excerpt.placeAt(at), ...target });
    }
  }
  return origins;
}

/** The nearest line that has any part of the URL, for a block whose own lines do not show the link. */
function nearBlock(node: AsciidocNode, url: string, sources: Sources): LinkOrigin {
  const [file = "", fragment = ""] = url.split("#");
  const needles = [`<<${fragment}>>`, `<<${fragment},`, `xref:${fragment}[`].filter(() => !file);
  needles.push(url, node.attributes.target ?? node.target ?? "", node.attributes.refid ?? "", fragment);
  needles.push(file.split("/").at(-1) ?? "");
  const cursor = cursorOf(node);
  return { url, ...(sources.find(cursor, needles) ?? sources.placeOf(cursor)) };
}

/** Where the URLs in the HTML of a link, an image or a player were written. */
export function originsOf(node: AsciidocNode, html: string, sources: Sources): LinkOrigin[] {
  // Only the opening of a block is its own: what follows may be its title's links.
  return [...html.matchAll(/ (?:href|src|data|poster)="([^"]*)"/g)].slice(0, 2).flatMap(([, written = ""]) => {
    const url = decodeHTML(written);
    const found = inBlock(node, url, sources);
    return found.length > 0 ? found : nearBlock(node, url, sources);
  });
}
