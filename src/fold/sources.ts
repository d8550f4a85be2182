import path from "node:path/posix";
import { splitFrontMatter } from "../data/front-matter.ts";
import { groupBy } from "../data/group-by.ts";
import { compareReleases } from "../data/release-order.ts";
import { digest } from "../files/digest.ts";
import { markupOf } from "../markup/markup.ts";
import { ownAudiences } from "../markup/restrictions/own-audiences.ts";
import type { Renderer } from "../render/renderer.ts";
import type { Copies, CopyFile } from "./copies/copy.ts";
import { isText } from "./copies/read-copies.ts";
import { existingSources } from "./existing-sources.ts";
import { kindOf, type Lineage, traceLineages, type Version } from "./lineages.ts";
import type { Reading } from "./proof.ts";
import { textOf } from "./source-text.ts";
import { GRAINS, type Grain } from "./weave/weave.ts";

/** One source that is being made. */
export interface Source extends Lineage {
  /** Nothing while a source that the site has is tried as it is. */
  grain?: Grain;
  /** Why weaving the site's source anew would lose something. */
  fixed?: string;
  /** Its text has conditions or variables that its copies lack. */
  isWoven?: boolean;
  /** No grain gives all its copies' lines back. */
  isLossy?: boolean;
}

const NOT_THE_SAME = "it did not come back the same from a shared source";
const BY_LINE_NUMBER = /include::(?:[^[\n]*[/$:])?([^[\n/$:]+)\[[^\]\n]*\blines=/g;

export const newestCopy = ({ versions }: Lineage): CopyFile | undefined => versions.findLast(({ copy }) => copy)?.copy;

/** Which copies share a source, and how finely each is woven. The proof makes them safer until each page comes back. */
export class Sources {
  readonly all: Source[] = [];
  /** The pages that are kept with all that they read, as their copy has it. */
  readonly apart = new Set<CopyFile>();
  /** Why each page that stays unfolded does. */
  readonly reasons = new Map<CopyFile, string>();
  readonly #copies: Copies;
  readonly #byName: Map<string, CopyFile[]>;

  /** `readings` are those of the site as it is. */
  constructor(copies: Copies, before: Renderer, readings: readonly Reading[]) {
    this.#copies = copies;
    this.#byName = groupBy(copies.files, ({ file }) => file);
    const read = new Set(copies.files.flatMap((file) => [...(copies.readingOf(file)?.files ?? [])]));
    const isPartial = ({ file, isPublished }: CopyFile): boolean =>
      markupOf(file) === "asciidoc" && isText(file) && !isPublished && read.has(file);
    const texts = new Map(
      copies.files.filter((file) => file.url || isPartial(file)).map((file) => [file, textOf(file.bytes)]),
    );
    // A condition would move the lines of a file that is included by their numbers.
    const counted = new Set(
      [...texts.values()].flatMap((text) => [...text.matchAll(BY_LINE_NUMBER)].map(([, name]) => name)),
    );
    for (const [product, own] of groupBy(texts, ([file]) => file.product)) {
      const versions = own.map(([copy, text]): Version => {
        const kind =
          kindOf(copy.file, ownAudiences(text, copy.file)) +
          (counted.has(path.basename(copy.path)) ? digest(text) : "");
        return { release: copy.release, at: copy.url ?? copy.path, kind, body: splitFrontMatter(text).body, copy };
      });
      versions.sort((a, b) => compareReleases(a.release, b.release));
      const lineages: Source[] = traceLineages(existingSources(before, product, readings), versions);
      for (const source of lineages.filter(newestCopy))
        this.all.push(source.existing ? source : { ...source, grain: "fine" });
    }
  }

  /** A page, and the files of the copies that it takes text or media from. */
  readBy(page: CopyFile): CopyFile[] {
    const read = [...(this.#copies.readingOf(page)?.files ?? [])].flatMap((name) => {
      const namesakes = this.#byName.get(name) ?? [];
      return namesakes.find(({ release }) => release === page.release) ?? namesakes[0] ?? [];
    });
    return [...new Set([page, ...read])];
  }

  /**
   * Makes the sources of some pages one step safer, and gives whether there was a step to take.
   * `spoiled` are the files of the site's own pages that changed.
   */
  retreat(failed: readonly CopyFile[], spoiled: ReadonlySet<string>): boolean {
    const sourceOf = new Map(this.all.flatMap((source) => source.versions.map(({ copy }) => [copy, source] as const)));
    const read = new Set(failed.flatMap((page) => this.readBy(page)));
    const blamed = new Set(this.all.filter(({ existing = "", grain }) => grain && spoiled.has(existing)));
    let hasStepped = false;
    for (const page of failed.filter((one) => !this.apart.has(one))) {
      const involved = this.readBy(page).flatMap((file) => sourceOf.get(file) ?? []);
      const suspects = involved.filter(({ isWoven, existing }) => isWoven || existing);
      for (const source of suspects) blamed.add(source);
      if (suspects.length === 0) hasStepped = this.#isolate(page, sourceOf.get(page) as Source) || hasStepped;
    }
    for (const source of blamed) this.#coarsen(source, read);
    return hasStepped || blamed.size > 0;
  }

  /** Parts the sources that could not be woven, and gives whether there were any. */
  partLossy(): boolean {
    const lossy = this.all.filter(({ isLossy }) => isLossy);
    for (const source of lossy) this.#part(source, () => true);
    return lossy.length > 0;
  }

  #coarsen(source: Source, failed: ReadonlySet<CopyFile>): void {
    const next = source.fixed ? undefined : GRAINS[source.grain ? GRAINS.indexOf(source.grain) + 1 : 0];
    if (next) source.grain = next;
    else this.#part(source, (copy) => Boolean(source.existing) || failed.has(copy));
  }

  /** The copies that leave get a source together. If all leave, each shares one only with its equals. */
  #part(source: Source, leaves: (copy: CopyFile) => boolean): void {
    const gone = this.#takeOut(source, leaves);
    const groups = source.versions.length > 0 ? [gone] : [...groupBy(gone, ({ body }) => body).values()];
    // Equal texts differ once their paths are mended, if they name files that differ.
    const isStuck = source.versions.length === 0 && groups.length === 1;
    for (const versions of isStuck ? gone.map((one) => [one]) : groups) this.all.push({ versions, grain: "fine" });
    for (const { copy } of gone) if (copy?.url) this.reasons.set(copy, source.fixed ?? NOT_THE_SAME);
  }

  /** For a page that fails with no condition to blame: a source of its own, and then a copy of all that it reads. */
  #isolate(page: CopyFile, source: Source): boolean {
    const isAlone = source.versions.length === 1;
    if (isAlone && !this.#copies.relink) return false;
    const versions = this.#takeOut(source, (copy) => copy === page);
    if (isAlone) this.apart.add(page);
    else this.all.push({ versions, grain: "fine" });
    this.reasons.set(page, isAlone ? "it names files in a way that Stemma cannot mend" : NOT_THE_SAME);
    return true;
  }

  /** What is left starts again from the finest grain. */
  #takeOut(source: Source, leaves: (copy: CopyFile) => boolean): Version[] {
    const gone = source.versions.filter(({ copy }) => copy && leaves(copy));
    source.versions = source.versions.filter((version) => !gone.includes(version));
    source.grain = "fine";
    if (!newestCopy(source)) this.all.splice(this.all.indexOf(source), 1);
    return gone;
  }
}
