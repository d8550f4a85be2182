import path from "node:path/posix";
import { parseFrontMatter, splitFrontMatter } from "../data/front-matter.ts";
import type { Data, Parsed } from "../data/yaml.ts";
import { attempt, InputError, type Place, type Report, warning } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import type { Attributes } from "../markup/asciidoc/attributes.ts";
import { attributesKey, namedAttributes } from "../markup/asciidoc/reuse.ts";
import { firstHeading } from "../markup/markdown/first-heading.ts";
import { markupOf, stemOf } from "../markup/markup.ts";
import { applyOverrides } from "./overrides.ts";
import type { Volume } from "./plan.ts";
import type { LiquidOfPage, PlanningLiquid } from "./planning-liquid.ts";
import { skipsLiquid } from "./source-text.ts";
import { withStrayAudiences } from "./stray-audiences.ts";
import { asciidocAttributes, releaseOf } from "./variables.ts";
import { titleFromName } from "./volumes.ts";

/** What planning needs to know of a source, in one volume. */
export interface Description {
  data: Data;
  title: string;
  untitled?: boolean;
  placeOf: (key: string) => Place;
  /** Runs the Liquid in one of its values. */
  expand: (value: string) => Promise<string>;
}

interface Header {
  title?: string;
  data: Data;
  places: Record<string, Place>;
}

const ignore = (): void => {};

/** Reads front matter, AsciiDoc headers and titles, without converting a page. */
export class Describer {
  readonly #files: SiteFiles;
  readonly #liquid: PlanningLiquid;
  readonly #volumes: Volume[];
  readonly #report: Report;
  readonly #frontMatter = new Map<string, Parsed<Data> | undefined>();
  readonly #headers = new Map<string, { named: string[]; key: string; header: Header }[]>();
  readonly #attributes = new Map<Volume, Attributes>();

  constructor(files: SiteFiles, liquid: PlanningLiquid, volumes: Volume[], report: Report) {
    [this.#files, this.#liquid, this.#volumes, this.#report] = [files, liquid, volumes, report];
  }

  /** Gives nothing for a source that cannot be read. `label` is the title of one that has none. */
  async describe(source: string, url: string, volume: Volume, label?: string): Promise<Description | undefined> {
    if (!this.#frontMatter.has(source)) {
      const read = (): Parsed<Data> => parseFrontMatter(this.#files.read(source), source, this.#report);
      this.#frontMatter.set(source, attempt(read, this.#report, { file: source }));
    }
    const frontMatter = this.#frontMatter.get(source);
    if (!frontMatter) return undefined;
    let data = applyOverrides(frontMatter, releaseOf({ data: frontMatter.value }, volume), this.#report);
    // Rendering runs the same text again, and reports its problems with the pages that they affect.
    const liquid = (report: Report = ignore): LiquidOfPage =>
      this.#liquid.forPage(
        { url, source, data, title: String(data.title ?? "") },
        volume,
        new FileReader(this.#files, report),
      );
    const expand = async (value: string): Promise<string> =>
      /\{[{%]/.test(value) && !skipsLiquid(data) ? liquid(this.#report).value(value) : value;

    const header = markupOf(source) === "asciidoc" ? await this.#header(source, volume, liquid) : undefined;
    if (header && Object.keys(header.data).length > 0) data = { ...data, ...header.data };
    data = withStrayAudiences(data, frontMatter, header ? this.#files.read(source) : "", source, this.#report);
    if (typeof data.description === "string" && /\{[{%]/.test(data.description)) {
      data = { ...data, description: await expand(data.description) };
    }
    if (typeof data.title === "object" && data.title !== null) {
      const hint = 'Put quotes round a title that starts with { or [, as in title: "{{ site.title }}".';
      this.#report(
        warning("bad-yaml", "The title is not text, so it is ignored", frontMatter.placeOf(["title"]), hint),
      );
    }
    const written = typeof data.title === "object" ? "" : String(data.title ?? "").trim();
    const title = written
      ? await expand(written)
      : (header?.title ?? (await this.#firstHeading(source, skipsLiquid(data) ? undefined : liquid)));
    const name = path.basename(stemOf(source).replace(/\/index$/i, ""));
    const guess = label ?? (url === "/" ? (this.#liquid.site.settings.title ?? "Home") : titleFromName(name));
    return {
      data,
      title: title || guess,
      untitled: title ? undefined : true,
      placeOf: (key) => header?.places[key] ?? frontMatter.placeOf([key]),
      expand,
    };
  }

  async #firstHeading(source: string, liquid?: () => LiquidOfPage): Promise<string | undefined> {
    const markup = markupOf(source);
    if (markup !== "markdown" && markup !== "html") return undefined;
    const { body } = splitFrontMatter(this.#files.read(source));
    const found = firstHeading(body);
    // The heading may be inside a condition, or come from a variable or an include.
    return liquid && /\{[{%]/.test(body.slice(0, found?.end))
      ? firstHeading(await liquid().file(source, "markdown"))?.text
      : found?.text;
  }

  async #header(source: string, volume: Volume, liquid: () => LiquidOfPage): Promise<Header | undefined> {
    const attributes = this.#attributes.get(volume) ?? asciidocAttributes(volume, this.#volumes, volume.audiences);
    this.#attributes.set(volume, attributes);
    const known = this.#headers.get(source) ?? [];
    const same = known.find(({ named, key }) => attributesKey(attributes, named) === key);
    if (same) return same.header;

    const { readHeader } = await import("../markup/asciidoc/header.ts");
    const page = liquid();
    const job = {
      file: source,
      reader: new FileReader(this.#files, ignore),
      attributes,
      date: this.#liquid.site.date,
      expand: page.asciidoc,
    };
    const read = await readHeader(job).catch((thrown) => {
      if (!(thrown instanceof InputError)) throw thrown;
      this.#report(thrown.diagnostic);
    });
    if (!read) return undefined;
    const header: Header = { title: read.title, data: {}, places: {} };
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
    if (page.runs.length === 0)
      this.#headers.set(source, [...known, { named, key: attributesKey(attributes, named), header }]);
    return header;
  }
}
