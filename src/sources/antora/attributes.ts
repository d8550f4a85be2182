import type { Parsed } from "../../data/yaml.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { Attributes } from "../../markup/asciidoc/attributes.ts";

/** What Antora gives every page, unless the playbook says otherwise. */
export const SITE_ATTRIBUTES: Attributes = {
  env: "site",
  "site-gen": "antora",
  "site-gen-antora": "",
  "attribute-missing": "warn",
  icons: "font",
  sectanchors: "",
};

const REFERENCE = /\\?\{(\w[\w-]*)\}/g;

function isSoft(value: Attributes[string] | undefined): boolean {
  return value === undefined || value === false || Boolean(value?.endsWith("@"));
}

/** A value that is only a reference to an attribute that is unset is unset too. */
function withReferences(value: string, known: Attributes): Attributes[string] {
  const whole = known[/^\{([\w-]+)\}$/.exec(value)?.[1] ?? ""];
  if (whole === null || whole === false) return whole;
  return value.replace(REFERENCE, (reference, name: string) => {
    const other = known[name];
    if (reference.startsWith("\\")) return reference.slice(1);
    return typeof other === "string" && other.length < 100_000 ? other.replace(/@$/, "") : reference;
  });
}

/** Adds the `asciidoc.attributes` of a playbook or a descriptor. It replaces none that is set hard in `fixed`. */
export function withAttributesOf(
  { value: { asciidoc }, placeOf }: Parsed<{ asciidoc?: { attributes?: Record<string, unknown> } }>,
  { under, fixed }: { under: Attributes; fixed: Attributes },
  report: Report,
): Attributes {
  const attributes = { ...under, ...fixed };
  for (const [key, written] of Object.entries(asciidoc?.attributes ?? {})) {
    const name = key.replace(/^!|!?@?$/g, "").toLowerCase();
    if (!isSoft(fixed[name])) continue;
    if (/^!|!@?$/.test(key)) attributes[name] = key.endsWith("@") || written === "@" ? false : null;
    else if (written === null || written === false) attributes[name] = written;
    else if (typeof written !== "object" || Array.isArray(written))
      attributes[name] = withReferences(String(written) + (key.endsWith("@") ? "@" : ""), attributes);
    else {
      const message = `The attribute ${key} is a map, not text, so it is not set`;
      report(
        warning(
          "bad-settings",
          message,
          placeOf(["asciidoc", "attributes", key]),
          "Put a value that starts with { in quotes.",
        ),
      );
    }
  }
  return attributes;
}
