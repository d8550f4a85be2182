import { audienceTags } from "../../data/audiences.ts";
import { parseFrontMatter, splitFrontMatter } from "../../data/front-matter.ts";
import { attempt } from "../../diagnostics/diagnostic.ts";
import { THEME } from "../../files/folders.ts";
import { markupOf } from "../markup.ts";

const ENTRY = ":page-audiences:";
const VERBATIM = /^(-{4,}|\.{4,}|\+{4,}|\/{4,}|```).*$/;
const HAS_PROSE = /^(?!:|\/\/|ifn?def::|ifeval::|endif::|include::)\s*\S/m;
const ignore = (): void => {};

/** A `:page-audiences:` line that is neither a sample, nor under a condition, nor unset again. */
export function findAudiencesEntry(asciidoc: string): { value: string; line: number } | undefined {
  if (!asciidoc.includes(ENTRY) || /^:(!page-audiences|page-audiences!):/m.test(asciidoc)) return undefined;
  let [fence, conditions] = ["", 0];
  for (const [at, line] of asciidoc.split("\n").entries()) {
    const delimiter = VERBATIM.exec(line)?.[1];
    if (delimiter && (!fence || delimiter === fence)) fence = fence ? "" : delimiter;
    else if (fence) continue;
    else if (/^(ifn?def::.*\[\]|ifeval::)|\{%-?\s*(if|unless)/.test(line)) conditions++;
    else if (/^endif::|\{%-?\s*end(if|unless)/.test(line)) conditions--;
    else if (conditions === 0 && line.startsWith(ENTRY)) return { value: line.slice(ENTRY.length), line: at + 1 };
  }
  return undefined;
}

/**
 * The audiences that a file restricts itself to, which hold when another page includes it too.
 * A file of nothing but attributes sets them for the page that includes it instead.
 */
export function ownAudiences(text: string, file: string): string[] {
  if (file.startsWith(THEME) || /\.ya?ml$/i.test(file) || !text.includes("audiences")) return [];
  const written = attempt(() => parseFrontMatter(text, file, ignore).value.audiences, ignore);
  const { body } = splitFrontMatter(text);
  const isDocument = markupOf(file) === "asciidoc" && HAS_PROSE.test(body);
  return audienceTags(written ?? (isDocument ? findAudiencesEntry(body)?.value : undefined));
}
