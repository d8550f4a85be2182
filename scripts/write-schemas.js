// Writes the JSON Schemas for editors, from the schemas that validate the same files in a build.
import { mkdirSync, writeFileSync } from "node:fs";
import * as z from "zod";
import { settingsSchema } from "../dist/src/data/settings.js";
import { termsSchema } from "../dist/src/markup/terms.js";
import { rulesetSchema } from "../dist/src/rules/ruleset.js";
import { navSchema, versionsSchema } from "../dist/src/sources/nav/schemas.js";

const FILES = {
  settings: ["Stemma settings: _data/site.yml", settingsSchema],
  nav: ["Stemma nav file: nav/*.yml", navSchema],
  versions: ["Stemma releases: _data/versions.yml", versionsSchema],
  "style-rules": ["Stemma style rules: _data/stylerules/*.yml", rulesetSchema],
  terms: ["Stemma glossary: _data/terms.yml", termsSchema],
};

/** A pattern, unlike an enum, accepts these spellings without offering them as completions. */
function inAnyCase(words) {
  const spell = (word) => word.replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
  return { type: "string", pattern: `^(${words.map(spell).join("|")})$` };
}

function mapValues(map, change) {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(value, key)]));
}

/** The forms that src/data/validate.ts takes for a value without a diagnostic. */
function formsOf(schema) {
  if (schema.anyOf) return schema.anyOf.flatMap(formsOf);
  if (Array.isArray(schema.type)) return schema.type.flatMap((type) => formsOf({ type }));
  if (schema.enum) return [schema, inAnyCase(schema.enum), ...(schema.enum.includes("off") ? [{ const: false }] : [])];
  switch (schema.type) {
    case "string":
      return [{ type: ["string", "number", "boolean"] }];
    case "number":
    case "integer":
      return [schema, { type: "string", pattern: "^-?[0-9]+(\\.[0-9]+)?$" }];
    case "boolean":
      return [schema, inAnyCase(["yes", "no", "on", "off"])];
    case "array":
      return [widenInside(schema), ...formsOf(schema.items)];
    default:
      return [widenInside(schema)];
  }
}

function widen({ description, default: fallback, ...schema }, { required = false } = {}) {
  if (Object.keys(schema).length === 0) return { description };
  const forms = [...formsOf(schema), ...(required ? [] : [{ type: "null" }])];
  return { description, default: fallback, ...(forms.length > 1 ? { anyOf: forms } : forms[0]) };
}

function widenInside(schema) {
  const { properties, required = [], additionalProperties, items, definitions, anyOf } = schema;
  return {
    ...schema,
    ...(properties && {
      properties: mapValues(properties, (field, key) => widen(field, { required: required.includes(key) })),
    }),
    ...(additionalProperties && { additionalProperties: widen(additionalProperties) }),
    ...(anyOf && { anyOf: anyOf.map(widenInside) }),
    ...(items && { items: widen(items, { required: true }) }),
    ...(definitions && { definitions: mapValues(definitions, widenInside) }),
  };
}

mkdirSync("dist/schemas", { recursive: true });
for (const [name, [title, source]] of Object.entries(FILES)) {
  const { $schema, ...exact } = z.toJSONSchema(source, { target: "draft-7", io: "input" });
  const schema = { $schema, title, ...widenInside(exact) };
  // A nav file may be only its list of items.
  if (name === "nav") Object.assign(schema, { type: ["object", "array"], items: exact.properties.items.items });
  writeFileSync(`dist/schemas/${name}.json`, `${JSON.stringify(schema, null, 2)}\n`);
}
