import { type Element, isTag, type ParentNode } from "domhandler";
import { childrenOf } from "../export/html-tree.ts";
import { holds } from "../workspace/reading-order.ts";
import { type Effect, type Operation, Unplaceable } from "./edit.ts";
import type { Manual, Topic } from "./manual.ts";
import { isWithin, type MarkdownPassage, nameOf } from "./passages.ts";
import { blockAfter, endOfHeading, outOfIncludes, pastConditions } from "./positions.ts";
import { ancestorsOf, type Part, type SourcePassage } from "./source.ts";
import { BlockWriter, joinBlocks } from "./write-blocks.ts";
import type { Setting } from "./write-inline.ts";

/** One of the reviewer's sections, beside the section that it edits. */
export interface Surroundings {
  topic: Topic;
  passages: readonly MarkdownPassage[];
  /** The source of each of the reviewer's passages that is not new. */
  sourceOf: ReadonlyMap<MarkdownPassage, SourcePassage>;
  setting: Setting;
  /** The new blocks were cut from the one before them, and so stay under its conditions. */
  continues?: boolean;
  /** Writes blocks that stand directly in the section, some of which may have moved there. */
  writeTopBlocks: (elements: Element[]) => { lines: string[]; passages: NonNullable<Effect["adds"]>["passages"] };
}

const NO_PLACE = "The module has no safe place for it";

/** The largest elements that hold only added passages, in runs of neighbours. */
export function addedRuns(added: readonly MarkdownPassage[], all: readonly MarkdownPassage[]): ParentNode[][] {
  const old = all.filter((passage) => !added.includes(passage));
  const isNew = (element: ParentNode): boolean => isTag(element) && !old.some((one) => isWithin(one.element, element));
  const runs: ParentNode[][] = [];
  for (let { element } of added) {
    while (element.parent && isNew(element.parent)) element = element.parent;
    for (const one of /^t(body|head)$/.test(nameOf(element)) ? childrenOf(element) : [element]) {
      const run = runs.at(-1);
      if (run?.[0]?.parent !== one.parent) runs.push([one]);
      else if (!run.includes(one)) run.push(one);
    }
  }
  return runs;
}

const textAt = ({ lines }: Manual, line: number): string => lines[line]?.text ?? "";
const enclosing = (passage: SourcePassage | undefined, contexts: RegExp): Part | undefined =>
  [...ancestorsOf(passage?.part)].find(({ context }) => contexts.test(context));
const indexAfter = ({ passages }: Part): number => (passages.at(-1)?.index ?? -1) + 1;

/** What stands before the text of an item, or after a term. */
function markerOf(manual: Manual, { passages, parent, context }: Part): string {
  const spot = passages[0]?.spots?.[0];
  const line = textAt(manual, spot?.line ?? -1);
  if (context === "entry" || parent?.context === "entry") {
    const term = (context === "entry" ? passages : parent?.passages)?.[0]?.spots?.[0];
    return /^(:+|;;)/.exec(textAt(manual, term?.line ?? -1).slice(term?.to))?.[0] ?? "::";
  }
  return /^\s*\S+/.exec(line)?.[0] ?? "*";
}

function markersAround(manual: Manual, part: Part | undefined): string[] {
  const items = [...ancestorsOf(part)].filter(({ context }) => context === "list_item");
  return items.map((item) => markerOf(manual, item).trim()).reverse();
}

/** Works out where some neighbouring blocks, items or rows of the reviewer's go. */
class Addition {
  readonly #elements: Element[];
  readonly #around: Surroundings;
  readonly #manual: Manual;
  readonly #writer: BlockWriter;
  readonly #passages: MarkdownPassage[];
  readonly #parent: ParentNode;

  constructor(elements: Element[], around: Surroundings) {
    [this.#elements, this.#around, this.#manual] = [elements, around, around.topic.manual];
    this.#writer = new BlockWriter(around.passages, around.setting);
    this.#passages = around.passages.filter(({ element }) => elements.some((one) => isWithin(element, one)));
    this.#parent = elements[0]?.parent as ParentNode;
    if (this.#passages.some((passage) => around.sourceOf.has(passage))) throw new Unplaceable(NO_PLACE);
  }

  plan(): Effect {
    const [name, parent] = [this.#elements[0]?.name ?? "", nameOf(this.#parent)];
    if (name === "li") return this.#besideSibling("list_item", (sibling, after) => this.#items(sibling, after));
    if (name === "tr") return this.#besideSibling("row", (sibling) => this.#rows(sibling));
    if (name === "dt") return this.#besideSibling("entry", (sibling) => this.#entries(sibling));
    if (/^(t[dh]|dd)$/.test(name) || /^t[dh]$/.test(parent)) throw new Unplaceable(NO_PLACE);
    return this.#blocks(parent);
  }

  /** The source of the nearest old passage before or after the new ones, inside `within`. */
  #neighbour(side: "before" | "after", within?: ParentNode): SourcePassage | undefined {
    const { passages, sourceOf } = this.#around;
    const at = passages.indexOf(this.#passages[0] as MarkdownPassage);
    const others = side === "before" ? passages.slice(0, at).reverse() : passages.slice(at);
    const found = others.find((one) => sourceOf.has(one));
    return found && (!within || isWithin(found.element, within)) ? sourceOf.get(found) : undefined;
  }

  /** The first old passage in an element. */
  #firstIn(element: ParentNode): SourcePassage | undefined {
    const { passages, sourceOf } = this.#around;
    const found = passages.find((one) => sourceOf.has(one) && isWithin(one.element, element));
    return found && sourceOf.get(found);
  }

  #besideSibling(context: string, write: (sibling: Part, after: boolean) => string[]): Effect {
    const [first] = this.#elements as [Element];
    const holder = context === "row" && nameOf(this.#parent) !== "table" ? this.#parent.parent : this.#parent;
    const all = childrenOf(holder ?? undefined).flatMap((one) =>
      /^t(head|body)$/.test(one.name) ? childrenOf(one) : [one],
    );
    const siblings = all.filter((one) => one === first || (one.name === first.name && this.#firstIn(one)));
    const at = siblings.indexOf(first);
    const neighbour = siblings[at > 0 ? at - 1 : 1];
    const sibling = neighbour && enclosing(this.#firstIn(neighbour), new RegExp(`^${context}$`));
    if (!sibling) throw new Unplaceable(NO_PLACE);
    const manual = this.#manual;
    const lines = write(sibling, at > 0);
    const peers = new Set(sibling.parent?.passages.map((one) => enclosing(one, new RegExp(`^${context}$`))));
    const last = [...peers].findLast((peer) => peer && peer.parent === sibling.parent) as Part;
    const isLoose =
      last.start > (sibling.parent?.passages[0]?.part.end ?? 0) + 1 && textAt(manual, last.start - 1).trim() === "";
    const gap =
      isLoose || (context === "row" && sibling.end > sibling.start && textAt(manual, sibling.start - 1) === "")
        ? [""]
        : [];
    if (at === 0) {
      const operations: Operation[] = [{ kind: "before", line: sibling.start, lines: [...lines, ...gap] }];
      return { operations, adds: { before: sibling.passages[0]?.index ?? 0, passages: this.#passages } };
    }
    // A header row is known by the blank line under it.
    const isHeader = context === "row" && neighbour?.parent !== this.#parent && textAt(manual, sibling.end + 1) === "";
    const line = isHeader ? sibling.end + 1 : this.#lineAfter(sibling.end, sibling.parent?.start);
    const operations: Operation[] = [
      { kind: "after", line, lines: isHeader ? [...lines, ...gap] : [...gap, ...lines] },
    ];
    return { operations, adds: { before: indexAfter(sibling), passages: this.#passages } };
  }

  #items(sibling: Part, after: boolean): string[] {
    const marker = markerOf(this.#manual, sibling);
    const number = /^\s*<?(\d+)[.>]$/.exec(marker)?.[1];
    const isLast = after && sibling.end === sibling.parent?.end;
    if (/\w/.test(marker) && !(number && isLast && sibling.parent?.context === "olist"))
      throw new Unplaceable("The items of this list are numbered in the module");
    const outer = markersAround(this.#manual, sibling.parent);
    return this.#elements.flatMap((item, at) =>
      this.#writer.item(item, [...outer, number ? marker.replace(number, String(Number(number) + at + 1)) : marker]),
    );
  }

  #rows(sibling: Part): string[] {
    const rows = this.#elements.map((row) => this.#writer.cells(row));
    const onOneLine = sibling.start === sibling.end;
    return onOneLine ? rows.flatMap((cells) => cells.join(" ").split("\n")) : joinBlocks(rows, "");
  }

  #entries(sibling: Part): string[] {
    return this.#writer.entries(this.#elements, markerOf(this.#manual, sibling), markersAround(this.#manual, sibling));
  }

  /** After a line, but outside a snippet or a condition that ends there. `home` is a line of the right file. */
  #lineAfter(line: number, home = line): number {
    const manual = this.#manual;
    const next = this.#neighbour("after")?.spots?.[0]?.line;
    const stays = [home, next].map((at) => manual.lines[at ?? -1]?.excerpt);
    const lifted = outOfIncludes(manual, line, (excerpt) => !stays.some((one) => holds(excerpt, one)));
    return this.#around.continues ? lifted : pastConditions(manual, lifted, next);
  }

  #blocks(parentName: string): Effect {
    const { topic, writeTopBlocks } = this.#around;
    const manual = this.#manual;
    const [previous, next] = [this.#neighbour("before", this.#parent), this.#neighbour("after", this.#parent)];
    const kinds = /^(li|dd)$/.test(parentName) ? /^list_item$/ : /^(admonition|quote|sidebar)$/;
    const shared = [...ancestorsOf(previous?.part)].find((part) => next && part.passages.includes(next));
    // The export has no mark for an example or an open block, so only its neighbours show that the text is in one.
    const holder = shared ?? (parentName ? enclosing(this.#firstIn(this.#parent), kinds) : undefined);
    const sibling = [...ancestorsOf((previous ?? next)?.part)].find(({ parent }) => parent === holder);
    const { lines, passages } = holder
      ? { lines: undefined, passages: this.#passages }
      : writeTopBlocks(this.#elements);
    const plain = (): string[] => lines ?? joinBlocks(this.#writer.blocks(this.#elements), "");

    if (holder?.context === "list_item" && previous && !/^[oud]list$/.test(sibling?.context ?? "")) {
      const blocks = this.#writer.blocks(this.#elements, markersAround(manual, holder));
      const attached = blocks.flatMap((block) => (/^[*.]+ /.test(block[0] ?? "") ? block : ["+", ...block]));
      const line = this.#lineAfter(sibling?.end ?? previous.spots?.at(-1)?.line ?? holder.end, holder.start);
      return {
        operations: [{ kind: "after", line, lines: attached }],
        adds: { before: sibling ? indexAfter(sibling) : previous.index + 1, passages },
      };
    }
    if ((parentName && !holder) || (holder && (!holder.delimited || holder.context === "table" || !sibling)))
      throw new Unplaceable(NO_PLACE);
    if (previous && sibling) {
      const line = this.#lineAfter(sibling.end, holder?.start ?? topic.heading.part.end);
      return {
        operations: [blockAfter(manual, line, this.#apart(sibling, plain()))],
        adds: { before: indexAfter(sibling), passages },
      };
    }
    if (holder && sibling) {
      const operations: Operation[] = [{ kind: "before", line: sibling.start, lines: [...plain(), ""] }];
      return { operations, adds: { before: sibling.passages[0]?.index ?? 0, passages } };
    }
    return {
      operations: [blockAfter(manual, endOfHeading(manual, topic), plain())],
      adds: { before: topic.heading.index + 1, passages },
    };
  }

  /** A list that follows another would become a part of it. */
  #apart(sibling: Part, lines: string[]): string[] {
    return /^[oud]list$/.test(sibling.context) && /^[oud]l$/.test(this.#elements[0]?.name ?? "")
      ? ["//-", "", ...lines]
      : lines;
  }
}

export function addBlocks(run: ParentNode[], around: Surroundings): Effect {
  if (!run.every((one): one is Element => isTag(one))) throw new Unplaceable(NO_PLACE);
  return new Addition(run, around).plan();
}
