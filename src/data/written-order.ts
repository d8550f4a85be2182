import { isMap, isSeq } from "yaml";
import { attempt } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { isData, parseYamlDocument } from "./yaml.ts";

const NUMBER_AS_KEY = /(?:^|[\s{,])["']?\d+["']?:/;

/** JavaScript lists the keys that are whole numbers first, from the lowest up. This map lists its keys as given. */
export function inOrder<T extends object>(map: T, keys: string[]): T {
  if (!keys.some((key) => /^\d+$/.test(key))) return map;
  const ownKeys = (): (string | symbol)[] => [
    ...new Set([...keys.filter((key) => key in map), ...Reflect.ownKeys(map)]),
  ];
  return new Proxy(map, { ownKeys });
}

/** A data file's value, in which a loop over years or releases goes in the file's order. */
export function withWrittenOrder(value: unknown, file: string, files: SiteFiles): unknown {
  const text = /\.(ya?ml|json)$/i.test(file)
    ? attempt(
        () => files.read(file),
        () => {},
      )
    : undefined;
  if (!text || !NUMBER_AS_KEY.test(text)) return value;
  const order = (plain: unknown, node: unknown): unknown => {
    if (Array.isArray(plain) && isSeq(node)) return plain.map((item, at) => order(item, node.items[at]));
    if (!isData(plain) || !isMap(node)) return plain;
    const nodes = new Map(node.items.map((pair) => [String(pair.key), pair.value]));
    const entries = Object.entries(plain).map(([key, inner]) => [key, order(inner, nodes.get(key))]);
    return inOrder(Object.fromEntries(entries), [...nodes.keys()]);
  };
  return order(value, parseYamlDocument(text).contents);
}
