import { type Diagnostic, warning } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import type { Cause } from "./causes.ts";
import { formatTarget } from "./target.ts";

const MARKER = "FIXME-PREPUB";
const COMMENT =
  /<!--[\s\S]*?-->|\{%-?\s*comment\b[\s\S]*?endcomment|\{%-?\s*#[\s\S]*?%\}|\{::comment\}[\s\S]*?\{:\/|^\s*\[(?:\/\/|comment)\]:.*/gm;
const ASCIIDOC_COMMENT = /^\/{4,}$[\s\S]*?^\/{4,}$|(?:^|[ \t])\/\/.*|<!--[\s\S]*?-->/gm;
const YAML_COMMENT = /(?:^|[ \t])#.*|<!--[\s\S]*?-->/gm;

/** Knows the links that wait for something to be published, which `FIXME-PREPUB` in a comment marks. */
export class PendingLinks {
  readonly #files: SiteFiles;
  readonly #lines = new Map<string, Set<number>>();

  constructor(files: SiteFiles) {
    this.#files = files;
  }

  has({ spot: { file, line = 0 } }: Cause): boolean {
    if (!this.#lines.has(file)) this.#lines.set(file, this.#markedLines(file));
    return this.#lines.get(file)?.has(line) ?? false;
  }

  /** The lines that a marked comment is on, and the one after it. */
  #markedLines(file: string): Set<number> {
    const marked = new Set<number>();
    const text = this.#files.fingerprint(file) ? this.#files.read(file) : "";
    if (!text.includes(MARKER)) return marked;
    const comments = /\.ya?ml$/i.test(file)
      ? YAML_COMMENT
      : /\.(adoc|asciidoc|asc|ad|json)(\.liquid)?$/i.test(file)
        ? ASCIIDOC_COMMENT
        : COMMENT;
    for (const { 0: comment, index } of text.matchAll(comments)) {
      if (!comment.includes(MARKER)) continue;
      const last = text.slice(0, index + comment.length).split("\n").length;
      marked
        .add(last)
        .add(last + 1)
        .add(last - comment.trimStart().split("\n").length + 1);
    }
    return marked;
  }
}

export function pendingLink({ spot, uses }: Cause): Diagnostic {
  const url = uses[0] ? formatTarget(uses[0].target) : "";
  const hint = `Remove the ${MARKER} comment once the link works, and it will be checked.`;
  return { ...warning("pending-link", `${url} is pending`, spot, hint), pages: uses.flatMap(({ pages }) => pages) };
}
