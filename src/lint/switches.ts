import type { Place, Report } from "../diagnostics/diagnostic.ts";
import { markupOf } from "../markup/markup.ts";
import { linesOutsideCode } from "../markup/outside-code.ts";
import { isRule, type RuleCode, unknownRule } from "./rules.ts";

const MARK = "stemma-lint-disable";
const SWITCH =
  /(?:<!--|\{%-?\s*(?:#|comment\s*-?%\})|^\s*\/\/|(?:^|\s)#)\s*stemma-lint-disable(-line|-next-line|-file)?(?![\w-])((?:[\s,]+[a-z][a-z\d]*(?:-[a-z\d]+)*)*)/;
/** In AsciiDoc, these lines stand between a comment and the block that it is about. */
const BLOCK_METADATA = /^(\[.*\]|\.[^\s.].*|\/\/.*)\s*$/;

interface Switch {
  /** Empty for every rule. */
  codes: string[];
  /** The first and the last line that it covers. */
  range: [number, number];
}

function nextLines(file: string, lines: string[], after: number): [number, number] {
  const isAsciidoc = markupOf(file) === "asciidoc";
  const leadsOn = (line: string): boolean =>
    !line.trim() || line.includes(`${MARK}-next-line`) || (isAsciidoc && BLOCK_METADATA.test(line));
  let last = after;
  while (last < lines.length && leadsOn(lines[last] ?? "")) last++;
  return [after + 1, last + 1];
}

/** The comments that turn rules off for a line or a file. */
export class Switches {
  readonly #byFile = new Map<string, Switch[]>();

  read(file: string, text: string, report: Report): void {
    if (!text.includes(MARK)) return;
    const lines = text.split("\n");
    const switches = linesOutsideCode(file, text).flatMap((written, at): Switch[] => {
      const [found, reach, names = ""] = SWITCH.exec(written) ?? [];
      if (!found) return [];
      const line = at + 1;
      const codes = names.split(/[\s,]+/).filter(Boolean);
      for (const code of codes) if (!isRule(code)) report(unknownRule(code, { file, line }));
      if (reach === "-next-line") return [{ codes, range: nextLines(file, lines, line) }];
      return [{ codes, range: reach === "-line" ? [line, line] : [1, Infinity] }];
    });
    this.#byFile.set(file, switches);
  }

  turnOff(code: RuleCode, { file, line = 1 }: Place): boolean {
    return (this.#byFile.get(file) ?? []).some(
      ({ codes, range: [first, last] }) =>
        line >= first && line <= last && (codes.length === 0 || codes.includes(code)),
    );
  }
}
