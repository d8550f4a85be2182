import path from "node:path/posix";
import { plural, printable } from "../diagnostics/print.ts";
import type { ImportManifest, ManifestEdit, ManifestSection } from "./manifest.ts";

/** The text of a merge request. It is the commit's message too, from which GitHub and GitLab fill in their form. */
export interface MergeRequest {
  title: string;
  /** Markdown. */
  body: string;
}

/** A reviewer's words are shown as code, so that none of them becomes markup, a mention or a quick action. */
function code(text: string): string {
  const shown = printable(text).trim();
  const ticks = "`".repeat(Math.max(0, ...(shown.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return ticks.length > 1 ? `${ticks} ${shown} ${ticks}` : `\`${shown}\``;
}

function leftoverOf({ original, edited, reason, current }: ManifestEdit, place: string): string[] {
  const texts = { "The export had": original, "The reviewer wrote": edited, "The module has": current };
  return [
    `- [ ] ${code(place)}: ${printable(reason ?? "")}.`,
    ...Object.entries(texts).flatMap(([label, text]) => (text ? `  - ${label} ${code(text)}` : [])),
    ...(edited ? [] : ["  - The reviewer deleted it"]),
  ];
}

function skippedOf({ heading, line, reason = "", candidates }: ManifestSection, source: string): string {
  const guess = candidates?.length ? ` It might be ${candidates.map(code).join(" or ")}.` : "";
  return `- [ ] ${code(`${source}:${line}`)}: The section ${code(heading)} is skipped. ${printable(reason)}.${guess}`;
}

/**
 * `modules` says of each changed file whether it is new, and `skipped` has the sections that may hold an edit.
 * `nameOf` gives the name that a file of the manifest has for someone who reads the repository.
 */
export function mergeRequestOf(
  { source, sections }: ImportManifest,
  modules: ReadonlyMap<string, boolean>,
  skipped: ManifestSection[],
  nameOf: (file: string) => string,
): MergeRequest {
  const name = path.basename(source);
  const edits = sections.flatMap((section) => section.edits);
  const changed = [...modules].map(([file, isNew]) => {
    const count = edits.filter(({ module }) => module === file).length;
    return `- ${code(nameOf(file))}${isNew ? " (new)" : count > 0 ? ` (${plural(count, "edit")})` : ""}`;
  });
  const placeOf = ({ module, line }: ManifestEdit, section: ManifestSection): string =>
    module ? `${nameOf(module)}:${line ?? 1}` : `${name}:${section.line}`;
  const left = [
    ...sections.flatMap((section) => section.unplaced.flatMap((edit) => leftoverOf(edit, placeOf(edit, section)))),
    ...skipped.map((section) => skippedOf({ ...section, candidates: section.candidates?.map(nameOf) }, name)),
  ];
  const part = (heading: string, lines: string[]): string => `**${heading}**\n\n${lines.join("\n") || "None."}\n`;
  return {
    title: `Import the reviewer's edits from ${printable(name)}`,
    body: [part("Modules changed", changed), part("Left for a person", left)].join("\n"),
  };
}
