import path from "node:path/posix";
import { type Data, type DataPath, isData, type Parsed, parseYaml, TAG } from "../../data/yaml.ts";
import { error, InputError, type Place, type Report } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";

/** `mkdocs.yml`, with what it inherits and the environment's values put in. */
export interface Config extends Parsed<Data> {
  /** Its own file first, then those that it inherits. */
  files: string[];
  /** A path that it gives, as one from the site folder. */
  resolve(written: string): string;
}

/** A key's value if it is text, or a number that stands for text. */
export function textOf(value: unknown): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

export function mapOf(value: unknown): Data {
  return isData(value) ? value : {};
}

/** `!ENV NAME`, or `!ENV [NAME, OTHER, default]`. */
function fromEnvironment(written: unknown): unknown {
  const names = [written].flat();
  const fallback = names.length > 1 ? names.pop() : null;
  const value = names.map((name) => process.env[String(name)]).find((one) => one !== undefined);
  return value === undefined ? fallback : /^(|~|null)$/.test(value) ? null : value;
}

function withEnvironment(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withEnvironment);
  if (!isData(value)) return value;
  if (value[TAG] === "!ENV") return withEnvironment(fromEnvironment(value.value));
  return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, withEnvironment(one)]));
}

/** Maps are merged at every depth. Anything else, a list too, replaces what it inherits. */
function inherit(parent: unknown, own: unknown): unknown {
  if (!isData(parent) || !isData(own) || TAG in own) return own;
  return {
    ...parent,
    ...Object.fromEntries(Object.entries(own).map(([key, one]) => [key, inherit(parent[key], one)])),
  };
}

function has(value: unknown, [step, ...rest]: DataPath): boolean {
  if (step === undefined || !isData(value)) return true;
  return Object.hasOwn(value, step) && has(value[String(step)], rest);
}

function readLayers(files: SiteFiles, file: string, report: Report, children: string[] = []): [string, Parsed<Data>][] {
  const { value, placeOf } = parseYaml(files.read(file, report), file, report, { keepDigits: true, keepTags: true });
  if (!isData(value)) {
    const hint = "Start it with a line such as site_name: My docs.";
    throw new InputError(error("bad-settings", "This configuration is not a map of keys", { file, line: 1 }, hint));
  }
  const own: [string, Parsed<Data>] = [file, { value: withEnvironment(value) as Data, placeOf }];
  const written = textOf(own[1].value.INHERIT);
  if (!written) return [own];
  const parent = path.join(path.dirname(file), written);
  const refuse = (code: string, message: string, hint: string): never => {
    throw new InputError(error(code, message, placeOf(["INHERIT"]), hint));
  };
  if (parent.startsWith("../") || path.isAbsolute(written))
    refuse(
      "outside-site",
      `${written} is outside the site folder`,
      "Pass --site with a folder that holds both files, and --config.",
    );
  if (!files.exists(parent))
    refuse("missing-file", `There is no ${parent} to inherit`, "Give its path from this file.");
  if ([file, ...children].includes(parent)) refuse("include-cycle", `${parent} inherits itself`, "Remove this line.");
  return [own, ...readLayers(files, parent, report, [file, ...children])];
}

/** Throws an `InputError` for one that cannot be read. No Python tag is run: it stays as its name. */
export function readConfig(files: SiteFiles, file: string, report: Report): Config {
  const layers = readLayers(files, file, report);
  return {
    value: layers.reduceRight((merged: unknown, [, { value }]) => inherit(merged, value), {}) as Data,
    placeOf: (at): Place => layers.find(([, { value }]) => has(value, at))?.[1].placeOf(at) ?? { file, line: 1 },
    files: layers.map(([name]) => name),
    resolve: (written) =>
      path.isAbsolute(written)
        ? files.nameOf(written) || "."
        : path.join(path.dirname(file), written.replaceAll("\\", "/"), "."),
  };
}
