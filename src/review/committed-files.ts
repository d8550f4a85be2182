import path from "node:path";
import type { Report } from "../diagnostics/diagnostic.ts";
import { type Reach, SiteFiles } from "../files/files.ts";
import type { Branch } from "./branch.ts";

/**
 * Reads the files that git tracks as a branch starts with them, and any other as it is now.
 * Edits that are planned on these cannot carry uncommitted work into the branch.
 */
export class CommittedFiles extends SiteFiles {
  readonly #branch: Branch;
  readonly #asTheyAre: string[];

  /** `asTheyAre` has the paths of files that are never read from git, such as the reviewer's. */
  constructor(root: string, reach: Reach, branch: Branch, asTheyAre: string[]) {
    super(root, reach);
    [this.#branch, this.#asTheyAre] = [branch, asTheyAre];
  }

  override exists(file: string): boolean {
    return super.exists(file) || this.#branch.has(path.resolve(this.root, file));
  }

  override readBytes(file: string, limit = Infinity): Buffer {
    const absolute = path.resolve(this.root, file);
    // The door has the first word on whether a file may be read at all.
    const committed = this.exists(file) && !this.#asTheyAre.includes(absolute) && this.#branch.read(absolute);
    return committed && committed.length <= limit ? committed : super.readBytes(file, limit);
  }

  override list(folder: string, report?: Report): string[] {
    const committed = this.#branch.list(path.resolve(this.root, folder));
    const tracked = committed
      .filter((file) => !/(^|\/)(\.|node_modules\/)/.test(file))
      .map((file) => path.posix.join(folder, file));
    return [...new Set([...super.list(folder, report), ...tracked])].sort();
  }
}
