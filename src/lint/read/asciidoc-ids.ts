import type { Line } from "../../markup/regions.ts";

/** These lines stand above the block that they are about. */
const BLOCK_METADATA = /^(\[.*\]|\.[^\s.].*|\/\/.*)?\s*$/;
const SETS_ID = /^\[(\[|[\w.%-]*#|(.*,\s*)?id\s*=)/;

/** The index of the line that gives an id to the block at `start`, in any spelling, even one built from attributes. */
export function lineOfBlockId(lines: readonly Line[], start: number): number | undefined {
  for (let at = start - 1; at >= 0; at--) {
    const text = lines[at]?.text ?? "";
    if (!BLOCK_METADATA.test(text)) break;
    if (SETS_ID.test(text)) return at;
  }
  return undefined;
}

/** The index of the line that sets an id within the block at `start`, after the block has set it `skip` times. */
export function lineOfInlineId(lines: readonly Line[], start: number, id: string, skip: number): number | undefined {
  const name = id.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const spellings = new RegExp(
    String.raw`\[\[${name}[\],]|anchor:${name}\[|\[#${name}[\].]|\bid=["']?${name}["'\s>\]]`,
    "g",
  );
  let seen = 0;
  for (let at = start; at < lines.length; at++) {
    const text = lines[at]?.text ?? "";
    if (!text.startsWith("//")) seen += text.match(spellings)?.length ?? 0;
    if (seen > skip) return at;
  }
  return undefined;
}
