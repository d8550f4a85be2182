import { LEADING_LIST } from "./attributes.ts";
import type { Cursor } from "./cursor.ts";
import { BLANKS, BLOCK_TAG, END_MARK, LIST_LINE, RULE, sticky } from "./patterns.ts";
import { addBlock, isParagraph, type Node, nodeOf, type Step, setAttribute, spansOf } from "./tree.ts";

const MARKERS = { ul: "[+*-]", ol: String.raw`\d+\.`, dl: ":" };
type ListTag = keyof typeof MARKERS;

const startOf = (marker: string): string => String.raw`( {0,3}${marker})([\t |][^\n]*\n)`;
export const LIST_START = startOf(`(?:${MARKERS.ul}|${MARKERS.ol})`);
export const DEFINITION_START = startOf(MARKERS.dl);

const STARTS = { ul: sticky(startOf(MARKERS.ul)), ol: sticky(startOf(MARKERS.ol)), dl: sticky(DEFINITION_START) };
const HOLDS_LIST = new RegExp(`^${LIST_START}`);
const NOT_LAZY = sticky(`( {0,3})(?:${LIST_LINE}|${BLOCK_TAG})`);
const END = sticky(END_MARK);
const TASK = /^\[([ xX])\]\s+/;

interface Item {
  node: Node;
  /** Its lines without their indentation. A list straight under the first ones starts a second text. */
  texts: string[];
  followsBlank: boolean;
}

const widthOf = (spaces: string, column = 0): number =>
  [...spaces].reduce((at, space) => (space === "\t" ? at + 4 - (at % 4) : at + 1), column);

/** Takes an item, whose marker is at the cursor, with every line that is indented under it or runs on from it. */
function takeItem(cursor: Cursor, tag: ListTag): Omit<Item, "followsBlank"> {
  const [, marker = "", rest = ""] = cursor.take(STARTS[tag]) ?? [];
  const node = nodeOf("element", tag === "dl" ? "dd" : "li");
  const [list = "", attributes] = LEADING_LIST.exec(rest) ?? [];
  if (attributes) node.lists = [attributes];
  const first = rest.slice(list.length).replace(/^[ \t\n]+/, "");
  const indent = first ? widthOf(/^[ \t]*/.exec(rest)?.[0] ?? "", marker.length) : 4;
  const texts = [first];
  let [hasList, followsBlank] = [tag === "dl" || HOLDS_LIST.test(first), false];
  while (!cursor.isDone && !cursor.peek(END) && !(followsBlank && tag !== "dl" && cursor.peek(RULE))) {
    const [, sibling] = cursor.peek(STARTS[tag]) ?? [];
    if (sibling && sibling.search(/\S/) < indent) break;
    let [line] = cursor.take(BLANKS) ?? [];
    if (line) hasList = followsBlank = true;
    else {
      const [spaces = ""] = cursor.peek(/[ \t]*/y) ?? [];
      const expanded = spaces.replace(/^\t+/, (tabs) => "    ".repeat(tabs.length));
      const isIndented = /^ */.exec(spaces.replace(/(?<=^(?:\t| {4})*)\t/g, "    "))?.[0].length ?? 0;
      const [, before] = cursor.peek(NOT_LAZY) ?? [];
      if (isIndented < indent && (followsBlank || (before !== undefined && before.length <= indent))) break;
      const isUnder = expanded.startsWith(" ".repeat(indent));
      line = (isUnder ? expanded.slice(indent) : expanded) + cursor.takeLine().slice(spaces.length);
      if (tag !== "dl" && HOLDS_LIST.test(line)) {
        if (isUnder && !hasList) texts.push("");
        if (!isUnder && hasList) line = " ".repeat(indent + 4) + line;
        hasList ||= isUnder;
      }
      followsBlank = false;
    }
    texts[texts.length - 1] += line;
  }
  return { node, texts };
}

/** Reads the items' blocks. */
function takeItems({ cursor, reading }: Step, tag: ListTag, startsAfterBlank = false): Item[] {
  const items: Item[] = [];
  let followsBlank = startsAfterBlank;
  do {
    const { node, texts } = takeItem(cursor, tag);
    for (const text of texts) reading.readBlocks(node, text);
    items.push({ node, texts, followsBlank });
    followsBlank = /(^|\n)[ \t]*\n$/.test(texts.at(-1) ?? "");
  } while (cursor.peek(STARTS[tag]) && !(followsBlank && tag !== "dl" && cursor.peek(RULE)));
  return items;
}

/** Removes the empty lines that end the items, and gives those of the last, which belong after the list. */
function takeBlanks(items: Node[]): Node | undefined {
  return items.map(({ children }) => (children.at(-1)?.kind === "blank" ? children.pop() : undefined)).at(-1);
}

function markTask(list: Node, item: Node): void {
  const [first] = item.children;
  const [box, mark] = (isParagraph(first) && TASK.exec(first.text)) || [];
  if (!first || !box) return;
  const checked = mark === " " ? "" : ' checked="checked"';
  first.text = `<input type="checkbox" class="task-list-item-checkbox" disabled="disabled"${checked} />${first.text.slice(box.length)}`;
  setAttribute(item, "class", "task-list-item");
  list.attributes = new Map([["class", "task-list"]]);
}

/** Each item is tight or loose by itself, apart from the last, which goes with the others. */
export function list(step: Step): boolean {
  const { cursor, parent, reading } = step;
  const tag = cursor.peek(STARTS.ul) ? "ul" : cursor.peek(STARTS.ol) && "ol";
  if (!tag) return false;
  const items = takeItems(step, tag).map(({ node }) => node);
  const node = nodeOf("element", tag, "", { children: items });
  addBlock(step, node);
  const isEnded = cursor.take(END) !== null;
  let hasTight = items.length === 1;
  for (const item of items) {
    const { children } = item;
    const [first] = children;
    if (isParagraph(first)) {
      if (first.lists && children[1]?.kind === "end") children.splice(1, 1);
      const isLast = item === items.at(-1);
      const isTight = children[1]?.kind !== "blank" || (isLast && children.length === 2 && !isEnded);
      first.bare = isTight && (!isLast || hasTight);
    }
    hasTight ||= !isParagraph(first) || Boolean(first.bare);
    if (reading.options.github) markTask(node, item);
  }
  const blank = takeBlanks(items);
  if (blank && !isEnded) parent.children.push(blank);
  return true;
}

function termOf(line: string): Node {
  const [list = "", attributes] = LEADING_LIST.exec(line) ?? [];
  return { ...spansOf("dt", line.slice(list.length)), lists: attributes ? [attributes] : undefined };
}

/** The lines of the paragraph above are its terms. */
export function definitionList(step: Step): boolean {
  const { children } = step.parent;
  if (!step.cursor.peek(STARTS.dl)) return false;
  const followsBlank = children.at(-1)?.kind === "blank" && children.at(-1)?.text === "\n";
  const terms = children.at(followsBlank ? -2 : -1);
  if (!isParagraph(terms)) return false;
  children.length -= followsBlank ? 2 : 1;
  const items = takeItems(step, "dl", followsBlank);
  const definitions = items.map(({ node }) => node);
  const blank = takeBlanks(definitions);
  for (const { node, followsBlank: isLoose } of items)
    if (isParagraph(node.children[0])) node.children[0].bare = !isLoose;

  const isList = (node: Node | undefined): node is Node => node?.kind === "element" && node.tag === "dl";
  if (children.at(-1)?.kind === "blank" && isList(children.at(-2))) children.pop();
  if (!isList(children.at(-1))) children.push(nodeOf("element", "dl", "", { lists: terms.lists }));
  children.at(-1)?.children.push(...terms.text.split("\n").map(termOf), ...definitions);
  if (blank) children.push(blank);
  return true;
}
