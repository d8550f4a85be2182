import { MISSPELT_KEY } from "../../data/audiences.ts";
import type { Data, Parsed } from "../../data/yaml.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";

const ENTRY = ":page-audiences:";
const VERBATIM = /^(-{4,}|\.{4,}|\+{4,}|\/{4,}|```).*$/;

/** A `:page-audiences:` line that is neither a sample, nor under a condition, nor unset again. */
function findEntry(asciidoc: string): { value: string; line: number } | undefined {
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

/** A restriction that is misspelt or misplaced still holds, since ignoring it would publish the page. */
export function withStrayAudiences(
  data: Data,
  frontMatter: Parsed<Data>,
  asciidoc: string,
  file: string,
  report: Report,
): Data {
  if ("audiences" in data) return data;
  const key = Object.keys(frontMatter.value).find((name) => MISSPELT_KEY.test(name));
  // The check of the plan reports this one.
  if (key) return { ...data, audiences: data[key] };
  const entry = findEntry(asciidoc);
  if (!entry) return data;
  const hint = "It still restricts the page. Move it under the title, above the first blank line.";
  report(warning("bad-asciidoc", `${ENTRY} is outside the header`, { file, line: entry.line }, hint));
  return { ...data, audiences: entry.value };
}
