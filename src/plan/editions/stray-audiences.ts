import { MISSPELT_KEY } from "../../data/audiences.ts";
import type { Data, Parsed } from "../../data/yaml.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import { findAudiencesEntry } from "../../markup/restrictions/own-audiences.ts";

/** A restriction that is misspelt or misplaced still holds, since ignoring it would publish the page. */
export function withStrayAudiences(
  data: Data,
  frontMatter: Parsed<Data>,
  asciidoc: string,
  file: string,
  report: Report,
): Data {
  if ("audiences" in data) return data;
  const key = Object.keys(frontMatter.value).find((name) => MISSPELT_KEY.test(name));
  // The check of the plan reports this one.
  if (key) return { ...data, audiences: data[key] };
  const entry = findAudiencesEntry(asciidoc);
  if (!entry) return data;
  const hint = "It still restricts the page. Move it under the title, above the first blank line.";
  report(warning("bad-asciidoc", ":page-audiences: is outside the header", { file, line: entry.line }, hint));
  return { ...data, audiences: entry.value };
}
