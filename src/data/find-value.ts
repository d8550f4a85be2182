import { isScalar, visit } from "yaml";
import type { Place } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { lineAt } from "../files/lines.ts";
import { DATA_EXTENSION } from "./data-file.ts";
import { splitFrontMatter } from "./front-matter.ts";
import { parseRows } from "./table.ts";
import { parseYamlDocument } from "./yaml.ts";

/** A value as it is written in its file, which for a folded or quoted one is not the value itself. */
interface Written {
  line: number;
  source: string;
}

/** Finds where a text value was written. Files are indexed on first use, since only diagnostics need this. */
export class ValueFinder {
  readonly #files: SiteFiles;
  readonly #indexes = new Map<string, Map<string, Written>>();

  constructor(files: SiteFiles) {
    this.#files = files;
  }

  /** The place of `value` in data files or front matter: the line of `value.slice(start, end)`, if given. */
  find(candidates: readonly string[], value: string, start = 0, end = start): Place | undefined {
    for (const file of candidates) {
      const written = this.#indexOf(file).get(value);
      if (!written) continue;
      const part = value.slice(start, end);
      const earlier = part ? value.slice(0, start).split(part).length : 0;
      const pieces = part ? written.source.split(part) : [];
      const before = pieces.length > earlier ? pieces.slice(0, earlier).join(part) : "";
      return { file, line: written.line + before.split("\n").length - 1 };
    }
    return undefined;
  }

  #indexOf(file: string): Map<string, Written> {
    const known = this.#indexes.get(file);
    if (known) return known;
    const index = new Map<string, Written>();
    this.#indexes.set(file, index);
    const add = (value: string, line: number, source: string): void => {
      if (!index.has(value)) index.set(value, { line, source });
    };
    const whole = this.#files.read(file);
    if (/\.[ct]sv$/i.test(file)) {
      for (const { cells, line } of parseRows(whole, file)) for (const cell of cells) add(cell, line, cell);
      return index;
    }
    // JSON is YAML too.
    const { yaml = "", linesBeforeYaml } = DATA_EXTENSION.test(file)
      ? { yaml: whole, linesBeforeYaml: 0 }
      : splitFrontMatter(whole);
    visit(parseYamlDocument(yaml), (key, node) => {
      if (key === "key" || !isScalar(node) || typeof node.value !== "string" || !node.range) return;
      add(node.value, linesBeforeYaml + lineAt(yaml, node.range[0]), yaml.slice(node.range[0], node.range[1]));
    });
    return index;
  }
}
