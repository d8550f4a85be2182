import { parseDataFile } from "../data/data-file.ts";
import { compareReleases, shortRelease } from "../data/release-order.ts";
import { type Data, isData } from "../data/yaml.ts";
import { FileReader } from "../files/file-reader.ts";
import type { Release } from "../plan/releases.ts";
import { switchOf } from "../plan/source-text.ts";
import type { PlannedSite } from "../render/renderer.ts";
import type { Changes } from "./changes.ts";
import { reported } from "./product.ts";
import { YamlEditor } from "./yaml-editor.ts";
import { yamlText } from "./yaml-text.ts";

export interface NextRelease {
  product: string;
  release: string;
  label?: string;
  /** The release that it starts from. */
  from: Release & { release: string };
}

/** What is true of one release says nothing about the next. */
const NOT_CARRIED_OVER = /^(latest|label|lts|display_version|\w*Date)$/;

/** The earlier entry's keys, since pages may print any of them, with its version numbers moved on. */
function entryFor({ product, release, label, from }: NextRelease): Data {
  const number = release.replace(/\.[x*]$/i, ".0");
  const version = /^v?\d+\.\d+$/i.test(number) ? `${number}.0` : number;
  const entry: Data = from.versionData ? {} : { edition: product };
  for (const [key, value] of Object.entries(from.versionData ?? {})) {
    const follows = key.endsWith("-version") && `${value}.`.startsWith(`${shortRelease(from.release)}.`);
    if (!NOT_CARRIED_OVER.test(key)) entry[key] = key === "version" || follows ? version : value;
  }
  return Object.assign(entry, { release }, label ? { label } : {});
}

/** Gathers the change to `versions.yml`. The `latest` mark moves to a higher release that has no label. */
export function addVersionsEntry({ site, files }: PlannedSite, changes: Changes, next: NextRelease): void {
  const file = site.dataFiles.versions;
  if (!file) {
    changes.create(`${site.folders.data}versions.yml`, `${yamlText([entryFor(next)])}\n`);
    return;
  }
  const entries = parseDataFile(new FileReader(files, reported), file, { keepDigits: true }).value ?? [];
  if (/\.[ct]sv$/i.test(file) || !Array.isArray(entries)) {
    changes.note(`Add ${next.release} to ${file} yourself: Stemma edits only a list in YAML or JSON.`);
    return;
  }
  const own = entries
    .map((entry, at) => ({ at, entry: isData(entry) ? entry : {} }))
    .filter(
      ({ entry }) => entry.release != null && String(entry.edition ?? entry.product ?? next.product) === next.product,
    )
    .map(({ at, entry }) => ({ at, entry, order: compareReleases(String(entry.release), next.release) }));
  const present = own.find(({ order }) => order === 0);
  const marked = own.filter(({ entry, order }) => order !== 0 && switchOf(entry.latest));
  const takesMark =
    marked.length > 0 && marked.every(({ order }) => order < 0) && !(next.label ?? present?.entry.label);

  const editor = new YamlEditor(file, files.readAsSaved(file));
  for (const { at } of takesMark ? marked : []) editor.unset([at, "latest"]);
  if (present) {
    if (takesMark) editor.set([present.at, "latest"], true);
    if (next.label) editor.set([present.at, "label"], next.label);
  } else {
    const [first, last] = [own[0], own.at(-1)];
    const newestFirst = compareReleases(String(first?.entry.release), String(last?.entry.release)) > 0;
    const follower = own.find(({ order }) => (newestFirst ? order < 0 : order > 0));
    const entry = { ...entryFor(next), ...(takesMark ? { latest: true } : {}) };
    editor.insert([], entry, follower?.at ?? (last ? last.at + 1 : undefined));
    const carried = Object.keys(entry).filter((key) => !/^(edition|product|release|latest|label)$/.test(key));
    if (carried.length > 0) changes.note(`Check the new entry in ${file}: ${carried.join(", ")}.`);
  }
  if (!present || takesMark || next.label) changes.change(file, editor.bytes);
}
