import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";

/** The lines between two markers. `open` and `close` are the indexes of the marker lines. */
export interface Block {
  name: string;
  open: number;
  close: number;
  parent?: Block;
}

const MARKER = /^\s*(?:<!--|\/\/+|#+)\s*(tag|end)::([^\s[\]]+?)(?:\[\](?:\s.*|-->\s*)?|\s*(?:-->\s*)?)$/;
const ANY_MARKER = /\b(?:tag|end)::/g;

export function markerOf(line: string): { opens: boolean; name: string } | undefined {
  if (!line.includes("::") || line.match(ANY_MARKER)?.length !== 1) return undefined;
  const [, kind, name] = MARKER.exec(line) ?? [];
  return name === undefined ? undefined : { opens: kind === "tag", name };
}

export function isWithin(block: Block, holds: (ancestor: Block) => boolean): boolean {
  for (let { parent } = block; parent; parent = parent.parent) if (holds(parent)) return true;
  return false;
}

/** A prime keeps blocks such as `_skip` and `_liquid` to itself. */
export function isPrivate({ name }: Block): boolean {
  return name.startsWith("_");
}

/** The blocks of a file, in the order in which they open. Only those without `prefix` may come twice. */
export function findBlocks(
  lines: readonly string[],
  file: string,
  prefix: string,
): { blocks: Block[]; problems: Diagnostic[] } {
  const blocks: Block[] = [];
  const problems: Diagnostic[] = [];
  const open: Block[] = [];
  const firstLines = new Map<string, number>();
  const fault = (code: string, message: string, index: number, hint: string): void =>
    void problems.push(error(code, message, { file, line: index + 1 }, hint));
  const crossings: [inner: Block, outer: Block][] = [];

  lines.forEach((line, index) => {
    const { opens, name } = markerOf(line) ?? {};
    if (name === undefined) return;
    if (opens) {
      const first = firstLines.get(name);
      if (first !== undefined && name.startsWith(prefix)) {
        const message = `The block ${name} is repeated: it first opens on line ${first + 1}`;
        fault("repeated-block", message, index, "Remove or rename one of them.");
      }
      firstLines.set(name, first ?? index);
      const block = { name, open: index, close: -1, parent: open.at(-1) };
      blocks.push(block);
      open.push(block);
      return;
    }
    const at = open.findLastIndex((block) => block.name === name);
    const [block] = at < 0 ? [] : open.splice(at, 1);
    if (!block) fault("unclosed-block", `end::${name} closes no block`, index, `Open it with tag::${name}[] above.`);
    else {
      block.close = index;
      if (open[at]) crossings.push([open.at(-1) as Block, block]);
    }
  });

  // An inner block that never ends is unclosed, which is one fault and not two.
  for (const [inner, outer] of crossings.filter(([{ close }]) => close >= 0)) {
    const message = `The blocks ${outer.name} and ${inner.name} cross: ${inner.name} opens on line ${inner.open + 1} and is still open`;
    fault("crossed-block", message, outer.close, `Close ${inner.name} before ${outer.name}.`);
  }
  for (const { name, open: index } of open) {
    fault("unclosed-block", `The block ${name} is not closed`, index, `End it with end::${name}[] in a comment.`);
  }
  return { blocks, problems };
}
