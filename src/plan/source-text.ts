import type { Site } from "../data/site.ts";
import { switchOf } from "../data/switch.ts";
import { present } from "../data/validate.ts";
import type { Data } from "../data/yaml.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { lineAt } from "../files/lines.ts";

export { switchOf };

/** Whether a Markdown or HTML page asks to be taken as it stands. */
export function skipsLiquid(data: Data): boolean {
  return switchOf(data.liquid ?? data.render_with_liquid) === false;
}

const ASKS_FOR_LIQUID = /^(?:liquid:[ \t]*["']?(?:true|yes|on)["']?|:page-liquid:[ \t]*(?:true|yes|on)?)[ \t]*$/im;

/** Whether an AsciiDoc file runs through Liquid first. It asks in its name, its front matter or its header. */
export function asksForLiquid({ settings }: Pick<Site, "settings">, file: string, text: string): boolean {
  const extensions = ["liquid", ...present(settings.asciidoc?.liquid)].map((extension) =>
    extension.replace(/^\*?\.?/, ".").toLowerCase(),
  );
  if (extensions.some((extension) => file.toLowerCase().endsWith(extension))) return true;
  if (!text.includes("liquid")) return false;
  const [head = ""] =
    /^\s*(?:---[ \t]*\n[\s\S]*?\n---[ \t]*(?:\n|$))?\s*(?:\/\/.*\n\s*)*(?:.+(?:\n|$))*/.exec(text) ?? [];
  return ASKS_FOR_LIQUID.test(head);
}

/** The first line in some files that sets a key, in YAML, JSON, JavaScript or an AsciiDoc header. */
export function placeOfKey(files: SiteFiles, names: readonly string[], key: string): Place | undefined {
  const setsKey = new RegExp(`(?<![\\w.])${key.replace(/\W/g, "\\$&").replaceAll("_", "[_-]")}["']?[ \\t]*[:(]`);
  for (const file of names.filter((name) => files.fingerprint(name))) {
    const at = files.read(file).search(setsKey);
    if (at >= 0) return { file, line: lineAt(files.read(file), at) };
  }
  return undefined;
}
