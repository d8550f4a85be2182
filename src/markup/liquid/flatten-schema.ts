import { decodePath } from "../../data/urls.ts";
import { type Data, isData } from "../../data/yaml.ts";

/** What a `$ref` such as `#/$defs/port` names in its own file. */
function targetOf(reference: unknown, root: unknown): unknown {
  if (typeof reference !== "string" || !/^#(\/|$)/.test(reference)) return undefined;
  let target = root;
  for (const step of reference.split("/").slice(1)) {
    const key = decodePath(step).replaceAll("~1", "/").replaceAll("~0", "~");
    target = isData(target) && Object.hasOwn(target, key) ? target[key] : undefined;
  }
  return target;
}

function combine(under: Data, over: Data): Data {
  const combined = { ...under, ...over };
  if (isData(under.properties) && isData(over.properties))
    combined.properties = { ...under.properties, ...over.properties };
  if (Array.isArray(under.required) && Array.isArray(over.required))
    combined.required = [...under.required, ...over.required];
  return combined;
}

/** One setting of a JSON Schema, with what its `$ref`, `allOf`, `oneOf` and `anyOf` say written into it. */
export function flattenSchema(schema: Data, root: unknown, seen = new Set<Data>()): Data {
  seen.add(schema);
  const flatten = (parts: unknown[]): Data[] =>
    parts.filter(isData).flatMap((part) => (seen.has(part) ? [] : [flattenSchema(part, root, seen)]));
  const parts = flatten([targetOf(schema.$ref, root), schema.allOf].flat());
  const choices = flatten([schema.oneOf, schema.anyOf].flat());
  if (choices.length > 0) {
    const values = choices.flatMap((choice) => ("const" in choice ? [choice.const] : (choice.enum ?? [])));
    const shaped = choices.filter((choice) => choice.properties ?? choice.items);
    const type = [...new Set(choices.flatMap((choice) => choice.type ?? []))];
    parts.push({ ...(shaped.length === 1 ? shaped[0] : {}), type, enum: values.length > 0 ? values : undefined });
  }
  return parts.length > 0 ? [...parts, schema].reduce(combine) : schema;
}
