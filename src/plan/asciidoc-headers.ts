import type { Data } from "../data/yaml.ts";
import { InputError, type Place, type Report } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import type { Attributes } from "../markup/asciidoc/attributes.ts";
import type { References } from "../markup/asciidoc/resources/references.ts";
import { attributesKey, namedAttributes } from "../markup/asciidoc/reuse.ts";
import type { Volume } from "./plan.ts";
import type { LiquidOfPage } from "./planning-liquid.ts";
import { asciidocAttributes } from "./variables.ts";

export interface Header {
  title?: string;
  /** What links and sidebars call the page, where that is not its title. */
  reftext?: string;
  navtitle?: string;
  /** Its description and its `page-` attributes, as front matter would have them. */
  data: Data;
  places: Record<string, Place>;
}

function movedTo(file: string, header: Header): Header {
  return {
    ...header,
    places: Object.fromEntries(Object.entries(header.places).map(([key, place]) => [key, { ...place, file }])),
  };
}

/** Reads the headers of AsciiDoc sources, once for all the releases in which a header comes out the same. */
export class AsciidocHeaders {
  readonly #files: SiteFiles;
  readonly #volumes: Volume[];
  readonly #date: string;
  readonly #report: Report;
  readonly #headers = new Map<string, { named: string[]; key: string; header: Header }[]>();
  readonly #attributes = new Map<Volume, Attributes>();

  constructor(files: SiteFiles, volumes: Volume[], date: string, report: Report) {
    [this.#files, this.#volumes, this.#date, this.#report] = [files, volumes, date, report];
  }

  async read(
    source: string,
    volume: Volume,
    liquid: () => LiquidOfPage,
    references?: References,
  ): Promise<Header | undefined> {
    const shared = this.#attributes.get(volume) ?? asciidocAttributes(volume, this.#volumes, volume.audiences);
    this.#attributes.set(volume, shared);
    const attributes = references?.attributesOver(shared) ?? shared;
    // Each branch has its own copy of a source, and most copies are equal.
    const name = references ? `${references.own.path}\0${this.#files.contentDigest(source)}` : source;
    const known = this.#headers.get(name) ?? [];
    const same = known.find(({ named, key }) => attributesKey(attributes, named) === key);
    if (same) return references ? movedTo(source, same.header) : same.header;

    const { readHeader } = await import("../markup/asciidoc/header.ts");
    const page = liquid();
    const job = {
      file: source,
      reader: new FileReader(this.#files, () => {}),
      attributes,
      date: this.#date,
      expand: page.asciidoc,
      references,
    };
    const read = await readHeader(job).catch((thrown) => {
      if (!(thrown instanceof InputError)) throw thrown;
      this.#report(thrown.diagnostic);
    });
    if (!read) return undefined;
    const header: Header = { title: read.title, reftext: read.reftext, navtitle: read.navtitle, data: {}, places: {} };
    for (const [name, value] of Object.entries(read.attributes)) {
      const key = name === "description" ? name : /^page-(.+)/.exec(name)?.[1];
      if (!key) continue;
      // An attribute is always text, and one with no value is a switch.
      const typed = value === "" || value === "true" ? true : value === "false" ? false : value;
      for (const spelling of new Set([key, key.replaceAll("-", "_")])) {
        header.data[spelling] = typed;
        header.places[spelling] = read.places[name] ?? { file: source };
      }
    }
    const named = namedAttributes(read.text, attributes);
    if (page.runs.length === 0 && !references?.lookups.length)
      this.#headers.set(name, [...known, { named, key: attributesKey(attributes, named), header }]);
    return header;
  }
}
