import type { Attributes } from "./attributes.ts";
import { steersAsciidoctor } from "./built-in-attributes.ts";

/** Those that Stemma gives, wherever they stand. */
const GIVEN = /(?:page|release|audience)-[\w-]+/gi;
/** In a reference, a condition or an entry. A name that goes on with a reference keeps the `{`. */
const NAMED = /\{(?:set:|counter2?:)?([\p{L}\w-]+\{?)|:!?([\p{L}\w-]+)(?=!?:)/gu;
const CONDITION = /ifn?def::([^[\n]*)/g;

/** Stands for every name. */
export const ANY_NAME = "{";

/** The attributes that some text, or another attribute's value, may name. */
export function namedAttributes(text: string, attributes: Attributes): string[] {
  const all = `${text}\n${Object.values(attributes).join("\n")}`;
  const named = [...all.matchAll(NAMED)].map(([, inBraces, inEntry]) => inBraces ?? inEntry ?? "");
  const tested = [...all.matchAll(CONDITION)].flatMap(([, names = ""]) =>
    names.replace(/\{[^,+]*/g, "{").split(/[,+]/),
  );
  const found = [...(all.match(GIVEN) ?? []), ...named, ...tested];
  return [...new Set([...new Set(found)].map((name) => name.toLowerCase().replace(/-\{$/, "-")))]
    .filter(Boolean)
    .sort();
}

const steering = new WeakMap<Attributes, string>();

/** Equal for two sets of attributes that give one result, for a document that names only `named`. */
export function attributesKey(attributes: Attributes, named: readonly string[]): string {
  if (!steering.has(attributes))
    steering.set(attributes, JSON.stringify(Object.entries(attributes).filter(([name]) => steersAsciidoctor(name))));
  // A name that is built from parts, as `release-gte-{since}` is, may be any that starts so.
  const names = named.flatMap((name) =>
    /[-{]$/.test(name) ? Object.keys(attributes).filter((key) => key.startsWith(name.replace("{", ""))) : name,
  );
  return steering.get(attributes) + JSON.stringify(names.map((name) => [name, attributes[name]]));
}
