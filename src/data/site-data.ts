import { attempt, error, warning } from "../diagnostics/diagnostic.ts";
import type { FileReader } from "../files/file-reader.ts";
import { DATA_EXTENSION, OVERLAY_EXTENSION, overlayNames, readDataFile } from "./data-file.ts";
import type { Site } from "./site.ts";
import { type Data, isData } from "./yaml.ts";

/** These name releases, so `3.10` keeps its digits there. */
const RELEASE_DATA = ["site", "versions"];

/** Jekyll keeps only a name's word characters and dashes, and joins its words with `_`. */
const plainName = (name: string): string =>
  name
    .replace(/[^\w\s-]/g, "")
    .trim()
    .replace(/\s+/g, "_");

/** Reads every data file, with its overlay. */
export function loadData(reader: FileReader, asRuby = false): Pick<Site, "data" | "dataFiles"> {
  const data: Data = {};
  const dataFiles: Record<string, string> = {};
  const { data: root } = reader.files.folders;
  const files = reader.files.list(root, reader.report).filter((file) => DATA_EXTENSION.test(file));
  // A JSON file with such a name is data like any other, unless it has a file to change.
  const overlays = new Set(files.flatMap(overlayNames));
  for (const file of files.filter((name) => !OVERLAY_EXTENSION.test(name) && !overlays.has(name))) {
    const written = file.normalize("NFC").slice(root.length).replace(DATA_EXTENSION, "").split("/");
    const steps = asRuby ? written.map(plainName) : written;
    const name = steps.join(".");
    if (steps.includes("__proto__")) continue;
    if (Object.hasOwn(dataFiles, name)) {
      const message = `${dataFiles[name]} and ${file} are both site.data.${name}`;
      reader.report(error("bad-data", message, { file, line: 1 }, "Rename one, or make one an .overlay.yml file."));
    }
    const keepDigits = RELEASE_DATA.includes(name.toLowerCase());
    const parsed = attempt(() => readDataFile(reader, file, { keepDigits, asRuby }), reader.report);
    if (!parsed) continue;
    dataFiles[name] = file;
    let folder = data;
    for (const step of steps.slice(0, -1)) {
      if (!Object.hasOwn(folder, step) || !isData(folder[step])) folder[step] = {};
      folder = folder[step] as Data;
    }
    folder[steps.at(-1) ?? ""] = parsed.value;
  }
  for (const file of files.filter((name) => !reader.asked.has(name))) {
    const [message, hint] = overlays.has(file)
      ? ["The data file of this overlay has another one, or cannot be read", "Give each data file one overlay."]
      : [
          "This overlay has no data file",
          "Name it after its data file: x.overlay.yml goes with x.json, x.yml or x.csv.",
        ];
    reader.report(warning("unmatched-overlay", message, { file, line: 1 }, hint));
  }
  return { data, dataFiles };
}
