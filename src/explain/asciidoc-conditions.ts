import { type AsciidocJob, withDocument } from "../markup/asciidoc/document.ts";
import type { Cursor } from "../markup/asciidoc/sources.ts";
import type { ExplainedCondition } from "./explanation.ts";

interface LineReader {
  cursor: Cursor;
  processLine(line: string): Promise<string | undefined>;
  readLines(): Promise<string[]>;
}

interface Registry {
  preprocessor(define: (this: { process(run: (document: object, reader: LineReader) => void): void }) => void): void;
}

const DIRECTIVE = /^(ifdef|ifndef|ifeval|endif)::(\S*?)\[(.*)\]$/;

/** Asciidoctor keeps a directive's result to itself, so a reader of its own is asked about that one directive. */
async function holds(directive: string, document: object, like: LineReader): Promise<boolean> {
  const Reader = like.constructor as new (document: object, lines: string[]) => LineReader;
  return (await new Reader(document, [directive, "kept", "endif::[]"]).readLines()).includes("kept");
}

/** Each `ifdef`, `ifndef` and `ifeval` that a document comes to, with its result. */
export function asciidocConditions(job: AsciidocJob): Promise<ExplainedCondition[]> {
  const found: { cursor: Cursor; text: string; result: boolean }[] = [];

  function watch(document: object, reader: LineReader): void {
    const open: boolean[] = [];
    const processLine = reader.processLine.bind(reader);
    reader.processLine = async (line) => {
      const [, name, target, content] = DIRECTIVE.exec(line) ?? [];
      if (!name) return processLine(line);
      const { cursor } = reader;
      const text = name === "ifeval" ? line : `${name}::${target}[]`;
      const reached = name !== "endif" && open.every(Boolean);
      const result = reached && (await holds(text, document, reader));
      const kept = await processLine(line);
      // In a comment block, or a file that is not AsciiDoc, the line is only text.
      if (kept !== undefined) return kept;
      if (reached) found.push({ cursor, text, result });
      if (name === "endif") open.pop();
      else if (name === "ifeval" || !content) open.push(result);
      return undefined;
    };
  }

  const register = (registry: object): void =>
    (registry as Registry).preprocessor(function () {
      this.process(watch);
    });
  const watcher = { name: "explain", place: { file: job.file }, register };
  const modules = { templates: {}, extensions: [...(job.modules?.extensions ?? []), watcher] };
  return withDocument({ ...job, modules }, ({ sources }) =>
    found.map(({ cursor, text, result }) => ({ ...sources.placeOf(cursor), text, result })),
  );
}
