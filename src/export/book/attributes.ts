import path from "node:path/posix";
import { attempt, type Place, warning } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import { type Attributes, attributeValues } from "../../markup/asciidoc/attributes.ts";
import { plainText } from "../../markup/html/plain-text.ts";
import type { Body } from "../../render/body.ts";
import type { Renderer } from "../../render/renderer.ts";
import { placeOfText } from "../links.ts";

const IMAGE_MACRO = /^image:{1,2}([^[]*)\[.*\]$/;

async function headerOf(renderer: Renderer, body: Body, more: Attributes): Promise<Record<string, string>> {
  const { withDocument } = await import("../../markup/asciidoc/document.ts");
  // Converting the page has reported its faults already.
  const reader = new FileReader(renderer.files, () => {}, body.reader.gate);
  const job = { ...renderer.asciidocJobOf(body.page, body.liquid, more), reader, options: { parse_header_only: true } };
  const all = await withDocument(job, ({ document }) => Object.entries(document.attributes)).catch(() => []);
  return Object.fromEntries(all.map(([name, value]) => [name, plainText(String(value))]));
}

/** What a book says of itself, in AsciiDoc attributes: those of its one document, or else of its release. */
export class BookAttributes {
  readonly values: Record<string, string | undefined>;
  readonly reader: FileReader;
  readonly #place: Place;
  /** Its first page's folder. */
  readonly #folder: string;

  static async of(renderer: Renderer, body: Body, isAlone: boolean, more: Attributes): Promise<BookAttributes> {
    const { page, volume } = body;
    if (isAlone && page.markup === "asciidoc")
      return new BookAttributes(body, await headerOf(renderer, body, more), { file: page.source, line: 1 });
    const own = isAlone
      ? [page.data.authors ?? page.data.author].flat().filter((name) => typeof name === "string")
      : [];
    const values = attributeValues(volume.attributes ?? {});
    if (own.length > 0) values.authors = own.join(", ");
    return new BookAttributes(body, values, { file: renderer.site.settingsFile });
  }

  private constructor({ reader, page }: Body, values: Record<string, string>, place: Place) {
    [this.reader, this.values, this.#place, this.#folder] = [reader, values, place, path.dirname(page.source)];
  }

  get authors(): string[] {
    return (this.values.authors ?? this.values.author)?.split(", ").filter(Boolean) ?? [];
  }

  /** Such as `Version 2.1, 2027-03-01: Draft`. */
  get revision(): string {
    const { revnumber, revdate, revremark, "version-label": label = "Version" } = this.values;
    const when = [revnumber && `${label} ${revnumber}`.trim(), revdate].filter(Boolean).join(", ");
    return [when, revremark].filter(Boolean).join(": ");
  }

  placeOf(name: string): Place {
    return placeOfText({ reader: this.reader }, `:${name}:`) ?? this.#place;
  }

  /** The file that a path names: under one of `folders`, beside the document, or from the site folder. */
  find(written: string, ...folders: string[]): string | undefined {
    const { files, gate } = this.reader;
    const named = (name: string): string[] =>
      path.isAbsolute(name) || /^\w:/.test(name)
        ? [files.nameOf(name)]
        : [path.join(this.#folder, name), path.join(name)];
    const within = folders.flatMap((folder) => named(path.isAbsolute(written) ? written : path.join(folder, written)));
    const isThere = (file: string): boolean | undefined =>
      attempt(
        () => this.reader.exists(file) && !gate?.refusalOf(file),
        () => {},
      );
    return [...within, ...named(written)].find(isThere);
  }

  /** The file of an image that is written as a path or as an `image:` macro. One that is missing is reported. */
  image(written: string | undefined, place: Place, folder = this.values.imagesdir ?? ""): string | undefined {
    if (!written || written === "~") return undefined;
    const target = IMAGE_MACRO.exec(written)?.[1] ?? written;
    const file = this.find(target, folder);
    const message = `The export lacks the image ${target}, because there is no such file`;
    if (!file) this.reader.report(warning("missing-image", message, place, "Correct its path, or add the file."));
    return file;
  }

  /** The image that an attribute such as `front-cover-image` names. */
  imageNamed(name: string): string | undefined {
    return this.values[name] ? this.image(this.values[name], this.placeOf(name)) : undefined;
  }
}
