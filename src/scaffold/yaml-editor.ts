import { visit as visitJson } from "jsonc-parser";
import { type Document, isMap, isNode, isScalar, isSeq, type Node, visit, type YAMLMap, type YAMLSeq } from "yaml";
import { type DataPath, parseYamlDocument } from "../data/yaml.ts";
import { error, InputError } from "../diagnostics/diagnostic.ts";
import { type Decoded, encode } from "../files/decode.ts";
import { lineAt } from "../files/lines.ts";
import { escapeNonAscii, yamlText } from "./yaml-text.ts";

/** JSON with blanks for its comments is YAML, with the same offsets. */
function blankComments(json: string): string {
  let text = json;
  const onComment = (at: number, length: number): void => {
    text = text.slice(0, at) + " ".repeat(length) + text.slice(at + length);
  };
  visitJson(json, { onComment });
  return text;
}

/**
 * Edits a YAML or JSON file by splicing its text, so that every other byte stays:
 * comments, quotes, indentation, line ends and the encoding.
 */
export class YamlEditor {
  readonly #file: string;
  readonly #saved: Decoded;
  readonly #lineEnd: string;
  #text: string;
  /** The text with a lone `\r` as `\n`, which the parser needs. Its offsets are the same. */
  #view = "";
  #document!: Document.Parsed;

  constructor(file: string, saved: Decoded) {
    [this.#file, this.#saved, this.#text] = [file, saved, saved.text];
    this.#lineEnd = /\r\n?|\n/.exec(saved.text)?.[0] ?? "\n";
    this.#parse();
  }

  get bytes(): Buffer {
    return encode({ ...this.#saved, text: this.#text });
  }

  has(path: DataPath): boolean {
    return this.#nodeAt(path) !== undefined;
  }

  /** How many items the list at `path` has, if there is a list. */
  lengthOf(path: DataPath): number | undefined {
    const node = this.#nodeAt(path);
    return isSeq(node) ? node.items.length : undefined;
  }

  /** Sets a key of a map. A value that is there keeps its style of quotes. */
  set(path: DataPath, value: unknown): void {
    const [node, map] = [this.#nodeAt(path), this.#nodeAt(path.slice(0, -1))];
    if (isMap(map) && node === undefined) this.#add(map, { [String(path.at(-1))]: value }, 0);
    else if (!isScalar(node) || !isMap(map)) throw this.#refusal(node ?? map);
    else {
      const [start, end] = this.#rangeOf(node);
      const plain = node.type === "PLAIN" && start < end && /^\w[\w.-]*$/.test(String(value));
      const single = node.type === "QUOTE_SINGLE" && !String(value).includes("'");
      const text = plain ? String(value) : single ? `'${value}'` : this.#json(value);
      this.#splice(start, end, start === end ? this.#spaced(start, text) : text);
    }
  }

  /** Removes a key of a map. Where that would take other text with it, the key becomes `false`. */
  unset(path: DataPath): void {
    const node = this.#nodeAt(path);
    if (!isScalar(node)) throw this.#refusal(node);
    const [from, to] = [this.#lineStart(this.#rangeOf(node)[0]), this.#nextLine(this.#rangeOf(node)[1])];
    const map = this.#nodeAt(path.slice(0, -1));
    if (isMap(map) && !map.flow && /^ *\w+: *\w+\s*$/.test(this.#view.slice(from, to))) this.#splice(from, to, "");
    else this.set(path, false);
  }

  /** Adds an item to the list at `path`, which is made if need be: at the end, or before the item at `index`. */
  insert(path: DataPath, item: unknown, index = Infinity): void {
    const [node, map] = [this.#nodeAt(path), this.#nodeAt(path.slice(0, -1))];
    if (isSeq(node)) this.#add(node, [item], index);
    else if (path.length === 0 && !this.#document.contents) this.#addLines(this.#text.length, this.#block([item], 0));
    else if (isMap(map) && node === undefined) this.#add(map, { [String(path.at(-1))]: [item] }, Infinity);
    else if (isMap(map) && !map.flow && isScalar(node) && node.value === null) {
      const [start, end] = this.#rangeOf(node);
      this.#addLines(this.#nextLine(end), this.#block([item], this.#columnOf(map) + 2));
      this.#splice(start, end, "");
    } else throw this.#refusal(node ?? map);
  }

  /** Removes an item of the list at `path`. The comments around it stay. */
  remove(path: DataPath, index: number): void {
    const list = this.#nodeAt(path);
    const [previous, item, next] = [-1, 0, 1].map((step) => this.#nodeAt([...path, index + step]));
    if (!isSeq(list) || !isNode(item)) throw this.#refusal(list);
    const [start, end] = [this.#rangeOf(item)[0], this.#endOf(item)];
    // Another item may be an alias of something in it.
    if (/(^|\s)&\w/.test(this.#view.slice(this.#lineStart(this.#view.lastIndexOf("-", start)), end)))
      throw this.#refusal(item);
    if (!list.flow) this.#splice(this.#lineStart(this.#view.lastIndexOf("-", start - 1)), this.#nextLine(end), "");
    else if (isNode(next)) this.#splice(start, this.#rangeOf(next)[0], "");
    else this.#splice(previous ? this.#endOf(previous) : start, end, "");
  }

  /** Gives `change` each text that is the value of `key`, at any depth, and writes back what differs. */
  changeEach(key: string, change: (text: string) => string): void {
    const ranges: [number, number][] = [];
    visit(this.#document, {
      Pair: (_, pair) => {
        if (String(pair.key) === key && isScalar(pair.value)) ranges.unshift(this.#rangeOf(pair.value));
      },
    });
    for (const [start, end] of ranges)
      this.#text = this.#text.slice(0, start) + change(this.#text.slice(start, end)) + this.#text.slice(end);
    this.#parse();
  }

  #nodeAt(path: DataPath): unknown {
    let node: unknown = this.#document.contents;
    for (const step of path) {
      if (isMap(node)) node = node.items.findLast(({ key }) => String(key) === step)?.value;
      else node = isSeq(node) ? node.items[Number(step)] : undefined;
    }
    return node;
  }

  /** Adds `entry`, a map of one key or a list of one item, to a collection of its kind. */
  #add(collection: YAMLMap | YAMLSeq, entry: object, index: number): void {
    const nodes = collection.items.map((item) => (isNode(item) ? item : (item as { key: unknown }).key) as Node);
    const next = nodes[index];
    if (collection.flow) {
      const text = this.#json(entry).slice(1, -1);
      const start = nodes[0] ? this.#rangeOf(nodes[0])[0] : this.#rangeOf(collection)[1] - 1;
      const gap = /\n[ \t]*$/.exec(this.#view.slice(0, start))?.[0] ?? " ";
      if (!nodes[0]) this.#insertAt(start, text);
      else if (next) this.#insertAt(this.#rangeOf(next)[0], `${text},${gap}`);
      else this.#insertAt(this.#endOf(collection.items.at(-1)), `,${gap}${text}`);
      return;
    }
    const column = this.#columnOf(collection);
    const padding = /^- +(?=[^\s#])/.exec(this.#view.slice(this.#rangeOf(collection)[0]))?.[0];
    const block = this.#block(entry, column, isSeq(collection) ? padding : undefined);
    // A key goes after the first of its map's, whose line may start with a dash. An item goes above the next one's comment.
    const previous = collection.items[isMap(collection) && next ? index : Math.min(index, nodes.length) - 1];
    const at = previous ? this.#nextLine(this.#endOf(previous)) : this.#lineStart(this.#rangeOf(collection)[0]);
    this.#addLines(at, block);
  }

  #block(value: unknown, column: number, dash = "- "): string {
    const lines = yamlText(value, this.#saved.encoding === "windows-1252").split("\n");
    const padded = Array.isArray(value)
      ? lines.map((line, at) => (at === 0 ? dash : " ".repeat(dash.length)) + line.slice(2))
      : lines;
    return padded.map((line) => " ".repeat(column) + line).join("\n");
  }

  #json(value: unknown): string {
    const text = JSON.stringify(value, null, 1).replace(/,\n */g, ", ").replace(/\n */g, "");
    return this.#saved.encoding === "windows-1252" ? escapeNonAscii(text) : text;
  }

  #spaced(at: number, text: string): string {
    return `${this.#view[at - 1] === " " ? "" : " "}${text}${this.#view[at] === "#" ? " " : ""}`;
  }

  #rangeOf(node: Node): [start: number, end: number] {
    return [node.range?.[0] ?? 0, node.range?.[1] ?? 0];
  }

  /** Where an item's last value ends. A block collection's own range takes in the comments that follow it. */
  #endOf(item: unknown): number {
    if (!isNode(item)) {
      const { key, value } = item as { key: unknown; value: unknown };
      return this.#endOf(value ?? key);
    }
    return (isMap(item) || isSeq(item)) && !item.flow ? this.#endOf(item.items.at(-1)) : this.#rangeOf(item)[1];
  }

  #columnOf(node: Node): number {
    const [start] = this.#rangeOf(node);
    return start - this.#lineStart(start);
  }

  #lineStart(offset: number): number {
    return this.#view.slice(0, offset).lastIndexOf("\n") + 1;
  }

  #nextLine(end: number): number {
    return this.#view.indexOf("\n", end - 1) + 1 || this.#view.length;
  }

  #addLines(at: number, lines: string): void {
    this.#insertAt(at, at === 0 || this.#view[at - 1] === "\n" ? `${lines}\n` : `\n${lines}`);
  }

  #insertAt(at: number, text: string): void {
    this.#splice(at, at, text);
  }

  #splice(start: number, end: number, text: string): void {
    this.#text = this.#text.slice(0, start) + text.replaceAll("\n", this.#lineEnd) + this.#text.slice(end);
    this.#parse();
  }

  #parse(): void {
    this.#view = this.#text.replace(/\r(?!\n)/g, "\n");
    this.#document = parseYamlDocument(/\.jsonc?$/i.test(this.#file) ? blankComments(this.#view) : this.#view);
  }

  #refusal(node: unknown): InputError {
    const line = lineAt(this.#view, isNode(node) ? this.#rangeOf(node)[0] : 0);
    const hint = "Write it as a plain list or map, without an alias, or make the change by hand.";
    return new InputError(error("cannot-edit", "Stemma cannot edit this value", { file: this.#file, line }, hint));
  }
}
