import { parseDataFile } from "../../data/data-file.ts";
import { compareReleases } from "../../data/release-order.ts";
import { isData } from "../../data/yaml.ts";
import { attempt, warning } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import { reported } from "../../scaffold/product.ts";
import { YamlEditor } from "../../scaffold/yaml-editor.ts";
import type { Edits } from "../staged-site.ts";
import type { Retiring } from "./retiring.ts";

/** Takes the release out of `versions.yml`. */
export function removeVersionsEntry({ before: { site, files }, release, report }: Retiring): Edits {
  const file = site.dataFiles.versions;
  if (!file || !release.versionData) return new Map();
  const entries = parseDataFile(new FileReader(files, reported), file, { keepDigits: true }).value;
  const isOwn = (entry: unknown): boolean =>
    isData(entry) &&
    String(entry.edition ?? entry.product ?? release.product) === release.product &&
    compareReleases(String(entry.release), release.release) === 0;
  const own =
    Array.isArray(entries) && !/\.[ct]sv$/i.test(file) ? entries.flatMap((entry, at) => (isOwn(entry) ? at : [])) : [];
  const edit = (): Buffer => {
    const editor = new YamlEditor(file, files.readAsSaved(file));
    for (const at of own.reverse()) editor.remove([], at);
    return editor.bytes;
  };
  const bytes = own.length > 0 ? attempt(edit, reported) : undefined;
  if (bytes) return new Map([[file, bytes]]);
  const message = `Stemma cannot take ${release.release} out of this file`;
  report(warning("not-retired", message, { file, line: 1 }, "Remove its entry yourself. It makes no page any more."));
  return new Map();
}
