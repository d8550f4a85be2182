import { groupBy } from "../../data/group-by.ts";
import { decodePath } from "../../data/urls.ts";
import type { LinkOrigin } from "../../markup/asciidoc/link-origins.ts";
import type { Body } from "../../render/body.ts";
import type { Renderer } from "../../render/renderer.ts";
import { definitionOf } from "./attribute-places.ts";
import { searchFiles } from "./search.ts";
import type { FindSpots, Spot } from "./spot.ts";

const MOST_STEPS = 8;

function spotOf(renderer: Renderer, body: Body, { file, line, written = "", value = "" }: LinkOrigin): Spot {
  let [spot, text]: [Spot, string] = [{ file, line, position: written }, written];
  // A link that one attribute holds whole was written where that attribute was set.
  for (let step = 0; step < MOST_STEPS; step++) {
    const name = /^\{([\w-]+)\}$/.exec(text)?.[1];
    const definition = name && definitionOf(renderer, body, name, value);
    if (!definition) break;
    [spot, text] = [definition.place, definition.text];
  }
  const variables = [...text.matchAll(/\{([\w-]+)\}/g)].map(([name, key = ""]) => ({
    name,
    place: definitionOf(renderer, body, key, value)?.place,
  }));
  return { ...spot, variables };
}

/** Finds the links of an AsciiDoc page among the origins that its conversion recorded. */
export function asciidocSpots(renderer: Renderer, body: Body): FindSpots {
  const origins = groupBy(body.converted.asciidoc?.origins ?? [], ({ url }) => url);
  const links = groupBy(body.links, ({ href }) => href);
  return (href) => {
    const written = new Set([href, ...(links.get(href) ?? []).map((link) => link.written)]);
    const recorded = [...written].flatMap((url) => origins.get(url) ?? []);
    if (recorded.length > 0) return recorded.map((origin) => spotOf(renderer, body, origin));
    // HTML that is passed through has no node.
    const quoted = [...written].flatMap((url) => [url, decodePath(url)]).flatMap((url) => [`"${url}"`, `'${url}'`]);
    const found = searchFiles(renderer.files, body.reader.asked, quoted);
    return found ? [found] : [];
  };
}
