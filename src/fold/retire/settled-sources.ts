import { addTo } from "../../data/add-to.ts";
import { compareReleases } from "../../data/release-order.ts";
import { THEME } from "../../files/folders.ts";
import { releaseConditions } from "../../markup/asciidoc/attributes.ts";
import { markupOf } from "../../markup/markup.ts";
import { type Volume, volumeOf } from "../../plan/plan.ts";
import type { Renderer } from "../../render/renderer.ts";
import { type Context, contextOf } from "../conditions/condition.ts";
import type { Reading } from "../proof.ts";
import { savedLike } from "../source-text.ts";
import type { Edits } from "../staged-site.ts";
import type { Readership } from "./judge.ts";
import { isRetired, type Retiring } from "./retiring.ts";
import { settleFile } from "./settle-file.ts";

/** Sorts after every release's name. */
const FUTURE = "\uFFFF";
const NAMES_RELEASES = /if_version|release-(eq|gt|lt)|overrides|minimum_version/i;

/** Whether a file is the site's own, and not the theme's, a commit's or another folder's. */
export function isEditable({ files }: Renderer, file: string): boolean {
  return !file.startsWith(THEME) && !file.startsWith("../") && !files.isFromGit(file);
}

function readershipOf(retiring: Retiring, readers: Reading[]): Readership {
  const { before, release, staying } = retiring;
  const volumes = readers.map(({ page }) => volumeOf(before.plan, page));
  const contexts = readers.map(({ page }, at) => contextOf(before, volumes[at] as Volume, page));
  const products = new Set(volumes.map(({ product }) => product));
  const kin = before.plan.volumes.filter((volume) => volume.release && products.has(volume.product));
  const names = kin.map(({ release: name = "" }) => name).sort(compareReleases);
  const retired = contexts.filter((_, at) => isRetired(retiring, volumes[at] as Volume));
  const possible: Context[] = [
    ...kin.flatMap((volume) => (isRetired(retiring, volume) ? [] : contextOf(before, volume))),
    ...contexts.filter((context) => !retired.includes(context)),
    { release: FUTURE, attributes: releaseConditions(FUTURE, names) },
  ];
  const others = staying.map((one) => one.release);
  return {
    contexts,
    retired,
    possible,
    names: { retired: release.release, staying: others, newest: names.at(-1) ?? "" },
  };
}

/** The files that the product's pages read, each without the conditions that are settled now. */
export class SettledSources {
  readonly edits: Edits = new Map();
  /** The files that keep their conditions, since a page changed without them. */
  readonly untouched = new Set<string>();
  readonly #retiring: Retiring;
  readonly #readers = new Map<string, Reading[]>();
  readonly #untidy = new Set<string>();

  constructor(retiring: Retiring, readings: readonly Reading[]) {
    this.#retiring = retiring;
    const { before, release } = retiring;
    for (const reading of readings) for (const file of reading.files) addTo(this.#readers, file, reading);
    for (const [file, readers] of this.#readers) {
      const isOfProduct = readers.some(({ page }) => volumeOf(before.plan, page).product === release.product);
      const isSource = markupOf(file) !== "text" && isEditable(before, file);
      if (isOfProduct && isSource && NAMES_RELEASES.test(before.files.read(file))) this.#settle(file);
    }
  }

  /** Makes the edits of some files one step safer. Gives whether there was one to make. */
  retreat(files: Iterable<string>): boolean {
    const edited = [...new Set(files)].filter((file) => this.edits.has(file));
    for (const file of edited) {
      this.edits.delete(file);
      (this.#untidy.has(file) ? this.untouched : this.#untidy).add(file);
      if (!this.untouched.has(file)) this.#settle(file);
    }
    return edited.length > 0;
  }

  #settle(file: string): void {
    const { site, files } = this.#retiring.before;
    const readership = readershipOf(this.#retiring, this.#readers.get(file) ?? []);
    const text = settleFile(site, file, files.read(file), readership, !this.#untidy.has(file));
    if (text !== files.read(file)) this.edits.set(file, savedLike(files, file, text));
  }
}
