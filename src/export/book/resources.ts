import path from "node:path/posix";
import { decodePath, isExternal, splitUrl } from "../../data/urls.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { contentAt, THEME } from "../../files/folders.ts";

const CSS_URL = /\burl\(\s*(["']?)([^"')]+)\1\s*\)/g;
const CSS_RESOURCE = /\.(png|jpe?g|gif|svg|webp|avif|woff2?|[ot]tf)$/i;

/** The files that a manual shows. Chromium is given these, and nothing else that it asks for. */
export class Resources {
  /** Each file by its URL, which changes with its content. */
  readonly files = new Map<string, string>();
  readonly #reader: FileReader;

  constructor(reader: FileReader) {
    this.#reader = reader;
  }

  urlOf(file: string): string {
    this.#reader.asked.add(file);
    const url = `/${this.#reader.files.fingerprint(file)}${path.extname(file).replace(/[^\w.]/g, "")}`;
    this.files.set(url, file);
    return url;
  }

  /** The URL for an image or a font that `from` names: beside that file, or from the root of the published site. */
  find(written: string, from: string): string | undefined {
    const name = decodePath(splitUrl(written.trim())[0]);
    if (isExternal(name) || !CSS_RESOURCE.test(name)) return undefined;
    const file = name.startsWith("/")
      ? contentAt(this.#reader.files.folders, name)
      : path.join(path.dirname(from), name);
    return !file.startsWith(THEME) && this.#reader.exists(file) ? this.urlOf(file) : undefined;
  }

  /** A stylesheet's text, with the files that it names. */
  stylesheet(file: string): string {
    return this.#reader.read(file).replace(CSS_URL, (whole, _quote, written: string) => {
      const url = this.find(written, file);
      return url ? `url(${url})` : whole;
    });
  }
}
