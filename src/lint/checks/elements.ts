import path from "node:path/posix";
import { decodePath } from "../../data/urls.ts";
import { formatPlace } from "../../diagnostics/diagnostic.ts";
import { TERM_SCHEME } from "../../markup/terms.ts";
import type { Finding } from "../finding.ts";
import type { ReadPage } from "../read/page.ts";

const VAGUE =
  /^((click|tap|see|go|look|read|over) )?(here|this|this (link|page|one))$|^((a|the) )?link$|^((read|learn|see|find out) )?more( here| info| information)?$|^click( me)?$/;

export function* checkCodeLanguages({ page, outline, placeOf }: ReadPage): Generator<Finding> {
  const hint =
    page.markup === "asciidoc"
      ? "Write [source,yaml] or the like above it, or [source,text] for plain output."
      : "Write ```yaml or the like, or ```text for plain output.";
  for (const at of outline.unlabelledCode)
    yield { code: "code-language", place: placeOf(at), message: "This code block names no language", hint };
}

export function* checkLinkText({ outline, placeOf }: ReadPage): Generator<Finding> {
  for (const { at, href, text } of outline.links) {
    const shown = text.replace(/\s+/g, " ").trim();
    const words = shown.toLowerCase().replace(/^[\s\p{P}]+|[\s\p{P}>→]+$/gu, "");
    if ((shown && !VAGUE.test(words)) || href.startsWith(TERM_SCHEME)) continue;
    yield {
      code: "link-text",
      place: placeOf(at, shown ? [`${href}[${shown}`, `[${shown}`, `${shown}>>`, shown] : [href]),
      subject: shown,
      message: shown ? `The link text "${shown}" does not say where it leads` : "This link has no text",
      hint: "Name the page or the subject. A screen reader lists links without the words around them.",
    };
  }
}

export function* checkAltText({ page, outline, placeOf }: ReadPage): Generator<Finding> {
  const decoration = page.markup === "asciidoc" ? '[alt=""]' : '<img alt="" src="…">';
  for (const { at, src, alt } of outline.images) {
    if (alt !== undefined) continue;
    const name = path.basename(decodePath(src));
    yield {
      code: "alt-text",
      place: placeOf(at, [`${name}[]`, `${name}[`]),
      subject: name,
      message: src.startsWith("data:") ? "This image has no alt text" : `The image ${name} has no alt text`,
      hint: `Say what it shows. For mere decoration, write ${decoration}.`,
    };
  }
}

export function* checkIds({ outline, placeOfId }: ReadPage): Generator<Finding> {
  const firstOf = new Map<string, number>();
  for (const { at, id } of outline.ids) {
    const first = firstOf.get(id);
    if (first === undefined) {
      firstOf.set(id, at);
      continue;
    }
    const [place, earlier] = [placeOfId(at, id), formatPlace(placeOfId(first, id))];
    yield {
      code: "duplicate-id",
      place,
      subject: id,
      message: `The id ${id} is already in use on this page`,
      hint:
        earlier === formatPlace(place)
          ? "The page has this line twice. Give the id a part that differs each time."
          : `Links lead only to the first, at ${earlier}. Rename one.`,
    };
  }
}
