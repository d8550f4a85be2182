// Knows an earlier export by its content, where Stemma has no note of having written it.

import { inflateSync } from "node:zlib";
import { splitFrontMatter } from "../../data/front-matter.ts";
import { isUntouchedEpub } from "../../export/epub/archive.ts";
import { sharedWords } from "../../files/writing/likeness.ts";
import type { Likeness } from "../../files/writing/result-file.ts";

/** `Stemma`, as a PDF holds it. */
const CREATOR = "/Creator <FEFF005300740065006D006D0061>";
const OBJECT_STREAM = /\/Type \/ObjStm[^>]*\/Length (\d+)[^>]*>>\s*stream\n/g;
/** A program that saves a PDF again leaves its name, the time or the reader's notes. */
const RESAVED = /\/(Producer|ModDate)\b|\/Subtype ?\/(Text|FreeText|Highlight|Underline|StrikeOut|Caret|Ink|Stamp)\b/;

function isUntouchedPdf(bytes: Buffer): boolean {
  const text = bytes.toString("latin1");
  try {
    const packed = [...text.matchAll(OBJECT_STREAM)].map(({ 0: head, 1: length, index }) =>
      inflateSync(bytes.subarray(index + head.length, index + head.length + Number(length))).toString("latin1"),
    );
    const objects = [text, ...packed].join("\n");
    // Most programs add their changes after the end of the file.
    return objects.includes(CREATOR) && !RESAVED.test(objects) && text.split(/\nstartxref\s/).length === 2;
  } catch {
    return false;
  }
}

/** How each text format starts, up to its title. */
const OPENINGS = [
  /^---\ntitle: (.*)\n/,
  /^'\\" t\n\.\\" +Title: (.*)\n.*\n\.\\" Generator: Asciidoctor/,
  /^<\?xml .*\n(?:<\?asciidoc-.*\n)*<\w+ xmlns="http:\/\/docbook\.org\/ns\/docbook" xmlns:xl=.*\n(?:<info>\n<title>(.*))?/,
  /^<!doctype html>\n.*\n.*name="generator" content="Stemma">\n<title>(.*)/,
];

export function likenessToExport(present: Buffer, exported: string | Uint8Array): Likeness {
  if (typeof exported !== "string") return isUntouchedPdf(present) || isUntouchedEpub(present) ? "made" : "other";
  const texts = [present.toString().replaceAll("\r\n", "\n"), exported];
  const opening = OPENINGS.find((one) => one.test(exported));
  const [oldStart, newStart] = texts.map((text) => opening?.exec(text));
  if (!oldStart) return "other";
  // DocBook and man pages carry the day of their export.
  const [undatedOld, undatedNew] = texts.map((text) =>
    opening === OPENINGS[0] ? text : text.replace(/^(\.\\" +Date:|\.\\" Generator:|\.TH |<date>).*/gm, ""),
  );
  if (undatedOld === undatedNew) return "made";
  const [oldBody = "", newBody = ""] = texts.map((text) => splitFrontMatter(text).body);
  return sharedWords(oldBody, newBody) >= (oldStart[1] === newStart?.[1] ? 0.4 : 0.9) ? "alike" : "other";
}
