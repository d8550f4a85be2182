import { isPair, isScalar, visit } from "yaml";
import type { Place } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { lineAt } from "../files/lines.ts";
import { addTo } from "./add-to.ts";
import { DATA_EXTENSION } from "./data-file.ts";
import { splitFrontMatter } from "./front-matter.ts";
import { parseRows } from "./table.ts";
import { parseYamlDocument } from "./yaml.ts";

/** A value as it is written in its file, which for a folded or quoted one is not the value itself. */
interface Written {
  line: number;
  source: string;
  /** The keys that lead to it. */
  keys: string[];
}

/** Finds where a text value was written. Files are indexed on first use, since only diagnostics need this. */
export class ValueFinder {
  readonly #files: SiteFiles;
  readonly #indexes = new Map<string, Map<string, Written[]>>();

  constructor(files: SiteFiles) {
    this.#files = files;
  }

  /** The place of `value` in data files or front matter: the line of `value.slice(start, end)`, if given. */
  find(candidates: readonly string[], value: string, start = 0, end = start): Place | undefined {
    return this.findAll(candidates, value, { start, end })[0];
  }

  /** Each place of `value` in the first file that has it. Those whose keys end most like `keys` are preferred. */
  findAll(candidates: readonly string[], value: string, { start = 0, end = 0, keys = [] as string[] } = {}): Place[] {
    const file = candidates.find((one) => this.#indexOf(one).has(value));
    if (file === undefined) return [];
    let found = this.#indexOf(file).get(value) ?? [];
    for (let at = 1; at <= keys.length; at++) {
      const fitting = found.filter((written) => written.keys.at(-at) === keys.at(-at));
      if (fitting.length === 0) break;
      found = fitting;
    }
    const part = value.slice(start, end);
    const earlier = part ? value.slice(0, start).split(part).length : 0;
    return found.map(({ line, source }) => {
      const pieces = part ? source.split(part) : [];
      const before = pieces.length > earlier ? pieces.slice(0, earlier).join(part) : "";
      return { file, line: line + before.split("\n").length - 1 };
    });
  }

  #indexOf(file: string): Map<string, Written[]> {
    const known = this.#indexes.get(file);
    if (known) return known;
    const index = new Map<string, Written[]>();
    this.#indexes.set(file, index);
    const whole = this.#files.read(file);
    if (/\.[ct]sv$/i.test(file)) {
      const rows = parseRows(whole, file);
      for (const { cells, line } of rows)
        for (const [at, cell] of cells.entries())
          addTo(index, cell, { line, source: cell, keys: [rows[0]?.cells[at] ?? ""] });
      return index;
    }
    // JSON is YAML too.
    const { yaml = "", linesBeforeYaml } = DATA_EXTENSION.test(file)
      ? { yaml: whole, linesBeforeYaml: 0 }
      : splitFrontMatter(whole);
    visit(parseYamlDocument(yaml), (key, node, parents) => {
      if (key === "key" || !isScalar(node) || typeof node.value !== "string" || !node.range) return;
      addTo(index, node.value, {
        line: linesBeforeYaml + lineAt(yaml, node.range[0]),
        source: yaml.slice(node.range[0], node.range[1]),
        keys: parents.filter(isPair).map((pair) => String(pair.key)),
      });
    });
    return index;
  }
}
