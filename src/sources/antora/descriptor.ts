import * as z from "zod";
import { validate } from "../../data/validate.ts";
import { isData, type Parsed, parseYaml } from "../../data/yaml.ts";
import { error, InputError, type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { refPattern } from "./patterns.ts";
import { inSnakeCase } from "./playbook.ts";
import type { Root } from "./roots.ts";

const descriptorSchema = z.looseObject({
  name: z.string(),
  version: z.unknown().optional(),
  title: z.string().optional(),
  display_version: z.string().optional(),
  prerelease: z.unknown().optional(),
  start_page: z.string().optional(),
  nav: z.array(z.string()).optional(),
  asciidoc: z.looseObject({ attributes: z.record(z.string(), z.unknown()).optional() }).optional(),
  ext: z.unknown().optional(),
});

export interface Descriptor extends Parsed<z.output<typeof descriptorSchema>> {
  root: Root;
  /** Empty for a component without versions. */
  version: string;
}

const UNQUOTED_NUMBER = /^version:[ \t]*(\d+(?:\.\d+)?)[ \t]*(?:#.*)?$/m;

/** A map gives the version for a ref by its name, or by the first pattern that matches it. */
function versionOfRef(written: unknown, refName: string): string {
  if (!isData(written)) return refName;
  if (Object.hasOwn(written, refName)) return String(written[refName] ?? "");
  const [pattern, version] = Object.entries(written).find(([one]) => refPattern(one).test(refName)) ?? [];
  return pattern === undefined ? refName : refName.replace(refPattern(pattern), String(version ?? ""));
}

/** Nothing, once it has reported why the folder gives no component. Throws for a file that cannot be used at all. */
export function readDescriptor(files: SiteFiles, root: Root, report: Report): Descriptor | undefined {
  const text = files.read(root.descriptorFile, report);
  const { value: raw, placeOf } = parseYaml(text, root.descriptorFile, report, { keepDigits: true });
  const value = validate({ value: inSnakeCase(raw), placeOf }, descriptorSchema, { code: "bad-settings", report });
  if (!value) return undefined;
  const refusal = (key: string, message: string, hint: string): InputError =>
    new InputError(error("bad-settings", message, placeOf([key]), hint));

  const written = "version" in value || (isData(raw) && "version" in raw) ? (value.version ?? null) : root.version;
  if (written === undefined || written === false || Array.isArray(written))
    throw refusal(
      "version",
      "This component has no usable version",
      "Write one such as '1.0', or ~ for none, or true for the branch's name.",
    );
  let version =
    written === true || isData(written)
      ? versionOfRef(written, root.refName).replaceAll("/", "-")
      : String(written ?? "");
  // To Antora it is a number, and the site's URLs have been made from that.
  const [, digits] = UNQUOTED_NUMBER.exec(text) ?? [];
  if (digits && String(Number(digits)) !== digits) {
    version = String(Number(digits));
    const hint = `Write '${digits}' in quotes, which changes the URLs, or '${version}' to keep them.`;
    report(warning("bad-settings", `Without quotes, ${digits} is the version ${version}`, placeOf(["version"]), hint));
  }
  for (const [key, name] of Object.entries({ name: value.name || ".", version })) {
    if (/^\.\.?$|[\\/]/.test(name))
      throw refusal(key, `The ${key} must be one step of a URL, and ${name} is not`, "Write it without slashes.");
  }
  return { value, placeOf, root, version };
}
