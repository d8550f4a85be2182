import type { Attributes } from "./attributes.ts";

/** These change a result only where a text names them. Any other may steer Asciidoctor itself. */
const ONLY_BY_NAME = /^(page|release|audience)-/;
const NAMES = /(?:page|release|audience)-[\w-]+/gi;

/** The attributes of a release or an audience that some text, or another attribute's value, names. */
export function namedAttributes(text: string, attributes: Attributes): string[] {
  const found = `${text}\n${Object.values(attributes).join("\n")}`.match(NAMES) ?? [];
  return [...new Set(found.map((name) => name.toLowerCase()))].sort();
}

const steering = new WeakMap<Attributes, string>();

/** Equal for two sets of attributes that give one result, for a document that names only `named`. */
export function attributesKey(attributes: Attributes, named: readonly string[]): string {
  if (!steering.has(attributes)) {
    steering.set(attributes, JSON.stringify(Object.entries(attributes).filter(([name]) => !ONLY_BY_NAME.test(name))));
  }
  // A name that ends in a hyphen is built from parts, as `release-gte-{since}` is, so it may be any.
  const names = named.flatMap((name) =>
    name.endsWith("-") ? Object.keys(attributes).filter((key) => key.startsWith(name)) : name,
  );
  return steering.get(attributes) + JSON.stringify(names.map((name) => [name, attributes[name]]));
}
