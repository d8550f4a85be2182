import { formatPlace, type Place, warning } from "../diagnostics/diagnostic.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type Edit, isPlaced } from "./edit.ts";
import type { BaseOrigin } from "./find-base.ts";
import type { Match } from "./match-sections.ts";
import type { Move } from "./plan-edits.ts";
import { plainTextOf } from "./words.ts";

export interface ImportSummary {
  matched: number;
  new: number;
  skipped: number;
  preamble_skipped: number;
  total: number;
}

/** One of the reviewer's edits. An empty `original` is an addition, and an empty `edited` a deletion. */
export interface ManifestEdit {
  module: string | null;
  line: number | null;
  original: string;
  edited: string;
  /** Why a person has to make it. */
  reason?: string;
  /** In a conflict, what the module says now. */
  current?: string;
}

export interface ManifestSection {
  heading: string;
  /** 2 for `##`. */
  level: number;
  /** The heading's line in the reviewer's file. */
  line: number;
  status: Match["status"];
  module: string | null;
  matched_by?: Match["by"];
  /** Why it is skipped, and the sections that it might be. */
  reason?: string;
  candidates?: string[];
  /** The headings of the new sections that have some of its text. */
  moved_to?: string[];
  edits: ManifestEdit[];
  unplaced: ManifestEdit[];
  markdown: string;
}

export interface ImportManifest {
  source: string;
  /** The modules were changed. */
  applied: boolean;
  /** Where the text as exported was found. */
  base: BaseOrigin;
  summary: ImportSummary;
  sections: ManifestSection[];
}

const SHOWN = 160;

const headingOf = ({ section }: Match): string => plainTextOf(section.heading);

/** A text in quotes. A long one is cut down to the place where it starts to differ from `other`. */
function quoted(text: string, other = ""): string {
  const differs = text.split("").findIndex((sign, at) => sign !== other[at]);
  const start = text.length > SHOWN ? text.lastIndexOf(" ", (differs < 0 ? text.length : differs) - SHOWN / 4) + 1 : 0;
  return `“${start > 0 ? "…" : ""}${text.slice(start, start + SHOWN)}${text.length > start + SHOWN ? "…" : ""}”`;
}

function reasonOf({ problem, group }: Edit): string | undefined {
  const cause = group.find((other) => other.problem)?.problem;
  return (
    problem ??
    (cause && `It goes with another edit that cannot be placed: ${cause.replace(/^./, (first) => first.toLowerCase())}`)
  );
}

export function manifestSections(
  workspace: Workspace,
  matches: Match[],
  edits: Edit[],
  moves: Move[],
): ManifestSection[] {
  const shown = (place?: Place): string | null => (place ? workspace.shown(place.file) : null);
  const entryOf = (edit: Edit): ManifestEdit => {
    const { original, edited, module } = edit;
    const place = module && isPlaced(edit) ? { file: module.file, line: 1 } : edit.place;
    return {
      module: shown(place),
      line: place?.line ?? null,
      original,
      edited,
      reason: reasonOf(edit),
      current: edit.conflict?.current,
    };
  };
  return matches.map((match) => {
    const { section, status, topic, by, reason, candidates } = match;
    const own = edits.filter((edit) => edit.match === match);
    const movedTo = moves.filter(({ from }) => from === match).map(({ to }) => headingOf(to));
    return {
      heading: headingOf(match),
      level: section.level,
      line: section.line,
      status,
      module: shown(topic?.place ?? own.find((edit) => edit.module && isPlaced(edit))?.module),
      matched_by: by,
      reason,
      candidates: candidates?.map((place) => formatPlace({ ...place, file: shown(place) ?? "" })),
      moved_to: movedTo.length > 0 ? movedTo : undefined,
      edits: own.filter(isPlaced).map(entryOf),
      unplaced: own.filter((edit) => !isPlaced(edit)).map(entryOf),
      markdown: section.markdown,
    };
  });
}

export function summaryOf(matches: readonly Match[]): ImportSummary {
  const summary = { matched: 0, new: 0, skipped: 0, preamble_skipped: 0, total: matches.length };
  for (const { status } of matches) summary[status]++;
  return summary;
}

/** Warns of everything that a person has to look at. `file` is the reviewer's. */
export function reportLeftovers(
  workspace: Workspace,
  file: string,
  matches: Match[],
  edits: Edit[],
  moves: Move[],
): void {
  for (const match of matches.filter(({ status, isUntouched }) => status === "skipped" && !isUntouched)) {
    const places = match.candidates?.map((place) => formatPlace({ ...place, file: workspace.shown(place.file) }));
    const hint = places ? `It might be ${places.join(" or ")}. Add the right id to the heading, as {#id}.` : undefined;
    const message = `${quoted(headingOf(match))} is skipped. ${match.reason}`;
    workspace.report(warning("skipped-section", message, { file, line: match.section.line }, hint));
  }
  for (const edit of edits.filter((one) => !isPlaced(one))) {
    const { original, edited, conflict } = edit;
    const wish = edited ? `The reviewer wrote ${quoted(edited, original)}` : `The reviewer deleted ${quoted(original)}`;
    const place = edit.place ?? { file, line: edit.match.section.line };
    if (conflict) {
      const versions = [
        ...(original && edited ? [`The export had ${quoted(original, edited)}`] : []),
        wish,
        ...(conflict.current ? [`The module now has ${quoted(conflict.current, original)}`] : []),
      ];
      const message = `A reviewer's edit conflicts with a newer one, and is left for a person. ${edit.problem}`;
      workspace.report(warning("conflicting-edit", message, place, versions.join(" ")));
    } else workspace.report(warning("unplaced-edit", `An edit is left for a person. ${reasonOf(edit)}`, place, wish));
  }
  if (edits.some((edit) => isPlaced(edit) && edit.original && edit.match.was === edit.match.topic)) {
    const message = "The text as it was exported was not found, so any change to the modules since then is undone";
    const hint = "Check the changes, or give --base the export as it was sent, or the commit that it was made from.";
    workspace.report(warning("missing-export", message, { file, line: 1 }, hint));
  }
  for (const { from, to } of moves) {
    const message = `Text of ${quoted(headingOf(from))} has moved into the new section ${quoted(headingOf(to))}`;
    workspace.report(
      warning("moved-text", message, from.topic?.place, "Check that what is left still introduces the section."),
    );
  }
}
