import path from "node:path/posix";
import * as z from "zod";
import { timeIn } from "../../data/time.ts";
import { present, validate } from "../../data/validate.ts";
import { type Data, type DataPath, isData, parseYaml } from "../../data/yaml.ts";
import { error, InputError, type Place, warning } from "../../diagnostics/diagnostic.ts";
import { asFolder } from "../../files/folders.ts";
import { statOf } from "../../files/paths.ts";
import type { ConfigJob } from "../reader.ts";
import { USUAL } from "./folders.ts";

/** Jekyll's configuration, with what Jekyll assumes where it says nothing. */
export interface Config {
  file: string;
  /** As it was written. */
  values: Data;
  placeOf: (...path: DataPath) => Place;
  /** The value at some keys, or nothing. */
  at: (...path: string[]) => unknown;
  /** The source folder, and the others from the site folder. Each ends with `/`, or is empty. */
  source: string;
  folders: Record<Exclude<keyof typeof USUAL, "destination">, string>;
  destination: string;
  /** The settings of each collection, `posts` first. */
  collections: Map<string, Data>;
  defaults: { scope: Data; values: Data }[];
  include: string[];
  exclude: string[];
  permalink: string;
  timezone: string;
  isMarkdown: (file: string) => boolean;
}

const text = z.string().optional();
const texts = z.array(z.string()).optional();
const map = z.record(z.string(), z.unknown());

const schema = z.looseObject({
  ...(Object.fromEntries(Object.keys(USUAL).map((key) => [key, text])) as Record<keyof typeof USUAL, typeof text>),
  plugins_dir: texts,
  source: text,
  permalink: text,
  timezone: text,
  markdown_ext: text,
  include: texts,
  exclude: texts,
  defaults: z.array(z.looseObject({ scope: map.optional(), values: map.optional() })).optional(),
});

const ALWAYS_EXCLUDED = `.sass-cache .jekyll-cache gemfiles Gemfile Gemfile.lock node_modules
  vendor/bundle/ vendor/cache/ vendor/gems/ vendor/ruby/`.split(/\s+/);

function collectionsOf(written: unknown): Map<string, Data> {
  const named = Array.isArray(written)
    ? written.map((name) => [name, {}])
    : Object.entries(isData(written) ? written : {});
  const all = new Map<string, Data>([["posts", {}]]);
  for (const [name, own] of named) all.set(String(name).replace(/[^\w.-]/g, ""), isData(own) ? own : {});
  return all.set("posts", { ...all.get("posts"), output: true });
}

function timezoneOf(name: string | undefined, place: Place, { report }: ConfigJob): string {
  try {
    timeIn(name ?? "UTC", 0);
    return name ?? "UTC";
  } catch {
    const hint = "Give an IANA name, such as Europe/Paris.";
    report(warning("bad-settings", `There is no time zone named ${name}, so dates are in UTC`, place, hint));
    return "UTC";
  }
}

/** Throws where there is nothing to build. */
export function readConfig(job: ConfigJob): Config {
  const { files, configFile: file, report } = job;
  const parsed = parseYaml(files.read(file, report), file, report, { keepDigits: true, asRuby: true });
  const values = parsed.value ?? {};
  if (!isData(values)) {
    const hint = "Write one `key: value` on each line.";
    throw new InputError(error("bad-settings", "The configuration is not a map of keys", parsed.placeOf([]), hint));
  }
  // Any other key is the site's own, however much it looks like one of these.
  const known = Object.entries(values).filter(([key]) => key in schema.shape);
  const value = Object.fromEntries(known.map(([key, one]) => [key, Array.isArray(one) ? one.map(flatText) : one]));
  const own = validate({ ...parsed, value }, schema, { code: "bad-settings", report }) ?? {};
  const placeOf = (...keys: DataPath): Place => parsed.placeOf(keys);

  const source = asFolder(path.normalize(own.source ?? "."));
  if (source.startsWith("../") || !statOf(path.join(files.root, source))?.isDirectory()) {
    const message = `source names ${own.source}, which is no folder of this site`;
    throw new InputError(error("bad-settings", message, placeOf("source"), "Give its path from the site folder."));
  }
  const folder = (key: keyof Config["folders"]): string =>
    asFolder(path.join(source, path.join("/", [own[key]].flat()[0] ?? USUAL[key])));
  const extensions = (own.markdown_ext ?? "markdown,mkdown,mkdn,mkd,md").toLowerCase().split(/\s*,\s*/);
  return {
    file,
    values,
    placeOf,
    at: (...keys) => keys.reduce((held: unknown, key) => (isData(held) ? held[key] : undefined), values) ?? undefined,
    source,
    folders: {
      collections_dir: folder("collections_dir"),
      data_dir: folder("data_dir"),
      includes_dir: folder("includes_dir"),
      layouts_dir: folder("layouts_dir"),
      plugins_dir: folder("plugins_dir"),
    },
    destination: own.destination ?? USUAL.destination,
    collections: collectionsOf(values.collections),
    defaults: present(own.defaults).map(({ scope = {}, values: given = {} }) => ({ scope, values: given })),
    include: present(own.include ?? [".htaccess"]),
    exclude: [...present(own.exclude), ...ALWAYS_EXCLUDED],
    permalink: own.permalink ?? "date",
    timezone: timezoneOf(own.timezone, placeOf("timezone"), job),
    isMarkdown: (name) => extensions.includes(path.extname(name).slice(1).toLowerCase()),
  };
}

/** Jekyll passes over a list within a list, which then matches nothing. */
function flatText(item: unknown): unknown {
  return Array.isArray(item) ? JSON.stringify(item) : item;
}
