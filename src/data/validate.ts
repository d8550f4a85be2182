import type * as z from "zod";
import { error, type Report, warning } from "../diagnostics/diagnostic.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { isNearKey } from "./audiences.ts";
import { type Data, type DataPath, isData, type Parsed } from "./yaml.ts";

type Schema = z.core.$ZodType;

const SWITCHES = new Map(Object.entries({ yes: true, on: true, no: false, off: false }));
const QUOTED_SWITCHES = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));
const EXPECTED: Record<string, string> = {
  string: "text",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "a map of keys",
  record: "a map of keys",
};

function definitionOf(schema: Schema): z.core.$ZodTypes["_zod"]["def"] {
  const definition = (schema as z.core.$ZodTypes)._zod.def;
  return definition.type === "optional" || definition.type === "default"
    ? definitionOf(definition.innerType)
    : definition;
}

function describe(schema: Schema): string {
  const definition = definitionOf(schema);
  if (definition.type === "enum") return `one of ${Object.values(definition.entries).join(", ")}`;
  if (definition.type === "union") return definition.options.map(describe).join(", or ");
  return EXPECTED[definition.type] ?? definition.type;
}

function fits(schema: Schema, value: unknown): boolean {
  const { type } = definitionOf(schema);
  if (type === "array") return Array.isArray(value);
  return type === "object" || type === "record" ? isData(value) : type === typeof value;
}

export interface Validation {
  /** The code of the diagnostics, such as `bad-nav`. */
  code: string;
  report: Report;
  /** The top-level keys may be the user's own, so only the nearest misses are reported there. */
  openKeys?: boolean;
  /** Whether a value under a near miss of `audiences` was meant to restrict. */
  restricts?: (value: unknown) => boolean;
}

/**
 * Holds a file to a schema, kindly. Unknown keys are kept, a value whose meaning is plain is mended,
 * and any other is reported and left out. Left-out list items become holes, so indexes still lead to lines.
 */
export function validate<T extends Schema>(
  parsed: Parsed,
  schema: T,
  { code, report, openKeys, restricts }: Validation,
): z.output<T> | undefined {
  const nameOf = (path: DataPath): string => {
    const key = path.findLast((step) => typeof step === "string") ?? "this file";
    return typeof path.at(-1) === "number" ? `Each item of ${key}` : key;
  };

  function mendMap(value: Data, shape: Record<string, Schema>, path: DataPath): Data | undefined {
    const mended: Data = { ...value };
    for (const key of Object.keys(value)) {
      const field = Object.hasOwn(shape, key) ? shape[key] : undefined;
      if (field) {
        mended[key] = mend(value[key], field, [...path, key]);
        if (mended[key] === undefined) delete mended[key];
        continue;
      }
      if (!(shape.audiences && "audiences" in value) && isNearKey(key) && restricts?.(value[key])) {
        const [message, hint] = shape.audiences
          ? [`${key} is not the key that restricts`, "Write audiences."]
          : [`${key} restricts nothing here`, "Write audiences on an item, or at the top of the file."];
        report(error("bad-restriction", message, parsed.placeOf([...path, key]), hint));
        continue;
      }
      const open = openKeys && path.length === 0;
      const meant = nearest(key, Object.keys(shape), open || key.length < 8 ? 1 : 2);
      if (meant && !(meant in value) && !(open && (key.length < 5 || meant.startsWith(key) || key.startsWith(meant)))) {
        const message = `${key} is not a key that Stemma reads`;
        report(warning("unknown-key", message, parsed.placeOf([...path, key]), `Did you mean ${meant}?`));
      }
    }
    let complete = true;
    for (const [key, field] of Object.entries(shape)) {
      if (key in mended) continue;
      const { def } = (field as z.core.$ZodTypes)._zod;
      if (def.type === "default") mended[key] = mend(def.defaultValue, field, [...path, key]);
      else if (def.type !== "optional") {
        complete = false;
        if (value[key] == null) report(error(code, `This entry has no ${key}`, parsed.placeOf(path), `Add ${key}.`));
      }
    }
    return complete ? mended : undefined;
  }

  function mend(value: unknown, field: Schema, path: DataPath): unknown {
    const definition = definitionOf(field);
    if (definition.type === "unknown") return value;
    if (value === null || value === undefined) return undefined;
    const word = typeof value === "object" ? "" : String(value).trim().toLowerCase();
    switch (definition.type) {
      case "string":
        if (typeof value !== "object") return String(value);
        break;
      case "number":
        if (word && Number.isFinite(Number(word))) return Number(word);
        break;
      case "boolean":
        if (typeof value === "boolean") return value;
        if (SWITCHES.has(word)) return SWITCHES.get(word);
        // A URL where a switch belongs, as in `absolute_url: /path/`, can only mean yes.
        if (QUOTED_SWITCHES.has(word) || /^(\/|https?:)/.test(word)) {
          const meant = QUOTED_SWITCHES.get(word) ?? true;
          const hint = `It was read as ${meant}. Write that, without quotes.`;
          report(warning(code, `${nameOf(path)} should be true or false`, parsed.placeOf(path), hint));
          return meant;
        }
        break;
      case "enum": {
        const wanted = value === false || word === "no" ? "off" : word;
        const choice = Object.values(definition.entries).find((entry) => String(entry).toLowerCase() === wanted);
        if (choice !== undefined) return choice;
        break;
      }
      case "array": {
        const items: unknown[] = [];
        (Array.isArray(value) ? value : [value]).forEach((item, index) => {
          const mended = mend(item, definition.element, Array.isArray(value) ? [...path, index] : path);
          if (mended !== undefined) items[index] = mended;
        });
        return items;
      }
      case "object":
        if (isData(value)) return mendMap(value, definition.shape, path);
        break;
      case "record":
        if (!isData(value)) break;
        return Object.fromEntries(
          Object.entries(value)
            .map(([key, item]) => [key, mend(item, definition.valueType, [...path, key])])
            .filter(([, item]) => item !== undefined),
        );
      case "union": {
        const option = definition.options.find((candidate) => fits(candidate, value)) ?? definition.options[0];
        return option && mend(value, option, path);
      }
    }
    const hint = definition.type === "string" ? "Put the value in quotes." : undefined;
    report(error(code, `${nameOf(path)} must be ${describe(field)}`, parsed.placeOf(path), hint));
    return undefined;
  }

  const empty = definitionOf(schema).type === "array" ? [] : {};
  return mend(parsed.value ?? empty, schema, []) as z.output<T> | undefined;
}

/** A validated list without the holes that its bad items left. */
export function present<T>(items: readonly T[] | undefined): T[] {
  return items?.filter(() => true) ?? [];
}
