import path from "node:path/posix";
import { decodePath } from "../../data/urls.ts";
import type { Place } from "../../diagnostics/diagnostic.ts";
import { type AsciidocJob, withDocument } from "../../markup/asciidoc/document.ts";
import type { AsciidocNode } from "../../markup/asciidoc/node.ts";
import type { Cursor, Sources } from "../../markup/asciidoc/sources.ts";
import { lineOfBlockId, lineOfInlineId } from "./asciidoc-ids.ts";
import { NO_LANGUAGE, NOT_WORDS, type Outline, readOutline } from "./outline.ts";

export interface ReadDocument {
  outline: Outline;
  /** `written` are the ways in which what stands at an offset may be written, the most telling first. */
  placeOf: (at: number, written?: string[]) => Place;
  placeOfId: (at: number, id: string) => Place;
  /** All the text that was read. */
  text: string;
}

type Locator = Pick<ReadDocument, "placeOf" | "placeOfId">;

type Converter = { convert: (node: AsciidocNode, ...rest: unknown[]) => Promise<string> };

type ListItem = AsciidocNode & { getText: () => string };

/** Asciidoctor words these itself, as it does captions: the text of a reference such as "Table 2". */
const NUMBERED_REFERENCE = /(?<=<a href="#[^"]*">)\p{L}+ [\dA-Z][\d.]*(?=[<,])/gu;
const TAG = /<[^>]*>/g;
const INLINE_TAG = /^<(a|span|strong|em|mark|code) /;
const INLINE_ID = /<(?:a|span|strong|em|mark|code) id="/;
const BLOCK_MARK = /<!--\uFDD0(\d*)-->/g;

/** A bare `----` block is code too. `[listing]` says that it is not. */
function lacksLanguage({ context, attributes }: AsciidocNode): boolean {
  const style = attributes["1"]?.replace(/[#.%].*/, "") || "source";
  return context === "listing" && style === "source" && !attributes.language;
}

/** Makes a converter put a numbered comment before the HTML of each block and list item, and an empty one after it. */
function markBlocks(converter: Converter, sources: Sources): Cursor[] {
  const cursors: Cursor[] = [];
  const mark = (html: string, cursor: Cursor): string => `<!--\uFDD0${cursors.push(cursor) - 1}-->${html}<!--\uFDD0-->`;
  const usual = converter.convert.bind(converter);
  converter.convert = async (node, ...rest) => {
    // An item is not converted by itself, and it may come from another file than its list.
    for (const item of /^[uo]list$/.test(node.context) ? (node.blocks as ListItem[]) : []) {
      const [text, cursor] = [item.getText.bind(item), item.sourceLocation];
      if (cursor) item.getText = () => mark(text(), cursor);
    }
    const converted = await usual(node, ...rest);
    if (!node.sourceLocation || node.context === "document") return converted;
    const { caption } = node as { caption?: string };
    const html = caption ? converted.replace(`>${caption}`, ">") : converted;
    if (!lacksLanguage(node)) return mark(html, node.sourceLocation);
    const { file, lineno = 1 } = node.sourceLocation;
    const above = sources.excerptAt(node.sourceLocation).lines[lineno - 2]?.text ?? "";
    return mark(html.replace("<pre", `<pre ${NO_LANGUAGE}`), {
      file,
      lineno: lineno - Number(above.startsWith("[source")),
    });
  };
  return cursors;
}

function locator(html: string, cursors: Cursor[], sources: Sources, title?: Cursor): Locator {
  const blocks: { start: number; end: number; cursor?: Cursor }[] = [];
  const open: typeof blocks = [];
  for (const { 1: number, index } of html.matchAll(BLOCK_MARK)) {
    const block = number ? { start: index, end: html.length, cursor: cursors[Number(number)] } : open.pop();
    if (block && number) for (const list of [blocks, open]) list.push(block);
    else if (block) block.end = index;
  }
  const blockAt = (at: number): { before: string; cursor?: Cursor } => {
    const { start = 0, cursor = title } = blocks.findLast((block) => block.start <= at && at < block.end) ?? {};
    return { before: html.slice(start, at), cursor };
  };
  return {
    placeOf(at, written = []) {
      const { before, cursor } = blockAt(at);
      const words = before.replace(TAG, "");
      for (const needle of written) {
        // Asciidoctor knows only where a block starts, so count how often the block has said the same before.
        const found = sources.find(cursor, [needle], words.split(needle).length - 1);
        if (found) return found;
      }
      return sources.placeOf(cursor);
    },
    placeOfId(at, id) {
      const { before, cursor } = blockAt(at);
      const [excerpt, start] = [sources.excerptAt(cursor), (cursor?.lineno ?? 1) - 1];
      const isOfBlock = !before.replace(TAG, "").trim() && !INLINE_TAG.test(html.slice(at, at + 8));
      const skip = before.split(INLINE_ID).filter((one) => one.startsWith(`${id}"`)).length;
      const index = isOfBlock ? lineOfBlockId(excerpt.lines, start) : lineOfInlineId(excerpt.lines, start, id, skip);
      return excerpt.placeAt(index ?? start);
    },
  };
}

/** Asciidoctor makes alt text of a file's name, so only the macro shows whether the writer gave any. */
function forgetDefaultAlt({ images }: Outline, text: string): void {
  for (const image of images) {
    const name = path.basename(decodePath(image.src));
    if (image.alt && image.alt !== path.parse(name).name.replace(/[_-]/g, " ")) continue;
    const lists = text.split(`${name}[`).slice(1);
    const givesAlt = (list: string): boolean => /^(?![\w-]+\s*=)[^,\]]|^[^\]]*\balt\s*=/.test(list.trimStart());
    if (!lists.every(givesAlt)) image.alt = undefined;
  }
}

export function readAsciidoc(job: AsciidocJob): Promise<ReadDocument> {
  return withDocument(job, async ({ document, sources }) => {
    const cursors = markBlocks(document.converter as unknown as Converter, sources);
    const html = String(await document.convert()).replace(NUMBERED_REFERENCE, NOT_WORDS);
    const outline = readOutline(html);
    const text = sources.excerpts.flatMap(({ lines }) => lines.map((line) => line.text)).join("\n");
    forgetDefaultAlt(outline, text);
    if (document.attributes.doctype !== "book") for (const heading of outline.headings) heading.isPart = false;
    const title = (document.header as { sourceLocation?: Cursor } | null)?.sourceLocation;
    return { outline, ...locator(html, cursors, sources, title), text };
  });
}
