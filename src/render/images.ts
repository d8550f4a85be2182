import { decodeHTMLAttribute } from "entities";
import { imageMeta } from "image-meta";
import type { SiteFiles } from "../files/files.ts";
import type { PageLink } from "./fill-links.ts";

type Size = [width: number, height: number];

/** A JPEG may have a thumbnail and a colour profile before its size. */
const HEADER_LENGTHS = [4096, 1024 * 1024];
/** Without a width of its own, a drawing fills the column. */
const FIXED_SVG = /<svg\b[^>]*\swidth=["'][\d.]+(px|pt|mm|cm|in)?["']/;
/** An image as resolving its links leaves it, or something in which the same characters are only text. */
const IMAGE = /<!--[\s\S]*?-->|<(script|textarea)\b[\s\S]*?<\/\1>|<img src="([^"]*)"([^<>]*?)( \/)?>/g;

function sizeIn(bytes: Buffer | undefined): Size | undefined {
  try {
    const { width, height, type, orientation = 1 } = imageMeta(bytes as Buffer);
    if (!(width > 0 && height > 0) || (type === "svg" && !FIXED_SVG.test(String(bytes)))) return undefined;
    // A photo that was taken upright is stored on its side.
    return orientation >= 5 ? [height, width] : [width, height];
  } catch {
    return undefined;
  }
}

/** Learns the size of each image from the start of its file. */
export class ImageSizes {
  readonly #files: SiteFiles;
  readonly #known = new Map<string, Size | undefined>();

  constructor(files: SiteFiles) {
    this.#files = files;
  }

  of(file: string): Size | undefined {
    if (this.#known.has(file)) return this.#known.get(file);
    let size: Size | undefined;
    for (const length of HEADER_LENGTHS) size ??= sizeIn(this.#files.readStart(file, length));
    this.#known.set(file, size);
    return size;
  }
}

/** What an image lacks of its size. Where its writer gave one side, the other keeps the proportions. */
function missingSides(attributes: string, [width, height]: Size): string {
  const [wide, high] = ["width", "height"].map((name) => new RegExp(` ${name}="([^"]*)"`).exec(attributes)?.[1]);
  if (wide === undefined && high === undefined) return ` width="${Math.round(width)}" height="${Math.round(height)}"`;
  if (high === undefined && Number(wide) > 0) return ` height="${Math.round((Number(wide) * height) / width)}"`;
  return wide === undefined && Number(high) > 0 ? ` width="${Math.round((Number(high) * width) / height)}"` : "";
}

/** Lets each image load only when it is near, and keeps its room until then, so that the text does not jump. */
export function withLazyImages(html: string, links: PageLink[], sizeOf: (file: string) => Size | undefined): string {
  if (!html.includes("<img ")) return html;
  const files = new Map(links.map(({ href, staticFile, media }) => [href, staticFile ?? media?.file]));
  return html.replace(IMAGE, (whole, _name, src: string | undefined, attributes: string, end = "") => {
    if (src === undefined) return whole;
    const file = !/ srcset=| style="[^"]*(width|height)/.test(attributes) && files.get(decodeHTMLAttribute(src));
    const size = file && sizeOf(file);
    const loading = attributes.includes(" loading=") ? "" : ' loading="lazy"';
    return `<img src="${src}"${attributes}${size ? missingSides(attributes, size) : ""}${loading}${end}>`;
  });
}
