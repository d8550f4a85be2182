import { elementOf, isParagraph, type Node, nodeOf, type Reading, spansOf } from "./tree.ts";

const idOf = (name: string, use: number): string => `fnref:${name}${use > 0 ? `:${use}` : ""}`;

/** Numbers footnotes in the order of their first use. */
export class Footnotes {
  readonly #uses = new Map<string, number>();

  /** Makes a reference into its HTML. */
  refer(note: Node): void {
    const name = note.text;
    const use = this.#uses.get(name) ?? 0;
    this.#uses.set(name, use + 1);
    const number = [...this.#uses.keys()].indexOf(name) + 1;
    const link = `<a href="#fn:${name}" class="footnote" rel="footnote">${number}</a>`;
    note.text = `<sup id="${idOf(name, use)}" role="doc-noteref">${link}</sup>`;
  }

  /** The notes that are used. `settle` readies each one's blocks, which may refer to further ones. */
  list({ footnotes }: Reading, settle: (note: Node) => void): Node {
    const items = new Map<string, Node>();
    for (const name of this.#uses.keys()) {
      const item = elementOf("li", { id: `fn:${name}`, role: "doc-endnote" }, footnotes.get(name)?.children);
      settle(item);
      items.set(name, { ...item, markup: `[^${name}]:` });
    }
    for (const [name, { children }] of items) {
      const gap = isParagraph(children.at(-1)) ? "\u00A0" : "";
      if (!gap) children.push(spansOf("p", ""));
      const links = Array.from({ length: this.#uses.get(name) ?? 0 }, (_, use) => {
        const text = `&#8617;${use > 0 ? `<sup>${use + 1}</sup>` : ""}`;
        return `<a href="#${idOf(name, use)}" class="reversefootnote" role="doc-backlink">${text}</a>`;
      });
      children.at(-1)?.children.push(nodeOf("note", "", gap + links.join("\u00A0")));
    }
    if (items.size === 0) return nodeOf("end");
    return elementOf("div", { class: "footnotes", role: "doc-endnotes" }, [elementOf("ol", {}, [...items.values()])]);
  }
}
