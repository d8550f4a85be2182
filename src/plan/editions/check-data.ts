// Finds the restrictions in data that nothing would obey.

import path from "node:path/posix";
import { audienceTags, isNearKey, MISSPELT_KEY } from "../../data/audiences.ts";
import { DATA_EXTENSION, parseDataFile } from "../../data/data-file.ts";
import { parseFrontMatter } from "../../data/front-matter.ts";
import type { Site } from "../../data/site.ts";
import { type Data, type DataPath, isData, type Parsed } from "../../data/yaml.ts";
import { attempt, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { SiteFiles } from "../../files/files.ts";
import { badRestriction } from "../../markup/restrictions/slips.ts";
import type { Catalog } from "../../sources/catalog.ts";
import type { SiteAudiences } from "./site-audiences.ts";

interface Key {
  key: string;
  at: DataPath;
  entry: Data;
}

const PAGE_KEY = /^(audiences|title|layout|tags|draft|permalink|parent)$/;
const ignore = (): void => {};
const textOf = (files: SiteFiles, file: string): string => attempt(() => files.read(file), ignore) ?? "";

/** Each key at any depth that is, or is nearly, `audiences`, and that would leave its entry out of a public edition. */
function* restrictingKeys(value: unknown, file: string, names: SiteAudiences, at: DataPath = []): Generator<Key> {
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Object.entries(value)) {
    const here = [...at, Array.isArray(value) ? Number(key) : key];
    const isNames = isNearKey(key) && [inner].flat().every((one) => typeof one === "string");
    if (isNames && isData(value) && names.leavesOut([], audienceTags(inner), file, key))
      yield { key, at: here, entry: value };
    else yield* restrictingKeys(inner, file, names, here);
  }
}

function parse(files: SiteFiles, file: string): Parsed | undefined {
  const mayRestrict = DATA_EXTENSION.test(file) && /udienc/i.test(textOf(files, file));
  return mayRestrict ? attempt(() => parseDataFile(new FileReader(files, ignore), file), ignore) : undefined;
}

export function* slipsInDataFiles(site: Site, files: SiteFiles, names: SiteAudiences): Generator<Diagnostic> {
  for (const [name, file] of Object.entries(site.dataFiles)) {
    const parsed = /^(stylerules\.|versions$|terms$)/.test(name) ? undefined : parse(files, file);
    for (const { key, at, entry } of parsed ? restrictingKeys(parsed.value, file, names) : []) {
      const slip = (message: string, hint: string): Diagnostic => badRestriction(message, parsed?.placeOf(at), hint);
      if (file === site.settingsFile) {
        if (at[0] === "defaults")
          yield slip("Stemma reads no defaults, so this restricts nothing", "Use directory data.");
      } else if (!site.themed) {
        if (site.settings.audiences)
          yield slip(
            "Eleventy's own pages get this data whole",
            "Sort the entries out in the template that prints them.",
          );
      } else if (!MISSPELT_KEY.test(key)) {
        if (!("audiences" in entry))
          yield slip(`${key} is not the key that restricts`, "Write audiences, or rename the key.");
      } else if (Object.keys(entry).length === 1 && typeof at.at(-2) === "number")
        yield slip("This is an entry of its own, so it restricts nothing", "Remove the dash before it.");
    }
  }
}

/** Only at the top of front matter does `audiences` restrict. */
export function* slipsInFrontMatter(files: SiteFiles, file: string, names: SiteAudiences): Generator<Diagnostic> {
  const text = textOf(files, file);
  const parsed = text.includes("udiences") ? attempt(() => parseFrontMatter(text, file, ignore), ignore) : undefined;
  if (!parsed || "audiences" in parsed.value) return;
  for (const { key, at } of restrictingKeys(parsed.value, file, names)) {
    if (at.length === 1 || at[0] === "overrides" || at[0] === "eleventyComputed" || !MISSPELT_KEY.test(key)) continue;
    const hint = "To restrict the page, take away its indentation. To restrict an entry, move the list to a data file.";
    yield badRestriction(`This ${key} is inside another key, so it restricts nothing`, parsed.placeOf(at), hint);
  }
}

/** Directory data counts only under the name of its folder, which a renamed folder leaves behind. */
export function* misnamedDirectoryData(
  files: SiteFiles,
  { sources }: Catalog,
  names: SiteAudiences,
): Generator<Diagnostic> {
  const { content, data, nav } = files.folders;
  for (const file of files.list(content).filter((one) => /\.(json|ya?ml)$/i.test(one))) {
    const [folder, stem] = [path.basename(path.dirname(file)), file.replace(/(\.11tydata)?\.json$/, "")];
    const hasOwner = path.basename(stem) === folder || sources.has(stem) || files.exists(`${stem}.njk`);
    const parsed = hasOwner || [data, nav].some((one) => file.startsWith(one)) ? undefined : parse(files, file);
    if (!isData(parsed?.value) || !audienceTags(parsed.value.audiences).some((name) => names.isAudience(name)))
      continue;
    // A sample may have such a key among its own.
    if (!file.includes(".11ty") && !Object.keys(parsed.value).every((key) => PAGE_KEY.test(key))) continue;
    const hint = `To restrict the folder, write this as JSON in ${folder}.11tydata.json.`;
    yield badRestriction(
      "This file is no folder's or page's data, so it restricts nothing",
      parsed.placeOf(["audiences"]),
      hint,
    );
  }
}
