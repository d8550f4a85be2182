import { withinVersionRange } from "../../data/release-order.ts";
import { isTableRow } from "../../data/table-rows.ts";
import { type Data, isData } from "../../data/yaml.ts";
import { error, InputError } from "../../diagnostics/diagnostic.ts";
import { flattenSchema } from "./flatten-schema.ts";

/** One setting, with each of its facts under one name, whatever the definition file called it. */
export interface SettingEntry {
  /** With the names of the settings that hold it, such as `server.port`. */
  name: string;
  id: string;
  /** From 0. */
  depth: number;
  type?: string;
  description?: string;
  docs?: string;
  default?: string;
  options: { value: string; description?: string }[];
  range?: string;
  required: boolean;
  deprecated: boolean;
  /** What `deprecated` says, when it is more than a switch. */
  deprecation?: string;
}

const DEEPEST = 16;
const MOST_ENTRIES = 100_000;
const isOn = (value: unknown): boolean => /^(true|yes|y|x|1|on)$/i.test(String(value).trim());
const isOff = (value: unknown): boolean => value == null || /^(false|no|n|0|off|)$/i.test(String(value).trim());
const text = (value: unknown): string | undefined => (value == null || value === "" ? undefined : String(value));
const shown = (value: unknown): string =>
  (typeof value === "string" && value !== "") || value instanceof Number ? String(value) : JSON.stringify(value);

function optionsOf(options: unknown): SettingEntry["options"] {
  if (isData(options)) {
    return Object.entries(options).map(([value, about]) => ({
      value,
      description: text(isData(about) ? (about.desc ?? about.description) : about),
    }));
  }
  const list = typeof options === "string" ? options.split(/\s*[,;|]\s*/).filter(Boolean) : [options ?? []].flat();
  return list.map((value) => ({ value: shown(value) }));
}

function rangeOf({ span, range = span, minimum, maximum }: Data): string | undefined {
  const [least, most] = Array.isArray(range)
    ? range
    : isData(range)
      ? [range.min ?? range.minimum, range.max ?? range.maximum]
      : [minimum, maximum];
  if (typeof range !== "object" && text(range)) return text(range);
  if (least != null && most != null) return `${least} to ${most}`;
  return least != null ? `${least} or more` : most != null ? `${most} or less` : undefined;
}

/** Flattens a map of settings, a list of rows with `name`, or a JSON Schema, for one release. */
export function settingsEntries(definitions: unknown, release: string | undefined): SettingEntry[] {
  if (typeof definitions !== "object" || definitions === null) {
    const hint = "Pass a map of settings or a list of rows, as in data=site.data.config.properties.";
    throw new InputError(error("bad-liquid", "data holds no settings", undefined, hint));
  }
  const entries: SettingEntry[] = [];
  const taken = new Set<string>();

  function add(settings: unknown, parents: string[], requiredNames: unknown, holders: unknown[] = []): void {
    const named = Array.isArray(settings)
      ? settings.filter(isData).map((row) => [row.name, row])
      : Object.entries(settings ?? {});
    for (const [name, written] of named) {
      const setting: Data = isData(written) ? flattenSchema(written, definitions) : { default: written };
      const bounds = { minimum_version: text(setting.minimum_version), maximum_version: text(setting.maximum_version) };
      if (!text(name) || !withinVersionRange(release, bounds) || parents.length > DEEPEST) continue;
      if (entries.length >= MOST_ENTRIES) throw new RangeError("its settings refer to each other without bound");
      const path = [...parents, String(name)];
      const slug =
        path
          .join("-")
          .toLowerCase()
          .replace(/[^\p{L}\p{N}_]+/gu, "-")
          .replace(/^-|-$/g, "") || "setting";
      let id = slug;
      for (let count = 1; taken.has(id); count++) id = `${slug}-${count}`;
      taken.add(id);
      const fallback = "default" in setting ? setting.default : setting.dflt;
      // In a table, an empty cell is no default at all.
      const isEmptyCell = fallback === "" && isTableRow(setting);
      const items = isData(setting.items) ? flattenSchema(setting.items, definitions) : {};
      const type = text([setting.type ?? []].flat().join(" or "));
      entries.push({
        name: path.join("."),
        id,
        depth: parents.length,
        type: type && typeof items.type === "string" ? `${type} of ${items.type}` : type,
        description: text(setting.desc) ?? text(setting.description),
        docs: text(setting.docs),
        default: fallback === undefined || isEmptyCell ? undefined : shown(fallback),
        options: optionsOf(setting.opts ?? setting.enum ?? items.enum),
        range: rangeOf(setting),
        required:
          Array.isArray(requiredNames) && requiredNames.includes(name)
            ? true
            : !Array.isArray(setting.required) && isOn(setting.required),
        deprecated: !isOff(setting.deprecated),
        deprecation: isOff(setting.deprecated) || isOn(setting.deprecated) ? undefined : text(setting.deprecated),
      });
      const holder = setting.properties ? setting : items;
      // A schema may refer to one that holds it. Each level is known again by its first setting.
      const origin = Object.values(holder.properties ?? {})[0];
      if (typeof holder.properties === "object" && !(isData(origin) && holders.includes(origin)))
        add(holder.properties, path, holder.required, [...holders, named[0]?.[1]]);
    }
  }

  const { properties, type, $schema, required } = definitions as Data;
  const isSchema =
    isData(properties) &&
    ($schema !== undefined || typeof type === "string" || Object.values(properties).every(isData));
  add(isSchema ? properties : definitions, [], isSchema ? required : undefined);
  return entries;
}
