import path from "node:path/posix";
import { splitFrontMatter } from "../data/front-matter.ts";
import { groupBy } from "../data/group-by.ts";
import { compareReleases } from "../data/release-order.ts";
import { digest } from "../files/digest.ts";
import { markupOf } from "../markup/markup.ts";
import { ownAudiences } from "../markup/restrictions/own-audiences.ts";
import type { Renderer } from "../render/renderer.ts";
import { yamlText } from "../scaffold/yaml-text.ts";
import type { Copies, CopyFile, PlaceOf, SourceText } from "./copy.ts";
import { type ExistingSource, existingSources } from "./existing-sources.ts";
import { foldFrontMatter } from "./front-matter.ts";
import { kindOf, type Lineage, traceLineages, type Version } from "./lineages.ts";
import { Places } from "./places.ts";
import type { Reading } from "./proof.ts";
import { isText } from "./read-copies.ts";
import { asSource, joinSource, savedLike, splitSource, textOf } from "./source-text.ts";
import type { Edits } from "./staged-site.ts";
import type { FoldedMarkup } from "./weave/own-numbers.ts";
import { type Grain, weave } from "./weave/weave.ts";

/** One source that is being made. */
export interface Source extends Lineage, Pick<ExistingSource, "fixed"> {
  /** Nothing while a source that the site has is tried as it is. */
  grain?: Grain;
}

/** Where the pages that stay unfolded are kept, within a product's folder. */
const UNFOLDED = "_unfolded/";

const newestCopy = ({ versions }: Lineage): CopyFile | undefined => versions.findLast(({ copy }) => copy)?.copy;

/** The single sources for some copies, which the proof makes safer until each page comes back. */
export class Sources {
  readonly all: Source[] = [];
  /** The pages that keep a copy of their own, and of the files that they read. */
  readonly unfolded = new Set<CopyFile>();
  readonly #copies: Copies;
  readonly #before: Renderer;
  readonly #inUse: Set<string>;
  readonly #byName: Map<string, CopyFile>;
  readonly #woven = new Map<Source, { key: string; text: string }>();

  /** `readings` are those of the site as it is. */
  constructor(copies: Copies, before: Renderer, readings: readonly Reading[]) {
    [this.#copies, this.#before] = [copies, before];
    this.#byName = new Map(copies.files.map((file) => [file.file, file]));
    this.#inUse = new Set(readings.flatMap(({ files }) => [...files]));
    const read = new Set(copies.files.flatMap((file) => [...(copies.readingOf(file)?.files ?? [])]));
    const texts = copies.files.filter(
      ({ url, file }) => url || (markupOf(file) === "asciidoc" && isText(file) && read.has(file)),
    );
    for (const [product, own] of groupBy(texts, (file) => file.product)) {
      const versions = own.map((copy): Version => {
        const text = textOf(copy.bytes);
        const kind = kindOf(copy.file, ownAudiences(text, copy.file));
        return { release: copy.release, at: copy.url ?? copy.path, kind, body: splitFrontMatter(text).body, copy };
      });
      const lineages: Source[] = traceLineages(existingSources(before, product, readings), versions);
      for (const source of lineages.filter(newestCopy))
        this.all.push(Object.assign(source, source.existing ? {} : { grain: "fine" }));
    }
  }

  /** The files to write, and where each file of the copies is among them. */
  write(): { edits: Edits; placeOf: PlaceOf } {
    const places = this.#place();
    const placeOf: PlaceOf = (file) => (this.unfolded.has(file) ? this.#apart(file) : (places.get(file) as string));
    const edits: Edits = new Map();
    const woven = new Set(this.all.flatMap(({ versions }) => versions.map(({ copy }) => copy)));
    for (const [file, place] of places) if (!woven.has(file)) edits.set(place, file.bytes);
    for (const source of this.all) {
      const place = source.existing ?? placeOf(newestCopy(source) as CopyFile, "link");
      const text = source.grain && this.#weave(source, source.grain, place, placeOf);
      if (text !== undefined)
        edits.set(place, source.existing ? savedLike(this.#before.files, place, text) : Buffer.from(text));
    }
    for (const page of this.unfolded) this.#writeApart(page, edits, placeOf);
    const formerUrlOf = this.#formerUrls();
    for (const [file, data] of this.#copies.siteFiles(placeOf, formerUrlOf))
      edits.set(file, Buffer.from(`${yamlText(data)}\n`));
    return { edits, placeOf };
  }

  /** A page, and the files of its copy that it takes text or media from. */
  readBy(page: CopyFile): CopyFile[] {
    const read = [...(this.#copies.readingOf(page)?.files ?? [])].flatMap((name) => this.#byName.get(name) ?? []);
    return [...new Set([page, ...read])];
  }

  #folderOf({ product }: CopyFile): string {
    return `${this.#before.site.folders.sources}${product}/`;
  }

  #apart(file: CopyFile): string {
    return path.join(this.#folderOf(file), UNFOLDED, file.release, file.path);
  }

  /** The newest release's files ask first, so they keep their names. */
  #place(): Map<CopyFile, string> {
    const places = new Map<CopyFile, string>();
    const sourceOf = new Map(this.all.flatMap((source) => source.versions.map(({ copy }) => [copy, source] as const)));
    for (const [folder, own] of groupBy(this.#copies.files, (file) => this.#folderOf(file))) {
      const names = new Places(folder, this.#before.files, this.#inUse);
      for (const file of own.toSorted((a, b) => compareReleases(b.release, a.release))) {
        const source = sourceOf.get(file);
        if (places.has(file) || this.unfolded.has(file)) continue;
        const place = source ? (source.existing ?? names.ofSource(file)) : names.ofFile(file);
        for (const { copy } of source?.versions ?? [{ copy: file }]) if (copy) places.set(copy, place);
      }
    }
    return places;
  }

  #relinked(file: CopyFile, place: string, placeOf: PlaceOf): SourceText {
    return asSource(this.#copies.relink(file, textOf(file.bytes), place, placeOf), file.file, file.release);
  }

  #weave(source: Source, grain: Grain, place: string, placeOf: PlaceOf): string {
    const texts = source.versions.map(({ release, body, copy }): [string, SourceText] => [
      release,
      copy
        ? this.#relinked(copy, place, placeOf)
        : { ...splitSource(this.#before.files.read(place), place, release), body },
    ]);
    const key = digest(grain, ...texts.flatMap(([release, { body }]) => [release, body]));
    const known = this.#woven.get(source);
    if (known?.key === key) return known.text;
    const matters = texts.map(([release, { matter }]) => [release, matter] as const);
    const [, base] = matters.at(source.versions.findIndex(({ copy }) => !copy)) as (typeof matters)[number];
    const body = weave(
      new Map(texts.map(([release, text]) => [release, text.body])),
      markupOf(place) as FoldedMarkup,
      grain,
    );
    const text = joinSource(foldFrontMatter(new Map(matters), base), body);
    this.#woven.set(source, { key, text });
    return text;
  }

  /** The page and all that it reads keep their paths from each other, so only its links to other pages change. */
  #writeApart(page: CopyFile, edits: Edits, placeOf: PlaceOf): void {
    const read = this.readBy(page);
    const placeApart: PlaceOf = (file, use) =>
      use === "content" && read.includes(file) ? this.#apart(file) : placeOf(file, use);
    for (const file of read) {
      const place = this.#apart(file);
      const text =
        file === page || markupOf(file.file) === "asciidoc" ? this.#relinked(file, place, placeApart) : undefined;
      const yaml = text && foldFrontMatter(new Map([[file.release, text.matter]]), text.matter);
      edits.set(place, text ? Buffer.from(joinSource(yaml, text.body)) : file.bytes);
    }
  }

  #formerUrls(): (file: CopyFile, release: string) => string | undefined {
    const kin = new Map(this.all.flatMap(({ versions }) => versions.map(({ copy }) => [copy, versions] as const)));
    return (file, release) => kin.get(file)?.find((version) => version.release === release)?.at;
  }
}
