import { constants, copyFileSync, mkdirSync, readFileSync, type Stats, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { error, InputError } from "../diagnostics/diagnostic.ts";
import { statOf } from "../files/paths.ts";

/** A file of the output, relative to its folder, as it was when it was written. */
export type OutputFile = [file: string, size: number, modified: number];

export interface StageFolders {
  output: string;
  /** Holds the files that differ from the output's, until the whole build has succeeded. */
  stage: string;
}

const MOST_BYTES_PER_UNIT = 3;

/** Takes what a build writes. A file that the output has already is left alone, and any other waits on the stage. */
export class Stage {
  readonly folders: StageFolders;
  /** Every file that the output will hold. */
  readonly files = new Set<string>();
  readonly #made = new Set<string>();
  readonly #hasOutput: boolean;
  #scratch = Buffer.alloc(0);

  constructor(folders: StageFolders) {
    [this.folders, this.#hasOutput] = [folders, statOf(folders.output) !== undefined];
  }

  write(file: string, content: string | Uint8Array): OutputFile {
    const bytes = typeof content === "string" ? this.#encode(content) : content;
    const present = this.#present(file, bytes.length);
    if (present && readFileSync(path.join(this.folders.output, file)).equals(bytes)) return this.#record(file, present);
    const staged = this.#prepare(file);
    writeFileSync(staged, bytes);
    return this.#record(file, statSync(staged));
  }

  copy(file: string, from: string): OutputFile {
    // A copy replaces what this build has written under its name.
    const present = this.files.has(file) ? undefined : this.#present(file, statSync(from).size);
    if (
      present &&
      present.size < 2 ** 30 &&
      readFileSync(path.join(this.folders.output, file)).equals(readFileSync(from))
    ) {
      return this.#record(file, present);
    }
    const staged = this.#prepare(file);
    copyFileSync(from, staged, constants.COPYFILE_FICLONE);
    return this.#record(file, statSync(staged));
  }

  /** Whether the output still holds a file as an earlier build left it. */
  isIntact([file, size, modified]: OutputFile): boolean {
    return this.#present(file, size)?.mtimeMs === modified;
  }

  /** Keeps files that are intact, or that another thread wrote. */
  keep(files: readonly OutputFile[]): void {
    for (const [file] of files) this.files.add(file);
  }

  /** Takes as this build's a file that Eleventy has written straight into the output. */
  adopt(file: string): OutputFile {
    return this.#record(file, statSync(path.join(this.folders.output, file)));
  }

  /** Where the content that this build gave a file is now. */
  pathOf(file: string): string {
    return this.stagedPathOf(file) ?? path.join(this.folders.output, file);
  }

  /** The same, for a file that differs from the output's. */
  stagedPathOf(file: string): string | undefined {
    const staged = path.join(this.folders.stage, file);
    return statOf(staged) && staged;
  }

  /** The bytes last until the next call. A buffer for each page would keep the garbage collector busy. */
  #encode(text: string): Buffer {
    const most = text.length * MOST_BYTES_PER_UNIT;
    if (this.#scratch.length < most) this.#scratch = Buffer.allocUnsafe(most);
    return this.#scratch.subarray(0, this.#scratch.write(text));
  }

  #present(file: string, size: number): Stats | undefined {
    const stats = this.#hasOutput ? statOf(path.join(this.folders.output, file)) : undefined;
    return stats?.size === size && stats.isFile() ? stats : undefined;
  }

  #prepare(file: string): string {
    const staged = path.join(this.folders.stage, file);
    if (!staged.startsWith(this.folders.stage + path.sep)) {
      throw new InputError(error("outside-site", `${file} would be written outside the output folder`));
    }
    const folder = path.dirname(staged);
    if (!this.#made.has(folder)) mkdirSync(folder, { recursive: true });
    this.#made.add(folder);
    return staged;
  }

  #record(file: string, { size, mtimeMs }: Stats): OutputFile {
    this.files.add(file);
    return [file, size, mtimeMs];
  }
}
