import { readFileSync } from "node:fs";
import { error, InputError, UsageError } from "../../diagnostics/diagnostic.ts";
import { isSameFile, isTaken, statOf } from "../paths.ts";
import { realPathOf } from "../real-path.ts";
import { isCommitted, isOlderThan } from "./history.ts";
import { digestOfContent, digestsWrittenTo, keepCopy, noteWritten } from "./ledger.ts";
import { writeFileSafely } from "./write-file.ts";

/**
 * What a file's content says of where it came from. It is `made` by this command, or it is `alike`:
 * a version of the same document, which may differ through its sources or through someone's edits.
 */
export type Likeness = "made" | "alike" | "other";

export interface ResultOptions {
  /** An absolute path. */
  path: string;
  /** Its name in a diagnostic. */
  file: string;
  /** The flag that names it. */
  flag?: string;
  /** The real paths of the files that the result is made from. Nothing lets it replace one of them. */
  inputs?: readonly string[];
  /** Judges a file that Stemma has no note of: one from an older version, from a colleague or from a fresh clone. */
  likenessOf: (present: Buffer) => Likeness;
  /** Absent for a command that has no `--force`. */
  force?: boolean;
}

/** The one file that a command makes whole, such as an export. It replaces only an earlier result that nobody edited. */
export class ResultFile {
  readonly #options: ResultOptions;

  /** Throws `UsageError` for a place that no result can have. */
  constructor(options: ResultOptions) {
    this.#options = options;
    const { path, file, flag = "--output", inputs = [] } = options;
    if (statOf(path)?.isFile() === false) throw new UsageError(`${flag} needs a file, and ${file} is not one.`);
    if (statOf(path) && inputs.some((input) => isSameFile(input, path)))
      throw new UsageError(`${flag} would overwrite ${file}, which is one of its own sources.`);
  }

  /** Throws `foreign-file` if the file may not be replaced. Gives whether it then needs a copy kept. */
  check(content?: string | Uint8Array): boolean {
    const { path, force, likenessOf, inputs = [] } = this.#options;
    if (!statOf(path)) {
      if (isTaken(path) && !force) throw this.#refusal("This is a link to a file that does not exist");
      return false;
    }
    const [real, present] = [realPathOf(path), readFileSync(path)];
    const [now, earlier] = [digestOfContent(present), digestsWrittenTo(real)];
    if (present.length === 0 || earlier.includes(now) || now === digestOfContent(content ?? "")) return false;
    const committed = isCommitted(real);
    if (force) return !committed;
    const likeness = likenessOf(present);
    // Git may have brought a colleague's result since.
    const mayBeOwn = likeness !== "other" && (earlier.length === 0 || committed);
    if (mayBeOwn && (likeness === "made" || isOlderThan(real, inputs, committed))) return !committed;
    if (earlier.length > 0) throw this.#refusal("This file has been edited since Stemma wrote it");
    throw this.#refusal(
      likeness === "alike"
        ? "This file differs from what its sources give, so someone may have edited it"
        : "This file holds something that this command did not write",
    );
  }

  /** Throws `foreign-file`. Gives the path of a copy, if it replaced anything that may be someone's work. */
  write(content: string | Uint8Array): string | undefined {
    const { path } = this.#options;
    const copy = this.check(content) ? keepCopy(path) : undefined;
    if (!statOf(path) || !readFileSync(path).equals(Buffer.from(content))) writeFileSafely(path, content);
    noteWritten(realPathOf(path), content);
    return copy;
  }

  #refusal(reason: string): InputError {
    const { file, flag = "--output", force } = this.#options;
    const hint = `Move it away, or name another file with ${flag}.${force === undefined ? "" : " To replace it, pass --force."}`;
    return new InputError(error("foreign-file", `${reason}, and is left as it is`, { file }, hint));
  }
}
