import path from "node:path/posix";
import * as z from "zod";
import { parseDataFile } from "../../data/data-file.ts";
import { validate } from "../../data/validate.ts";
import { isData, type Parsed } from "../../data/yaml.ts";
import { error, InputError } from "../../diagnostics/diagnostic.ts";
import type { FileReader } from "../../files/file-reader.ts";

const text = z.string().optional();
const anything = z.unknown().optional();

/** Each of these has several forms, and `~` or `false` means something in some. */
const refSelection = { branches: anything, tags: anything, worktrees: anything, edit_url: anything };

const sourceSchema = z.looseObject({
  url: z.string(),
  start_path: text,
  start_paths: anything,
  remote: text,
  version: anything,
  ...refSelection,
});

const playbookSchema = z.looseObject({
  antora: z.looseObject({ generator: text, extensions: z.array(z.unknown()).optional() }).optional(),
  site: z.looseObject({ title: text, url: text, start_page: text, robots: text, keys: anything }).optional(),
  content: z.looseObject({ sources: z.array(sourceSchema), ...refSelection }),
  ui: anything,
  asciidoc: z
    .looseObject({
      attributes: z.record(z.string(), z.unknown()).optional(),
      extensions: z.array(z.string()).optional(),
      sourcemap: anything,
    })
    .optional(),
  urls: z
    .looseObject({
      html_extension_style: z.enum(["default", "drop", "indexify"]).optional(),
      latest_version_segment: text,
      latest_prerelease_version_segment: text,
      latest_version_segment_strategy: z.enum(["replace", "redirect:to", "redirect:from"]).optional(),
      redirect_facility: z.enum(["disabled", "gitlab", "httpd", "netlify", "nginx", "static"]).optional(),
    })
    .optional(),
  output: z
    .looseObject({
      dir: text,
      clean: anything,
      destinations: z.array(z.looseObject({ provider: text, path: text })).optional(),
    })
    .optional(),
  git: anything,
  network: anything,
  runtime: anything,
});

export type Source = z.output<typeof sourceSchema>;

export interface Playbook extends Parsed<z.output<typeof playbookSchema>> {
  /** From the site folder. Its relative paths start here. */
  folder: string;
}

/** Their keys are the user's own names. */
const KEPT_AS_WRITTEN = ["attributes", "version", "keys"];

/** Antora takes `start-path` and `startPath` for `start_path`. */
export function inSnakeCase(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(inSnakeCase);
  if (!isData(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [
      key.replace(/-|(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase(),
      KEPT_AS_WRITTEN.includes(key) ? inner : inSnakeCase(inner),
    ]),
  );
}

/** Nothing, once it has reported why the file gives no sources. Throws for one that cannot be parsed. */
export function readPlaybook(reader: FileReader, file: string): Playbook | undefined {
  if (/\.toml$/i.test(file)) {
    const hint = "Write the same keys in YAML or JSON.";
    throw new InputError(error("bad-settings", "Stemma reads no playbook in TOML", { file, line: 1 }, hint));
  }
  const { value: written, placeOf } = parseDataFile(reader, file, { keepDigits: true });
  const parsed = { value: inSnakeCase(written), placeOf };
  const value = validate(parsed, playbookSchema, { code: "bad-settings", report: reader.report });
  return value && { value, placeOf, folder: path.dirname(file) };
}
