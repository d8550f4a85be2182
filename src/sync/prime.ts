import type { Data } from "../data/yaml.ts";
import { INSERT, type Insertion, type Template } from "../template/template.ts";
import { type Block, isPrivate, isWithin } from "./blocks.ts";

// These code points are set aside for a program's own use. They carry a prime's structure through Liquid,
// whose `{%-` would otherwise pull a marker into the line next to it.
const [HIDE, SHOW, MARKER] = ["\uFDD0", "\uFDD1", "\uFDD2"];
const HIDDEN = new RegExp(`${HIDE}[^${SHOW}]*(?:${SHOW}\n?|$)`, "g");
const MARKER_LINE = new RegExp(`(\n?)${MARKER}(\\d+)${MARKER}\n?`, "g");

/** The template that owns the canonical blocks. */
export class Prime {
  readonly canonical: Block[];
  readonly #template: Template;
  readonly #lines: string[];
  readonly #blocks: Block[];
  readonly #variables: Data;
  /** Otherwise the text is copied as it is, unless the target has Liquid of its own. */
  readonly #runsLiquid: boolean;

  constructor(template: Template, blocks: Block[], prefix: string, variables: Data, hasData: boolean) {
    [this.#template, this.#lines, this.#blocks] = [template, template.text.split("\n"), blocks];
    this.canonical = blocks.filter((block) => block.name.startsWith(prefix) && !isWithin(block, isPrivate));
    this.#variables = variables;
    this.#runsLiquid = hasData || blocks.some(({ name }) => name === "_liquid");
  }

  /** The lines between a block's markers. It sees what the prime's `_liquid` blocks assign, then the target's `own`. */
  async contentOf({ open, close }: Block, own?: Insertion): Promise<string[]> {
    const text = await this.#render(open + 1, close, [], own);
    return text === "" ? [] : text.replace(/\n$/, "").split("\n");
  }

  /** The whole prime with its canonical blocks empty, for a new target. */
  outline(): Promise<string> {
    return this.#render(0, this.#lines.length, this.canonical);
  }

  async #render(from: number, to: number, emptied: Block[], own?: Insertion): Promise<string> {
    const source = this.#sourceOf(from, to, emptied, own ? INSERT : "");
    const text = this.#runsLiquid || own ? await this.#template.render(this.#variables, source, own) : source;
    const lines = this.#lines;
    let lineStart = 0;
    return text
      .replace(/\r\n?/g, "\n")
      .replace(HIDDEN, "")
      .replace(MARKER_LINE, (whole: string, before: string, index: string, offset: number) => {
        const startsLine = offset === lineStart && !before;
        lineStart = offset + whole.length;
        return `${startsLine ? "" : "\n"}${lines[Number(index)] ?? ""}${Number(index) < lines.length - 1 ? "\n" : ""}`;
      });
  }

  /** The prime up to the line `to`, with every line in its place, but with only the wanted ones to be seen. */
  #sourceOf(from: number, to: number, emptied: Block[], insert: string): string {
    const lines = this.#lines.slice(0, to);
    const hidden = lines.map((_, at) => at < from);
    const runs = lines.map(() => false);
    for (const block of this.#blocks.filter(({ open }) => open < to)) {
      const { name, open, close } = block;
      if (isPrivate(block)) hidden.fill(true, open, close + 1);
      if (emptied.includes(block)) hidden.fill(true, open + 1, close);
      if (isPrivate(block)) runs.fill(name === "_liquid", open, close + 1);
      for (const at of [open, close].filter((index) => index < to)) lines[at] = `${MARKER}${at}${MARKER}`;
    }
    // The target's Liquid runs just before the wanted lines, and again after any of the prime's among them.
    const inner = this.#blocks.filter(({ name, open }) => name === "_liquid" && open >= from);
    const inserts = new Set([from - 1, ...inner.map(({ close }) => close)]);
    const masked = lines.map((line, at) => {
      if (!hidden[at]) return line;
      return (
        (hidden[at - 1] ? "" : HIDE) +
        (runs[at] ? line : "") +
        (inserts.has(at) ? insert : "") +
        (hidden[at + 1] ? "" : SHOW)
      );
    });
    return masked.join("\n") + (to < this.#lines.length ? "\n" : "");
  }
}
