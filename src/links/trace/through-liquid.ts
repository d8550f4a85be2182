import { TypeGuards } from "liquidjs";
import { DATA_EXTENSION } from "../../data/data-file.ts";
import { decodePath } from "../../data/urls.ts";
import type { Place } from "../../diagnostics/diagnostic.ts";
import { THEME } from "../../files/folders.ts";
import { lineAt } from "../../files/lines.ts";
import { type Passage, placeIn, type Segment, segmentsIn, type Trace } from "../../markup/liquid/trace.ts";
import { offsetsOfUrl, searchFiles } from "./search.ts";
import type { Spot, Variable } from "./spot.ts";

/** A URL within one of the texts that Liquid put together. */
interface Stretch {
  passage: Passage;
  start: number;
  end: number;
}

/** Finds where the value of a printed variable, or a part of it, was written. Several entries may have it. */
export type FindVariable = (segment: Segment, value: string, start?: number, end?: number) => Place[];

const MOST_PLACES = 20;
const CONTEXT = 300;
const LAYOUT_ONLY = /[\s\uFDD0-\uFDD3]/g;

/** How much of the text around two stretches is the same, whatever its indentation. */
function likeness(a: Stretch, b: Stretch): number {
  const before = ({ passage, start }: Stretch): string[] =>
    [...passage.buffer.slice(Math.max(0, start - CONTEXT), start).replace(LAYOUT_ONLY, "")].reverse();
  const after = ({ passage, end }: Stretch): string[] => [
    ...passage.buffer.slice(end, end + CONTEXT).replace(LAYOUT_ONLY, ""),
  ];
  const shared = (left: string[], right: string[]): number => {
    const differs = left.findIndex((character, at) => character !== right[at]);
    const length = Math.min(left.length, right.length);
    // A short text that agrees to its very end is as good a match as a long one.
    return differs < 0 || differs >= length ? CONTEXT + length : differs;
  };
  return shared(before(a), before(b)) + shared(after(a), after(b));
}

/** The same link in the capture, tab or expanded value that a tag printed again. */
function earlierCopies(trace: Trace, stretch: Stretch): Stretch[] {
  const url = stretch.passage.buffer.slice(stretch.start, stretch.end);
  // `markdownify` encodes what the writer typed.
  const spellings = [...new Set([url, decodePath(url).replaceAll("&amp;", "&")])];
  const copies = trace.passages
    .slice(0, trace.passages.indexOf(stretch.passage))
    .flatMap((passage) =>
      spellings.flatMap((one) =>
        offsetsOfUrl(passage.buffer, one).map((start) => ({ passage, start, end: start + one.length })),
      ),
    );
  if (copies.length < 2) return copies;
  const scores = copies.map((copy) => likeness(stretch, copy));
  const best = scores.reduce((a, b) => Math.max(a, b));
  return copies.filter((_, at) => scores[at] === best);
}

/** The `{{ }}` between the parts of a URL that printed nothing, and so have no segment. */
function emptyVariables(segments: readonly Segment[]): Variable[] {
  return segments.slice(1).flatMap(({ token }, at) => {
    const previous = segments[at]?.token;
    const between = previous?.input === token.input ? token.input.slice(previous.end, token.begin) : "";
    return /^\{\{[^{}]*\}\}$/.test(between) ? [{ name: between, empty: true }] : [];
  });
}

function spotOfLink({ passage, start, end }: Stretch, findVariable: FindVariable): Spot | undefined {
  const segments = segmentsIn(passage, start, end);
  const [first] = segments;
  if (!first) return undefined;
  const variables = segments
    .filter(({ token }) => TypeGuards.isOutputToken(token))
    .flatMap((one): Variable[] => {
      const [name, places] = [one.token.getText(), findVariable(one, passage.buffer.slice(one.start, one.end))];
      // Only a value that is the whole link is broken wherever it stands.
      const all = segments.every((other) => other === one || /baseurl|site\.url/.test(other.token.getText()));
      return places.length > 0 ? places.slice(0, all ? MOST_PLACES : 1).map((place) => ({ name, place })) : [{ name }];
    });
  // A link that the theme builds is mended where its value was written.
  const inTheme = first.token.file?.startsWith(THEME);
  const valuePlace = inTheme ? variables.findLast(({ place }) => place)?.place : undefined;
  const place = valuePlace ?? placeIn(first, passage, start, end - start, false);
  if (!place || place.file.startsWith(THEME)) return undefined;
  if (inTheme) return place;
  const offset = first.copiedFrom === undefined ? first.token.begin : first.copiedFrom + start - first.start;
  return { ...place, position: String(offset), variables: [...variables, ...emptyVariables(segments)] };
}

/** Follows a link of Liquid's output back to where it was written. */
export function spotsOf(trace: Trace, stretch: Stretch, findVariable: FindVariable): Spot[] {
  const { passage, start, end } = stretch;
  const [first] = segmentsIn(passage, start, end);
  // A tag that prints what comes before the URL too has not built the link, only passed it on.
  if (first && first.copiedFrom === undefined && first.start < start) {
    // The theme's own HTML, such as the sidebar, is made from the plan.
    if (/^\{\{-?\s*stemma\./.test(first.token.getText())) return [];
    const { host } = first.run;
    const value = passage.buffer.slice(first.start, first.end);
    const inData = host.findValue?.(value, start - first.start, end - first.start);
    if (inData && !first.token.getText().includes("liquify")) {
      const entries = findVariable(first, value, start - first.start, end - first.start);
      return entries[0]?.file === inData.file && entries[0].line ? entries : [inData];
    }
    const copied = earlierCopies(trace, stretch).flatMap((copy) => spotsOf(trace, copy, findVariable));
    if (copied.length > 0) return copied;
    const url = passage.buffer.slice(start, end);
    const asked = [...host.reader.asked];
    const dataFirst = [...asked.filter((file) => DATA_EXTENSION.test(file)), ...asked];
    const { file, input, begin } = first.token;
    const inTag = offsetsOfUrl(first.token.getText(), url)[0];
    if (file && inTag !== undefined) return [{ file, line: lineAt(input, begin + inTag) }];
    const found = inData ?? searchFiles(host.reader.files, dataFirst, [url, decodePath(url)]);
    if (found) return [found];
  }
  return [spotOfLink(stretch, findVariable) ?? []].flat();
}
