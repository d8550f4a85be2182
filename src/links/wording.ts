import { decodePath } from "../data/urls.ts";
import { formatPlace } from "../diagnostics/diagnostic.ts";
import type { Spot } from "./trace/spot.ts";

export interface Reason {
  message: string;
  hint: string;
}

const UNRENDERED = /\{\{.*?(\}\}|$)|\{%.*?(%\}|$)|\{[\w-]+\}/;
/** These are right on every other link. */
const BASE_URL = /^\{\{-?\s*site\.(baseurl|url)\s*-?\}\}$/;

/** Sentences for a hint. They name the values that a link is built from, since the mistake may be in one of them. */
export function aboutSpot({ variables = [], guessed }: Spot): string[] {
  if (guessed) return ["The link is not written out in the sources: code made it, or they changed after the build."];
  const facts = variables
    .filter(({ name }) => !BASE_URL.test(name))
    .flatMap(({ name, place, empty }) =>
      empty ? `${name} is empty here` : place ? `${name} comes from ${formatPlace(place)}` : [],
    );
  return facts.length > 0 ? [`${[...new Set(facts)].join(", and ")}.`] : [];
}

/** For a link that still holds Liquid or an attribute reference. */
export function explainUnrendered(href: string): Reason | undefined {
  const written = decodePath(href.replace(/%(?![\da-f]{2})/gi, "%25"));
  const left = UNRENDERED.exec(written.replace(/\?[^#]*/, ""))?.[0];
  if (!left) return undefined;
  if (/^\{[{%]/.test(left)) {
    return {
      message: `${written} holds a template that was left unrendered: ${left}`,
      hint: "Liquid did not run here. Take the link out of {% raw %}, print a data value with | liquify, or in AsciiDoc set :page-liquid:.",
    };
  }
  return {
    message: `${written} holds an attribute that was left unrendered: ${left}`,
    hint: `Define the attribute ${left.slice(1, -1)} before this line. In Markdown, write a variable as {{ name }}.`,
  };
}
