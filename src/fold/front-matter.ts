import { isDeepStrictEqual } from "node:util";
import { isMap, isSeq, visit } from "yaml";
import { groupBy } from "../data/group-by.ts";
import { type Data, parseYamlDocument } from "../data/yaml.ts";
import { valueOfKey } from "../plan/overrides.ts";
import { yamlText } from "../scaffold/yaml-text.ts";
import { boundsOf } from "./conditions/ranges.ts";
import { rewriteYaml } from "./rewrite-yaml.ts";
import { EXPANDED_KEYS, type FrontMatter } from "./source-text.ts";
import { OwnNumbers } from "./weave/own-numbers.ts";

/** Each value that some releases have, with its range. A YAML key is plain text, so any other value needs a list. */
function overridesOf(values: Map<string, unknown>, scope: string[]): unknown {
  const choices = [...groupBy(values.keys(), (release) => JSON.stringify(values.get(release))).values()].map(
    (releases) => ({
      value: values.get(releases[0] ?? ""),
      range: Object.fromEntries(boundsOf(releases, scope).map((bound) => [bound.operator, bound.releases.join(", ")])),
    }),
  );
  const isKey = ({ value }: { value: unknown }): boolean =>
    valueOfKey(String(value)) === value && !/\n|^(<<|__proto__)$/.test(String(value));
  return choices.every(isKey)
    ? Object.fromEntries(choices.map(({ value, range }) => [String(value), range]))
    : choices.map(({ value, range }) => ({ value, ...range }));
}

function unitedValue(key: string, values: Map<string, unknown>, scope: string[]): unknown {
  const texts = new Map([...values].map(([release, value]) => [release, String(value)]));
  const numbers = new OwnNumbers("markdown", scope);
  const masks = new Set([...values.values()].map((value) => typeof value === "string" && numbers.mask(value)));
  return EXPANDED_KEYS.includes(key) && masks.size === 1 && !masks.has(false) ? numbers.unite(texts) : undefined;
}

/** Each range of an override stands on the line of its value. */
function writeOverrides(overrides: unknown): string {
  const document = parseYamlDocument(`${yamlText({ overrides })}\n`);
  visit(document, {
    Map(_, node, parents) {
      if (parents.filter((parent) => isMap(parent) || isSeq(parent)).length === 3) node.flow = true;
    },
  });
  return document.toString({ lineWidth: 0 });
}

/** One page after another often has the same overrides, and writing YAML is slow. */
let last: { overrides: string; text: string } | undefined;

function writeKey(key: string, value: unknown): string {
  if (key !== "overrides") return `${yamlText({ [key]: value })}\n`;
  const overrides = JSON.stringify(value);
  if (!last || last.overrides !== overrides) last = { overrides, text: writeOverrides(value) };
  return last.text;
}

/** Front matter that says `data`. Whatever is written already and still true keeps its comments and its form. */
export function rewriteFrontMatter({ yaml = "", written }: Omit<FrontMatter, "data">, data: Data): string {
  return rewriteYaml(yaml, written, data, writeKey);
}

/** One front matter for the releases, from the oldest up. It says what the newest does, and `overrides` has the rest. */
export function foldFrontMatter(matters: ReadonlyMap<string, FrontMatter>, base: FrontMatter): string | undefined {
  const scope = [...matters.keys()];
  const [data, overrides]: [Data, Data] = [{}, {}];
  for (const key of new Set([base, ...matters.values()].flatMap((matter) => Object.keys(matter.data)))) {
    const values = new Map(
      [...matters].flatMap(([release, matter]) => (key in matter.data ? [[release, matter.data[key]] as const] : [])),
    );
    if (values.size === scope.length) {
      const united = unitedValue(key, values, scope);
      data[key] = united ?? values.get(scope.at(-1) ?? "");
      for (const [release, value] of values) if (united || isDeepStrictEqual(value, data[key])) values.delete(release);
    }
    if (values.size > 0) overrides[key] = overridesOf(values, scope);
  }
  if (Object.keys(overrides).length > 0) data.overrides = overrides;
  return rewriteFrontMatter(base, data) || (base.yaml === undefined ? undefined : "");
}
