import path from "node:path/posix";
import { isDeepStrictEqual } from "node:util";
import { splitFrontMatter } from "../data/front-matter.ts";
import { groupBy } from "../data/group-by.ts";
import { compareReleases } from "../data/release-order.ts";
import { markupOf } from "../markup/markup.ts";
import type { Renderer } from "../render/renderer.ts";
import type { Copies, CopyFile, FormerUrlOf, PlaceOf } from "./copies/copy.ts";
import { foldFrontMatter } from "./front-matter.ts";
import { literalLiquid } from "./literal-liquid.ts";
import { Places, UNFOLDED } from "./places.ts";
import type { Reading } from "./proof.ts";
import { type FrontMatter, frontMatterAsSource, frontMatterIn, joinSource, savedLike, textOf } from "./source-text.ts";
import { newestCopy, type Source, type Sources } from "./sources.ts";
import type { Edits } from "./staged-site.ts";
import { givesBack } from "./weave/gives-back.ts";
import type { FoldedMarkup } from "./weave/own-numbers.ts";
import { weave } from "./weave/weave.ts";

/** Gives each source its name and its text. */
export class SourceWriter {
  readonly #copies: Copies;
  readonly #before: Renderer;
  readonly #sources: Sources;
  readonly #inUse: Set<string>;
  readonly #woven = new Map<Source, { inputs: unknown[]; text: string }>();

  /** `readings` are those of the site as it is. */
  constructor(copies: Copies, before: Renderer, sources: Sources, readings: readonly Reading[]) {
    this.#copies = copies;
    this.#before = before;
    this.#sources = sources;
    this.#inUse = new Set(readings.flatMap(({ files }) => [...files]));
  }

  /** The files to write, and where each file of the copies is among them. */
  write(): { edits: Edits; placeOf: PlaceOf } {
    const { all, apart } = this.#sources;
    const places = this.#place();
    const placeOf: PlaceOf = (file) => (apart.has(file) ? this.#apart(file) : (places.get(file) as string));
    const edits: Edits = new Map();
    const woven = new Set(all.flatMap(({ versions }) => versions.map(({ copy }) => copy)));
    for (const [file, place] of places) if (!woven.has(file)) edits.set(place, file.bytes);
    for (const source of all) {
      const place = source.existing ?? placeOf(newestCopy(source) as CopyFile, "link");
      const text = this.#textOf(source, place, placeOf);
      edits.set(place, source.existing ? savedLike(this.#before.files, place, text) : Buffer.from(text));
    }
    for (const page of apart) this.#writeApart(page, edits, placeOf);
    const kin = new Map(all.flatMap(({ versions }) => versions.map(({ copy }) => [copy, versions] as const)));
    const formerUrlOf: FormerUrlOf = (file, release) => kin.get(file)?.find((one) => one.release === release)?.at;
    return { edits: new Map([...edits, ...this.#copies.siteFiles(placeOf, formerUrlOf)]), placeOf };
  }

  #folderOf({ product }: CopyFile): string {
    return `${this.#before.site.folders.sources}${product}/`;
  }

  #apart(file: CopyFile): string {
    return path.join(this.#folderOf(file), UNFOLDED, file.release, file.path);
  }

  /** The newest release's files ask first, so they keep their names. */
  #place(): Map<CopyFile, string> {
    const { all, apart } = this.#sources;
    const places = new Map<CopyFile, string>();
    const sourceOf = new Map(all.flatMap((source) => source.versions.map(({ copy }) => [copy, source] as const)));
    for (const [folder, own] of groupBy(this.#copies.files, (file) => this.#folderOf(file))) {
      const names = new Places(folder, this.#before.files, this.#inUse);
      for (const file of own.toSorted((a, b) => compareReleases(b.release, a.release))) {
        const source = sourceOf.get(file);
        if (places.has(file) || apart.has(file)) continue;
        const place = source ? (source.existing ?? names.ofSource(file)) : names.ofFile(file);
        for (const { copy } of source?.versions ?? [{ copy: file }]) if (copy) places.set(copy, place);
      }
    }
    return places;
  }

  /** A copy's body as a source at `place` must have it, in which nothing runs as Liquid. */
  #bodyOf(file: CopyFile, body: string, place: string, placeOf: PlaceOf): string {
    const mended = this.#copies.relink?.(file, body, place, placeOf) ?? body;
    return markupOf(file.file) === "markdown" ? literalLiquid(mended) : mended;
  }

  #frontMatterOf({ existing, versions }: Source): string | undefined {
    const own = (release: string): FrontMatter =>
      frontMatterIn(this.#before.files.read(existing ?? ""), existing ?? "", release);
    const matters = new Map(
      versions.map(({ release, copy }) => [release, copy ? frontMatterAsSource(copy) : own(release)]),
    );
    if (!existing) return foldFrontMatter(matters, [...matters.values()].at(-1) as FrontMatter);
    const fits = [...matters].every(([release, { data }]) => isDeepStrictEqual(data, own(release).data));
    return fits ? own("").yaml : foldFrontMatter(matters, own(""));
  }

  #textOf(source: Source, place: string, placeOf: PlaceOf): string {
    const markup = markupOf(place) as FoldedMarkup;
    const bodies = new Map(
      source.versions.map(({ release, body, copy }) => [
        release,
        copy ? this.#bodyOf(copy, body, place, placeOf) : body,
      ]),
    );
    const inputs = [source.grain, ...bodies];
    const known = this.#woven.get(source);
    if (known && isDeepStrictEqual(known.inputs, inputs)) return known.text;
    const saved = source.existing ? this.#before.files.read(source.existing) : "";
    const { yaml: savedYaml, body: savedBody } = splitFrontMatter(saved);
    // An AsciiDoc page may be the same on the web and still have new comments, tags or text for other formats.
    if (!source.grain && !source.fixed && markup === "asciidoc" && !givesBack(savedBody, bodies, markup))
      source.grain = "fine";
    const woven = source.grain ? weave(bodies, markup, source.grain) : savedBody;
    source.isLossy = woven === undefined;
    const body = woven ?? "";
    const yaml = source.fixed ? savedYaml : this.#frontMatterOf(source);
    const text =
      saved && yaml === savedYaml ? saved.slice(0, saved.length - savedBody.length) + body : joinSource(yaml, body);
    source.isWoven = new Set(bodies.values()).size > 1;
    this.#woven.set(source, { inputs: [source.grain, ...bodies], text });
    return text;
  }

  /**
   * The page and all that it names keep their paths from each other, so only its links to other pages change.
   * A text that only looks like such a link stays as it is.
   */
  #writeApart(page: CopyFile, edits: Edits, placeOf: PlaceOf): void {
    const named = new Set(this.#sources.readBy(page));
    const placeApart: PlaceOf = (file, use) => {
      if (use === "link" && this.#copies.readingOf(page)?.linked.has(file.file)) return placeOf(file, use);
      if (use === "content") named.add(file);
      return this.#apart(file);
    };
    for (const file of named) {
      const place = this.#apart(file);
      if (file !== page && markupOf(file.file) !== "asciidoc") {
        edits.set(place, file.bytes);
        continue;
      }
      const { body } = splitFrontMatter(textOf(file.bytes));
      const versions = [{ release: file.release, at: "", kind: "", body, copy: file }];
      edits.set(place, Buffer.from(this.#textOf({ versions, grain: "fine" }, place, placeApart)));
    }
  }
}
