import type { ScaffoldResult } from "../api/scaffold.ts";
import { printable } from "../src/diagnostics/print.ts";
import type { CommonFlags } from "./options.ts";
import { finish } from "./report.ts";

/** Ends `init` or `new`: lists the files, then what to do next. */
export function finishScaffold(result: ScaffoldResult, flags: CommonFlags, next: string[] = []): Promise<void> {
  const files = (["created", "changed", "kept"] as const).flatMap((verb) =>
    result[verb].map((file) => `${verb.padEnd(7)}  ${printable(file)}`),
  );
  const paragraphs = [files, result.notes.map(printable), next].map((lines) => lines.join("\n"));
  return finish(result, flags, paragraphs.filter(Boolean).join("\n\n"));
}
