import { readFileSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, error, InputError } from "../diagnostics/diagnostic.ts";
import { isInside, isTaken } from "../files/paths.ts";
import { realPathOf } from "../files/real-path.ts";
import { editFile, type FileEdit } from "../files/writing/edit-file.ts";

export interface ScaffoldResult {
  /** New files, relative to the site folder. */
  created: string[];
  changed: string[];
  /** Files that were there already, and were left as they were. */
  kept: string[];
  /** What the writer should know or do next. */
  notes: string[];
  diagnostics: Diagnostic[];
}

/** The files that one command writes into a site. They are gathered first, so that it writes all or none. */
export class Changes {
  readonly result: ScaffoldResult = { created: [], changed: [], kept: [], notes: [], diagnostics: [] };
  readonly #root: string;
  readonly #pending = new Map<string, FileEdit>();
  readonly #undo: (() => void)[] = [];

  constructor(root: string) {
    this.#root = root;
  }

  /** Adds a file, unless anything has its name. */
  create(file: string, content: string | Uint8Array): void {
    if (isTaken(this.#pathOf(file))) this.result.kept.push(file);
    else {
      this.#pending.set(file, { path: this.#pathOf(file), file, after: content });
      this.result.created.push(file);
    }
  }

  /** Without `content`, it removes the file. `before` is what the change was planned for. */
  change(file: string, content: Uint8Array | undefined, before?: Uint8Array): void {
    const path = this.#pathOf(file);
    this.#pending.set(file, { path, file, before: before ?? readFileSync(path), after: content });
    this.result.changed.push(file);
  }

  note(text: string): void {
    this.result.notes.push(text);
  }

  write(): void {
    try {
      for (const edit of this.#pending.values()) this.#undo.push(editFile(edit));
    } catch (thrown) {
      this.undo();
      throw thrown;
    }
  }

  undo(): void {
    for (const step of this.#undo.splice(0).reverse()) step();
  }

  #pathOf(file: string): string {
    const absolute = path.join(this.#root, file);
    if (isInside(realPathOf(this.#root), realPathOf(path.dirname(absolute)))) return absolute;
    const hint = "One of its folders is a link that leaves the site.";
    throw new InputError(error("outside-site", `${file} would be outside the site folder`, { file }, hint));
  }
}
