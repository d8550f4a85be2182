import { type Data, type DataPath, isData, type Parsed } from "../../data/yaml.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { Descriptor } from "./descriptor.ts";
import type { Playbook } from "./playbook.ts";

/** Stemma does their jobs itself. */
const BUILT_IN = /^(@antora\/lunr-extension|@asciidoctor\/tabs)$/;
const OWN_LOOK = "Set the logo and colours under theme in _data/site.yml.";

/** Each key of a playbook that Stemma does not honour, with its effect and what to do. */
const KEYS: [path: string[], effect: string, hint: string][] = [
  [["ui", "supplemental_files"], "are not used, so what they add to the UI is missing", OWN_LOOK],
  [
    ["site", "keys"],
    "are not used, so the site has no analytics or other service that they turn on",
    "Add such a script in _includes/theme/head-extra.html.",
  ],
  [["antora", "generator"], "is not run, so the site is made without it", "Check what it added to the site."],
  [
    ["git", "credentials"],
    "are not used",
    "Give git the password through a credential helper, or put a token in the URL.",
  ],
  [["git", "plugins"], "are not run", "Stemma clones with the git command, so configure that."],
  [["network"], "is not used", "Set https_proxy in the environment, which git reads."],
];

function valueAt(value: unknown, path: DataPath): unknown {
  return path.reduce((inner, step) => (isData(inner) ? inner[String(step)] : undefined), value);
}

function tell({ placeOf }: Parsed, path: DataPath, message: string, hint: string, report: Report): void {
  report(warning("ignored-config", message, placeOf(path), hint));
}

export function isBuiltIn(extension: string): boolean {
  return BUILT_IN.test(extension);
}

/** Names each part of a playbook that has no effect on the site that Stemma builds. */
export function reportUnhonoured(playbook: Playbook, report: Report): void {
  const { value } = playbook;
  const say = (path: DataPath, message: string, hint: string): void => tell(playbook, path, message, hint, report);
  const bundle = valueAt(value, ["ui", "bundle", "url"]);
  if (bundle)
    say(["ui", "bundle", "url"], `The UI bundle ${bundle} is not used, so the site has Stemma's theme`, OWN_LOOK);
  for (const [path, effect, hint] of KEYS) if (valueAt(value, path)) say(path, `${path.join(".")} ${effect}`, hint);

  value.antora?.extensions?.forEach((entry, at) => {
    const { require: name, enabled }: Data = isData(entry) ? entry : { require: entry };
    if (enabled === false || isBuiltIn(String(name))) return;
    const message = `The Antora extension ${name} is not run, so the site lacks what it adds or changes`;
    say(["antora", "extensions", at], message, "If it makes files, write them into the component before the build.");
  });
  value.output?.destinations?.forEach(({ provider }, at, all) => {
    if (value.output?.dir || at !== all.findIndex((one) => one.provider === "fs"))
      say(
        ["output", "destinations", at],
        `This ${provider} destination is not written`,
        "Copy or pack the output folder after the build.",
      );
  });
  const facility = value.urls?.redirect_facility;
  if (facility === "httpd" || facility === "nginx")
    say(
      ["urls", "redirect_facility"],
      `No rules are written for ${facility}`,
      "Each redirect is a small page instead, which works on any server.",
    );
  if (valueAt(value, ["runtime", "log", "failure_level"]) === "warn")
    say(["runtime", "log", "failure_level"], "failure_level does not make a warning fail the build", "Pass --strict.");
}

/** A descriptor's `ext` is for extensions, which do not run. Equal descriptors of other branches add nothing to that. */
export function reportExtensionSettings(descriptors: readonly Descriptor[], report: Report): void {
  const told = new Set<string>();
  for (const descriptor of descriptors) {
    for (const name of Object.keys(isData(descriptor.value.ext) ? descriptor.value.ext : {}).filter(
      (one) => !told.has(one),
    )) {
      told.add(name);
      const message = `ext.${name} is for an Antora extension, which is not run, so the files and attributes that it makes are missing`;
      tell(
        descriptor,
        ["ext", name],
        message,
        "Write such files into the component before the build, and pass attributes with --attribute.",
        report,
      );
    }
  }
}
