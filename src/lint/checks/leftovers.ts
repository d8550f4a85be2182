import { linesOutsideCode } from "../../markup/outside-code.ts";
import type { Finding } from "../finding.ts";

const MARK = "FIXME-PREPUB";

/** `fixme-prepub`. It is the one rule that reads comments, since that is where the mark belongs. */
export function* checkLeftovers(file: string, text: string): Generator<Finding> {
  if (!text.includes(MARK)) return;
  for (const [at, line] of linesOutsideCode(file, text).entries()) {
    if (!line.includes(MARK)) continue;
    yield {
      code: "fixme-prepub",
      place: { file, line: at + 1 },
      message: `${MARK} is still here`,
      hint: "Settle what it marks, then remove it.",
    };
  }
}
