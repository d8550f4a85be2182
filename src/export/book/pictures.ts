import { type ChildNode, type Element, isTag } from "domhandler";
import { findAll, getOuterHTML } from "domutils";
import { decodePath } from "../../data/urls.ts";
import { attemptAsync, warning } from "../../diagnostics/diagnostic.ts";
import { digest } from "../../files/digest.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import { withChromium } from "../chromium.ts";
import { hasClass, isWithin, textOf } from "../html-tree.ts";
import { show, TAB } from "../show.ts";
import { explainUndrawn } from "../undrawn.ts";
import type { Book, BookJob } from "./book.ts";
import { standInFor } from "./book-page.ts";

export interface Picture {
  /** Made from its content, with the extension of its real kind. */
  name: string;
  mediaType: string;
  bytes: Uint8Array;
}

/** The kinds that every reading program must show, by their first bytes. A file's name often misleads. */
const KINDS: [RegExp, extension: string, mediaType: string][] = [
  [/^\x89PNG/, "png", "image/png"],
  [/^\xff\xd8\xff/, "jpg", "image/jpeg"],
  [/^GIF8/, "gif", "image/gif"],
  [/^[^a-z]*<[\s\S]*?\bsvg\b/i, "svg", "image/svg+xml"],
];
/** EPUB forbids a document type that names another file. */
const EXTERNAL_DOCTYPE = /(<!DOCTYPE\s+svg)\s+(?:PUBLIC|SYSTEM)(?:\s+(?:"[^"]*"|'[^']*'))+/;

export function pictureOf(content: Uint8Array): Picture | undefined {
  const text = Buffer.from(content).toString("latin1");
  const [, extension, mediaType] = KINDS.find(([start]) => start.test(text.slice(0, 4096))) ?? [];
  if (!mediaType) return undefined;
  const bytes = extension === "svg" ? Buffer.from(text.replace(EXTERNAL_DOCTYPE, "$1"), "latin1") : content;
  return { name: `${digest(text)}.${extension}`, mediaType, bytes };
}

function inlineSvg(svg: Element): Picture | undefined {
  const namespaces = { xmlns: "http://www.w3.org/2000/svg", "xmlns:xlink": "http://www.w3.org/1999/xlink" };
  const { id: _id, ...attribs } = svg.attribs;
  const copy = Object.assign(svg.cloneNode(true), { attribs: { ...attribs, ...namespaces } });
  return pictureOf(Buffer.from(getOuterHTML(copy, { xmlMode: "foreign", encodeEntities: "utf8" })));
}

/** Has Chromium draw diagrams, and images of a kind such as WebP, as PNG. Without a browser they are left as they are. */
async function photograph(
  elements: Element[],
  book: Book,
  { renderer, reader }: BookJob,
): Promise<(Picture | undefined)[]> {
  const frames = elements.map(({ name, attribs }, at) => {
    const inner =
      name === "img"
        ? `<img src="${attribs.src}">`
        : `<pre class="mermaid">${escapeHtml(textOf(elements[at] as Element))}</pre>`;
    return `<div id="frame-${at}">${inner}</div>`;
  });
  const html = `<!doctype html><meta charset="utf-8"><body style="font-family: sans-serif">${frames.join("")}`;
  const shown = { html, resources: [...book.resources.files], hasDiagram: book.bodies.some((body) => body.hasDiagram) };
  const job = (): Promise<(Picture | undefined)[]> =>
    withChromium("draw the diagrams", async (browser) => {
      const tab = await browser.newPage({ ...TAB, deviceScaleFactor: 2 });
      explainUndrawn(await show(tab, shown, renderer.files), book.bodies).forEach(reader.report);
      const pictures: (Picture | undefined)[] = [];
      for (const at of elements.keys()) {
        const drawn = tab.locator(`#frame-${at} > img, #frame-${at} > .diagram > svg`);
        const isDrawn = await drawn.evaluateAll((all) => all.some((one) => one.naturalWidth !== 0));
        pictures.push(isDrawn ? pictureOf(await drawn.screenshot()) : undefined);
      }
      return pictures;
    });
  const withoutBrowser = await attemptAsync(job, ({ code, message, hint }) =>
    reader.report(
      warning(
        code,
        `${message}, so diagrams stay text, and only PNG, JPEG, GIF and SVG images are shown`,
        undefined,
        hint,
      ),
    ),
  );
  return withoutBrowser ?? [];
}

/**
 * Turns each image, inline drawing and diagram into an `<img>` of a common kind, whose address `urlOf` gives.
 * An image that cannot be shown becomes its alternative text.
 */
export async function embedPictures(
  nodes: ChildNode[],
  book: Book,
  job: BookJob,
  urlOf: (picture: Picture) => string,
): Promise<void> {
  const isDiagram = (element: Element): boolean => element.name === "pre" && hasClass(element, "mermaid");
  const isPicture = (one: Element): boolean =>
    (/^(img|svg)$/.test(one.name) || isDiagram(one)) && !isWithin("svg", one);
  const read = (element: Element): Picture | undefined => {
    if (element.name === "svg") return inlineSvg(element);
    const { src = "" } = element.attribs;
    const [, base64, data] = /^data:[^,]*?(;base64)?,(.*)/s.exec(src) ?? [];
    if (data !== undefined) return pictureOf(base64 ? Buffer.from(data, "base64") : Buffer.from(decodePath(data)));
    const file = book.resources.files.get(src);
    return file ? pictureOf(job.renderer.files.readBytes(file)) : undefined;
  };
  const pictures = new Map(findAll(isPicture, nodes.filter(isTag)).map((element) => [element, read(element)]));
  const others = [...pictures].flatMap(([one, picture]) =>
    !picture && (isDiagram(one) || book.resources.files.has(one.attribs.src ?? "")) ? one : [],
  );
  const photographs = others.length > 0 ? await photograph(others, book, job) : [];
  for (const [at, element] of others.entries()) pictures.set(element, photographs[at]);

  for (const [element, picture] of pictures) {
    const { name, attribs } = element;
    if (picture) {
      const own =
        name === "img"
          ? attribs
          : {
              ...(attribs.id && { id: attribs.id }),
              class: name === "svg" && !attribs.width ? "icon-image" : "diagram",
            };
      const alt = attribs.alt ?? attribs["aria-label"] ?? (name === "pre" ? textOf(element).trim() : "");
      Object.assign(element, { name: "img", children: [], attribs: { ...own, alt, src: urlOf(picture) } });
    } else if (name === "img") {
      const file = book.resources.files.get(attribs.src ?? "");
      const message = "The export lacks this image, because its kind is not known";
      if (file) job.reader.report(warning("missing-image", message, { file }, "Save it as PNG, JPEG, GIF or SVG."));
      standInFor(element, attribs.alt ? `${book.words.image} ${attribs.alt}` : "");
    }
  }
}
