import { Document } from "@asciidoctor/core";

type Walk = (this: object, block?: object) => Promise<void>;

// Asciidoctor 4.1 converts `a|` cells in a walk that does not enter description lists, whose items are
// [terms, description] pairs, so those cells come out empty. That includes every table in a tab.
const prototype = Document.prototype as unknown as { _convertAsciiDocCells?: Walk };
const walk = prototype._convertAsciiDocCells;
if (walk) {
  prototype._convertAsciiDocCells = function (this: object, block?: object) {
    return walk.call(this, Array.isArray(block) ? { blocks: block.slice(1).filter(Boolean) } : block);
  };
}
