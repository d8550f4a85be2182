// An include takes a tagged region by its lines, so no condition may start within a region and end outside it.

import { conditionDepth } from "./asciidoc-blocks.ts";
import { linesOf } from "./blocks.ts";

type Texts = ReadonlyMap<string, string>;

/** A comment that starts or ends a region. */
export const REGION_MARK = /^(\/\/ *(?:tag|end)::\S+\[\])[ \t]*\n/gm;

const marksOf = (text: string): string[] => [...text.matchAll(REGION_MARK)].map(([, mark]) => mark as string);

/** The text before, between and after some of its marks. */
function cutAt(text: string, marks: string[]): string[] {
  const parts = [""];
  for (const line of linesOf(text)) {
    if (line.trimEnd() === marks[parts.length - 1]) parts.push("");
    else parts[parts.length - 1] += line;
  }
  return parts;
}

/** Where a region's two marks stand under different conditions, those are closed before each mark and opened again. */
function freeMarks(woven: string): string {
  const lines = linesOf(woven);
  const open: number[] = [];
  const marks = lines.flatMap((line, at) => {
    if (conditionDepth(line) > 0) open.push(at);
    if (conditionDepth(line) < 0) open.pop();
    return marksOf(line).map((mark) => ({ at, region: mark.replace(/.*?::/, ""), under: [...open] }));
  });
  const written = [...lines];
  for (const { at, region, under } of marks) {
    if (marks.every((other) => other.region !== region || other.under.join() === under.join())) continue;
    written[at] = "endif::[]\n".repeat(under.length) + lines[at] + under.map((start) => lines[start]).join("");
  }
  let [text, before] = [written.join(""), woven];
  while (text !== before) [text, before] = [text.replace(/^ifn?def::release-\S+\[\]\nendif::\[\]\n/gm, ""), text];
  return text;
}

/** Weaves AsciiDoc from one mark to the next, where every release has the mark. */
export function weaveRegions(texts: Texts, weavePart: (parts: Texts) => string): string {
  const all = [...texts.values()].map(marksOf);
  const shared = (all[0] ?? []).filter((mark) => all.every((own) => own.includes(mark)));
  const cut = [...texts].map(([release, text]) => ({ release, parts: cutAt(text, shared) }));
  if (cut.some(({ parts }) => parts.length <= shared.length)) return freeMarks(weavePart(texts));
  const partAt = (at: number): string =>
    weavePart(new Map(cut.map(({ release, parts }) => [release, parts[at] ?? ""])));
  return freeMarks(shared.map((mark, at) => `${partAt(at)}${mark}\n`).join("") + partAt(shared.length));
}
