import { parseFrontMatter, splitFrontMatter } from "../../data/front-matter.ts";
import { compareReleases } from "../../data/release-order.ts";
import type { Site } from "../../data/site.ts";
import { type Data, isData } from "../../data/yaml.ts";
import { attempt } from "../../diagnostics/diagnostic.ts";
import { markupOf } from "../../markup/markup.ts";
import { overridesIn } from "../../plan/overrides.ts";
import { asksForLiquid, skipsLiquid } from "../../plan/source-text.ts";
import { reported } from "../../scaffold/product.ts";
import { asciidocConditions, liquidConditions, liquidTerm } from "../conditions/find-conditions.ts";
import { type Judge, settle } from "../conditions/settle.ts";
import { rewriteFrontMatter } from "../front-matter.ts";
import { type Readership, retirementJudge } from "./judge.ts";

/** Takes out the overrides that no release has any more. One that every release has becomes the key's value. */
function settleOverrides(data: Data, judge: Judge, { contexts }: Readership): Data {
  const { overrides, ...settled } = data;
  if (!isData(overrides)) return data;
  const left: Data = {};
  for (const [key, choices] of Object.entries(overrides)) {
    const written: unknown[] = isData(choices) ? Object.entries(choices) : [choices].flat();
    const parsed = overridesIn({ value: { overrides: { [key]: choices } }, placeOf: () => ({ file: "" }) }, reported);
    if (parsed.length !== written.length) return data;
    let kept: unknown[] = [];
    for (const [at, { value, bounds }] of parsed.entries()) {
      const terms = bounds.map(liquidTerm);
      const outcomes = terms.map((term) => judge(term, contexts, { terms }));
      if (outcomes.every((outcome) => outcome === true)) [settled[key], kept] = [value, []];
      else if (!outcomes.includes(false)) kept.push(written[at]);
    }
    if (kept.length > 0) left[key] = isData(choices) ? Object.fromEntries(kept as [string, unknown][]) : kept;
  }
  return Object.keys(left).length > 0 ? { ...settled, overrides: left } : settled;
}

function settleFrontMatter(text: string, written: Data, judge: Judge, readership: Readership): string {
  const { yaml, body } = splitFrontMatter(text);
  const data = { ...settleOverrides(written, judge, readership) };
  const { minimum_version: minimum } = data;
  if (minimum != null && readership.possible.every(({ release }) => compareReleases(release, String(minimum)) >= 0))
    delete data.minimum_version;
  const head = text.slice(0, text.length - body.length);
  return yaml ? head.replace(yaml, () => rewriteFrontMatter({ yaml, written }, data)) : head;
}

/** A file's text without what only the retired release needed. `tidies` also takes out the blank lines that are left. */
export function settleFile(site: Site, file: string, text: string, readership: Readership, tidies: boolean): string {
  const judge = retirementJudge(readership);
  const isAsciidoc = markupOf(file) === "asciidoc";
  const data = attempt(() => parseFrontMatter(text, file, reported).value, reported);
  if (!data) return text;
  const options = { contexts: readership.contexts, judge, isAsciidoc, tidies };
  let { body } = splitFrontMatter(text);
  if (isAsciidoc ? asksForLiquid(site, file, text) || file.startsWith(site.folders.includes) : !skipsLiquid(data))
    body = settle(body, liquidConditions(body, isAsciidoc), options);
  if (isAsciidoc) body = settle(body, asciidocConditions(body), options);
  return settleFrontMatter(text, data, judge, readership) + body;
}
