import { Document } from "@asciidoctor/core";
import { LIMITS } from "../../files/limits.ts";
import { type AsciidocNode, cursorOf } from "./node.ts";

type Walk = (this: object, block?: object) => Promise<void>;

/** The walk below is the first to visit every block, so it stops before one that would overflow the stack. */
function refuseDeepNesting(block: AsciidocNode | undefined): void {
  let depth = 0;
  for (let at = block?.parent; at && at.context !== "document"; at = at.parent) {
    // A list and its item are one level to a writer.
    if (at.context !== "list_item") depth++;
  }
  if (depth > LIMITS.blockDepth)
    throw Object.assign(new RangeError(`its blocks nest deeper than ${LIMITS.blockDepth}`), {
      cursor: cursorOf(block),
    });
}

// Asciidoctor 4.1 converts `a|` cells in a walk that does not enter description lists, whose items are
// [terms, description] pairs, so those cells come out empty. That includes every table in a tab.
const prototype = Document.prototype as unknown as { _convertAsciiDocCells?: Walk };
const walk = prototype._convertAsciiDocCells;
if (walk) {
  prototype._convertAsciiDocCells = function (this: object, block?: object) {
    refuseDeepNesting(block as AsciidocNode | undefined);
    return walk.call(this, Array.isArray(block) ? { blocks: block.slice(1).filter(Boolean) } : block);
  };
}
