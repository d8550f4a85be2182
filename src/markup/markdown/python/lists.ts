import { frameOpeningIn } from "../extras/frames.ts";
import { append, type Node, outdentEach, type Reading, type Rule, takeIndented } from "./tree.ts";

const ITEM = /^( *)(?:(\d+)\.|[*+-]) +(.*)/;
const DEFINITION = /(?:^|\n) {0,3}: {1,3}(.*)\n?/;

/** How far a list's inner blocks are indented. */
const widthOf = ({ extensions }: Reading): number => Number(extensions.mdx_truly_sane_lists?.nested_indent) || 4;

function loosen(item: Node | undefined): void {
  for (const child of item?.children ?? []) child.bare = false;
}

/** Within a frame, a line that is indented less leaves the item. Gives the item's part of a chunk, and what follows. */
function splitAtOutdent(parent: Node, chunk = ""): string[] | undefined {
  return parent.indented ? /^(\n*.+(?:\n {4}.*)*)\n(?! {4})([\s\S]+)$/.exec(chunk)?.slice(1) : undefined;
}

/** An indented chunk goes on with the list item above it. */
export const itemContinuation: Rule = (chunk, { reading, parent, within, rest }) => {
  const width = widthOf(reading);
  const indented = (text = "end"): boolean => text.replace(/^\n+/, "").startsWith(" ".repeat(width));
  if (!indented(chunk)) return false;
  const last = parent.children.at(-1);
  const item = last && /^[uod]l$/.test(last.tag) ? last.children.at(-1) : undefined;
  if (within && /^(li|dd)$/.test(parent.tag)) reading.read(parent, [outdentEach(chunk, width)]);
  else if (item) {
    const chunks = [chunk];
    const goesOn = (next = "end"): boolean => !next || (indented(next) && !frameOpeningIn(next, reading.extensions));
    while (!splitAtOutdent(parent, chunks.at(-1)) && goesOn(rest.at(-1))) chunks.push(rest.pop() ?? "");
    const [own = "", after] = splitAtOutdent(parent, chunks.at(-1)) ?? [];
    if (after) {
      chunks.splice(-1, 1, own);
      rest.push(after);
    }
    loosen(item);
    reading.read(
      item,
      chunks.map((one) => outdentEach(one, width)),
    );
  } else return false;
  return true;
};

/** A list starts only where a chunk does. Unless lists are sane, any marker goes on with any list. */
export const list: Rule = (chunk, { reading, parent }) => {
  const width = widthOf(reading);
  const [, indent, number] = ITEM.exec(chunk) ?? [];
  if (indent === undefined || indent.length >= width) return false;
  const isSane = Boolean(reading.extensions.sane_lists ?? reading.extensions.mdx_truly_sane_lists?.truly_sane);
  const tag = number ? "ol" : "ul";
  const items: { head: string; inner?: string }[] = [];
  for (const line of chunk.split("\n")) {
    const [, own, digits, text = ""] = ITEM.exec(line) ?? [];
    const [level, last] = [own === undefined ? -1 : Math.floor(own.length / width), items.at(-1)];
    if (!last || (level === 0 && (!isSane || !digits === !number))) items.push({ head: text });
    else if (last.inner !== undefined) last.inner += `\n${line}`;
    else if (level === 1) last.inner = line;
    else last.head += `\n${line}`;
  }
  const above = parent.children.at(-1);
  const earlier = above && (isSane ? above.tag === tag : /^[uo]l$/.test(above.tag)) ? above : undefined;
  const attributes: Node["attributes"] = isSane && number && number !== "1" ? [["start", number]] : undefined;
  const holder = earlier ?? append(parent, tag, "", { attributes });
  loosen(holder.children.at(-1));
  items.forEach(({ head, inner }, at) => {
    const item = append(holder, "li");
    reading.read(item, [head], earlier && at === 0 ? "head" : "tight");
    if (inner !== undefined) reading.read(item, [outdentEach(inner, width)]);
  });
  return true;
};

export const definitionList: Rule = (chunk, { reading, parent, rest }) => {
  const match = reading.extensions.def_list && DEFINITION.exec(chunk);
  if (!match || (match.index === 0 && parent.children.length === 0)) return false;
  const paragraph = match.index === 0 && parent.children.at(-1)?.tag === "p" ? parent.children.pop() : undefined;
  const terms = (paragraph?.text ?? chunk.slice(0, match.index)).split("\n").filter((term) => term.trim());
  const above = parent.children.at(-1);
  const holder = above?.tag === "dl" ? above : append(parent, "dl");
  for (const term of terms) append(holder, "dt", term);
  const after = chunk.slice(match.index + match[0].length);
  const left = /^ {0,3}[^ :]/.test(after) ? [] : [after];
  const more = left.length > 0 ? takeIndented(left)[0] : after;
  reading.read(append(holder, "dd"), [more ? `${match[1]}\n${more}` : (match[1] ?? "")], paragraph ? "head" : "tight");
  rest.push(...left);
  return true;
};
