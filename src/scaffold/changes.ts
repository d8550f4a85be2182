import { existsSync, lstatSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, error, InputError } from "../diagnostics/diagnostic.ts";
import { isInside } from "../files/paths.ts";
import { realPathOf } from "../files/real-path.ts";
import { writeFileSafely } from "../files/write-file.ts";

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
  readonly #pending = new Map<string, string | Uint8Array>();
  readonly #undo: (() => void)[] = [];

  constructor(root: string) {
    this.#root = root;
  }

  /** Adds a file, unless anything has its name. */
  create(file: string, content: string | Uint8Array): void {
    if (lstatSync(this.#pathOf(file), { throwIfNoEntry: false })) this.result.kept.push(file);
    else {
      this.#pending.set(file, content);
      this.result.created.push(file);
    }
  }

  change(file: string, content: Uint8Array): void {
    this.#pending.set(file, content);
    this.result.changed.push(file);
  }

  note(text: string): void {
    this.result.notes.push(text);
  }

  write(): void {
    try {
      for (const [file, content] of this.#pending) this.#writeOne(this.#pathOf(file), content);
    } catch (thrown) {
      this.undo();
      throw thrown;
    }
  }

  undo(): void {
    for (const step of this.#undo.splice(0).reverse()) step();
  }

  #writeOne(file: string, content: string | Uint8Array): void {
    const before = existsSync(file) ? readFileSync(file) : undefined;
    const newFolders: string[] = [];
    for (let folder = path.dirname(file); !existsSync(folder); folder = path.dirname(folder)) newFolders.push(folder);
    writeFileSafely(file, content);
    this.#undo.push(() => {
      if (before) writeFileSafely(file, before);
      else rmSync(file);
      for (const folder of newFolders) rmdirSync(folder);
    });
  }

  #pathOf(file: string): string {
    const absolute = path.join(this.#root, file);
    if (isInside(realPathOf(this.#root), realPathOf(path.dirname(absolute)))) return absolute;
    const hint = "One of its folders is a link that leaves the site.";
    throw new InputError(error("outside-site", `${file} would be outside the site folder`, { file }, hint));
  }
}
