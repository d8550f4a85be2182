import { joinsLines } from "../../markup/liquid/condition-lines.ts";
import { asciidocRange, boundsOf, liquidRange } from "../conditions/ranges.ts";
import type { Layout } from "./blocks.ts";
import type { FoldedMarkup } from "./own-numbers.ts";

/** A text, and the releases that have it, from the oldest up. */
export interface Piece {
  releases: string[];
  text: string;
  gap?: string;
}

interface Branch {
  releases: string[];
  pieces: Piece[];
}

/** A piece's text or a gap, or a condition's tag with the indentation of what it wraps. */
type Written = string | { tag: string; indentation: string };

const within = (some: string[], all: string[]): boolean => some.every((release) => all.includes(release));
const overlap = (some: string[], others: string[]): boolean => some.some((release) => others.includes(release));

/** Pieces that no release has together are alternatives, so each may be gathered under one condition. */
function alternativesOf(pieces: Piece[], scope: string[]): Branch[] {
  let sets: string[][] = [];
  for (const { releases } of pieces) {
    const joined = [releases, ...sets.filter((set) => overlap(set, releases))].flat();
    sets = [...sets.filter((set) => !overlap(set, releases)), scope.filter((release) => joined.includes(release))];
  }
  return sets
    .sort((a, b) => scope.indexOf(b.at(-1) ?? "") - scope.indexOf(a.at(-1) ?? ""))
    .map((releases) => ({ releases, pieces: pieces.filter((piece) => within(piece.releases, releases)) }));
}

/** Each branch runs to the last piece of the same releases, over any that only some of them have. */
function runsOf(pieces: Piece[]): Branch[] {
  const branches: Branch[] = [];
  for (let at = 0; at < pieces.length; ) {
    const { releases } = pieces[at] as Piece;
    let end = at + 1;
    for (let next = end; within(pieces[next]?.releases ?? [""], releases); next++)
      if (pieces[next]?.releases.length === releases.length) end = next + 1;
    branches.push({ releases, pieces: pieces.slice(at, end) });
    at = end;
  }
  return branches;
}

function branchesOf(pieces: Piece[], scope: string[]): Branch[] {
  const branches: Branch[] = [];
  for (let at = 0, end = 0; at < pieces.length; at = end) {
    const isShared = (piece?: Piece): boolean => piece?.releases.length === scope.length;
    do end++;
    while (end < pieces.length && !isShared(pieces[at]) && !isShared(pieces[end]));
    const stretch = pieces.slice(at, end);
    const alternatives = alternativesOf(stretch, scope);
    branches.push(...(alternatives.length > 1 ? alternatives : runsOf(stretch)));
  }
  return branches;
}

interface Tags {
  opening: string;
  otherwise: string[];
  closing: string;
}

function tagsOf(markup: FoldedMarkup, releases: string[], scope: string[]): Tags {
  if (markup === "markdown") {
    const opening = `{% if_version ${liquidRange(boundsOf(releases, scope))} %}`;
    return { opening, otherwise: ["{% else %}"], closing: "{% endif_version %}" };
  }
  const range = asciidocRange(releases, scope);
  return { opening: `ifdef::${range}[]`, otherwise: ["endif::[]", `ifndef::${range}[]`], closing: "endif::[]" };
}

/** A condition's body, and its `else` if the next branch has all the other releases. What is true today comes first. */
function withOtherwise(branch: Branch, next: Branch | undefined, scope: string[]): [Branch, Branch?] {
  if (!next || overlap(branch.releases, next.releases)) return [branch];
  if (branch.releases.length + next.releases.length < scope.length) return [branch];
  return next.releases.at(-1) === scope.at(-1) ? [next, branch] : [branch, next];
}

function arrange(pieces: Piece[], scope: string[], markup: FoldedMarkup, layout: Layout, margin?: string): Written[] {
  const written: Written[] = [];
  const branches = branchesOf(pieces, scope);
  const isShared = (branch?: Branch): boolean => branch?.releases.length === scope.length;
  const inner = (branch: Branch): Written[] => arrange(branch.pieces, branch.releases, markup, layout, margin);
  for (let at = 0; at < branches.length; at++) {
    const branch = branches[at] as Branch;
    const { text, gap = "" } = branch.pieces[0] as Piece;
    // The gap is the writer's own only between texts that stood next to each other.
    if (at > 0 && layout === "spaced") written.push(isShared(branch) && isShared(branches[at - 1]) ? gap : "\n");
    if (isShared(branch)) {
      written.push(text);
      continue;
    }
    const [first, second] = withOtherwise(branch, branches[at + 1], scope);
    const indentation = markup === "markdown" ? (margin ?? /^ */.exec(text)?.[0] ?? "") : "";
    const { opening, otherwise, closing } = tagsOf(markup, first.releases, scope);
    written.push({ tag: opening, indentation }, ...inner(first));
    if (second) {
      written.push(...otherwise.map((tag) => ({ tag, indentation })), ...inner(second));
      at++;
    }
    written.push({ tag: closing, indentation });
  }
  return written;
}

/** Whether a tag's line would leave a blank line between two lines that belong together. */
function wouldPart(written: Written[]): boolean {
  let [before, hasTag] = ["", false];
  for (const one of written) {
    if (typeof one === "string") {
      if (hasTag && before && !joinsLines(before, one.slice(0, one.indexOf("\n")))) return true;
      before = one.slice(one.lastIndexOf("\n", one.length - 2) + 1, -1);
    }
    hasTag = typeof one !== "string";
  }
  return false;
}

/** The pieces of one group, under their conditions. Without a `margin`, each tag is indented like what it wraps. */
export function writeConditions(
  pieces: Piece[],
  scope: string[],
  markup: FoldedMarkup,
  layout: Layout,
  margin?: string,
): string {
  const written = arrange(pieces, scope, markup, layout, margin);
  const trims = markup === "markdown" && layout === "adjoining" && wouldPart(written);
  return written
    .map((one, at) =>
      typeof one === "string" ? one : `${one.indentation}${trims && at > 0 ? one.tag.replace("{%", "{%-") : one.tag}\n`,
    )
    .join("");
}
