import type { Place } from "../../diagnostics/diagnostic.ts";
import type { LinkOrigin } from "../../markup/asciidoc/link-origins.ts";
import { markupOf } from "../../markup/markup.ts";
import type { Body } from "../../render/body.ts";
import type { Renderer } from "../../render/renderer.ts";
import { lineAt } from "../../site/lines.ts";
import { decodePath } from "../../site/urls.ts";
import { searchFiles } from "./search.ts";
import type { FindSpots, Spot } from "./spot.ts";

interface Definition extends Place {
  /** The value as it is written, which may refer to other attributes. */
  text: string;
}

const REFERENCE = /\{([\w-]+)\}/g;
const MOST_STEPS = 8;

/** Where an attribute got its value: in the page or an include, else in the nav file, the settings or data. */
function definitionOf(
  { site, files }: Renderer,
  { reader, volume }: Body,
  name: string,
  value?: string,
): Definition | undefined {
  const entries = (names: (string | undefined)[], pattern: RegExp): Definition[] =>
    names.flatMap((file) => {
      const text = file && files.fingerprint(file) ? files.read(file) : "";
      return [...text.matchAll(pattern)].map((match) => ({
        file: file ?? "",
        line: lineAt(text, match.index),
        text: match[1] ?? "",
      }));
    });
  const documents = [...reader.asked].filter((file) => markupOf(file) === "asciidoc");
  const entry = new RegExp(`^:${name}:[ \\t]*(.*)`, "gim");
  const given = volume.attributes[name];
  const fixed = typeof given === "string" && !given.endsWith("@");
  const inDocument = fixed ? [] : entries(documents, entry);
  const settings = [volume.navFile, site.settingsFile, ...Object.values(site.dataFiles)];
  const key = new RegExp(`^[ \\t]*["']?${name}@?["']?[ \\t]*[:,;\\t][ \\t]*["']?(.*?)@?["']?,?$`, "gim");
  const found = inDocument.length > 0 || typeof given !== "string" ? inDocument : entries(settings, key);
  const exact = found.find(({ text }) => text.trim() === value);
  if (exact ?? found[0]) return exact ?? found.find(({ text }) => text.includes("{")) ?? found[0];
  // A nested map or an `attributes_from` file has it under another name, or in another form.
  const text = String(given).replace(/@$/, "");
  const everywhere = [...settings, ...files.list("content").filter((file) => markupOf(file) === "asciidoc")];
  const place =
    typeof given === "string" &&
    searchFiles(
      files,
      everywhere.filter((file) => file !== undefined),
      [text],
    );
  return place ? { ...place, text } : undefined;
}

function spotOf(renderer: Renderer, body: Body, origin: LinkOrigin): Spot {
  let spot: Spot = { file: origin.file, line: origin.line, position: origin.written };
  let written = origin.written ?? "";
  // A link that one attribute holds whole was written where that attribute was set.
  for (let step = 0; step < MOST_STEPS; step++) {
    const name = /^\{([\w-]+)\}$/.exec(written)?.[1];
    const definition = name && definitionOf(renderer, body, name, origin.value);
    if (!definition) break;
    [spot, written] = [{ file: definition.file, line: definition.line }, definition.text.trim()];
  }
  const variables = [...written.matchAll(REFERENCE)].map(([name, key = ""]) => {
    const definition = definitionOf(renderer, body, key);
    return { name, place: definition && { file: definition.file, line: definition.line } };
  });
  return { ...spot, variables };
}

/** Finds the links of an AsciiDoc page among the origins that its conversion recorded. */
export function asciidocSpots(renderer: Renderer, body: Body): FindSpots {
  const origins = body.converted.asciidoc?.origins ?? [];
  return (href) => {
    const written = new Set([href, ...body.links.filter((link) => link.href === href).map((link) => link.written)]);
    const recorded = origins.filter(({ url }) => written.has(url));
    if (recorded.length > 0) return recorded.map((origin) => spotOf(renderer, body, origin));
    // HTML that is passed through has no node.
    const texts = [...body.reader.asked].filter((file) => markupOf(file) !== "text");
    return [
      searchFiles(
        renderer.files,
        texts,
        [...written].flatMap((url) => [url, decodePath(url)]),
      ) ?? [],
    ].flat();
  };
}
