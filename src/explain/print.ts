import { addTo } from "../data/add-to.ts";
import { formatPlace } from "../diagnostics/diagnostic.ts";
import { plural, printable } from "../diagnostics/print.ts";
import type { Folders } from "../files/folders.ts";
import { markupOf } from "../markup/markup.ts";
import { CONFIG_FILES } from "../sources/eleventy-files.ts";
import type { ExplainedPage, Explanation } from "./explanation.ts";

const KINDS = ["includes", "data", "layouts", "settings", "other files"] as const;

function kindOf(file: string, { nav, data, layouts, includes }: Folders): (typeof KINDS)[number] {
  const settings = [nav, `${data}site.`, `${data}versions.`, ...CONFIG_FILES];
  if (settings.some((start) => file.startsWith(start))) return "settings";
  if (file.startsWith(data)) return "data";
  if (file.startsWith(layouts)) return "layouts";
  return file.startsWith(includes) || markupOf(file) !== "text" ? "includes" : "other files";
}

function describePage(
  { url, source, uses, linkedTitles, nav, product, release, conditions = [] }: ExplainedPage,
  folders: Folders,
): string[] {
  const others = uses.filter((file) => file !== source.normalize("NFC") && !linkedTitles.includes(file));
  const rows: [label: string, values: string[]][] = [
    ["source", [source]],
    ["nav", nav ? [formatPlace(nav)] : []],
    [release ? "release" : "product", product ? [[product, release].join(" ").trim()] : []],
    ...KINDS.map((kind): [string, string[]] => [kind, others.filter((file) => kindOf(file, folders) === kind)]),
    ["titles of", linkedTitles],
    ["conditions", conditions.map((one) => `${String(one.result).padEnd(5)}  ${one.text}  ${formatPlace(one)}`)],
  ];
  return [
    url,
    ...rows.flatMap(([label, values]) => values.map((value, at) => `  ${(at ? "" : label).padEnd(12)} ${value}`)),
  ];
}

function describeFile(file: string, pages: ExplainedPage[]): string[] {
  if (pages.length === 0) return [`No page of this edition uses ${file}.`];
  const bySource = new Map<string, string[]>();
  for (const { source, url } of pages) addTo(bySource, source, url);
  return [
    `An edit to ${file} changes ${plural(pages.length, "page")} from ${plural(bySource.size, "source")}.`,
    ...[...bySource.keys()]
      .sort()
      .flatMap((source) => ["", source, ...(bySource.get(source) ?? []).map((url) => `  ${url}`)]),
  ];
}

export function formatExplanation({ subject, kind, note, pages, folders }: Explanation): string {
  const lines = kind === "file" ? describeFile(subject, pages) : pages.flatMap((page) => describePage(page, folders));
  return [...(note ? [note] : []), ...lines].map(printable).join("\n");
}
