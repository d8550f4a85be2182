import { readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { type Diagnostic, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { PACKAGE_ROOT } from "../../files/package.ts";

const ICON_SET = /^(material|fontawesome|octicons|simple)-/;
const STYLES: Record<string, string | undefined> = { far: "regular", fab: "brands" };
const sets = new Map<string, string>();

/** Each set has a line of `name`, a tab and its HTML for each symbol. It is read when a page first names one. */
function linesOf(set: string): string {
  const lines =
    sets.get(set) ?? gunzipSync(readFileSync(path.join(PACKAGE_ROOT, "dist/symbols", `${set}.gz`))).toString();
  sets.set(set, lines);
  return lines;
}

/** An emoji, or the SVG of an icon whose name starts with its set. */
export function symbolOf(name: string): string | undefined {
  const lines = linesOf(ICON_SET.exec(name)?.[1] ?? "emoji");
  const start = lines.indexOf(`\n${name}\t`);
  return start < 0 ? undefined : lines.slice(start + name.length + 2, lines.indexOf("\n", start + 1));
}

/** The SVG of a Font Awesome icon. AsciiDoc's writers know the names of version 4, in which `-o` asks for an outline. */
export function iconOf(name: string, set = ""): string | undefined {
  if (ICON_SET.test(name)) return symbolOf(name);
  const filled = name.replace(/^fa-|-o(?=-|$)/g, "");
  const styles = [STYLES[set] ?? (/-o(-|$)/.test(name) ? "regular" : "solid"), "solid", "brands"];
  return styles.map((style) => symbolOf(`fontawesome-${style}-${filled}`)).find(Boolean);
}

export function unknownIcon(name: string): Diagnostic {
  const names = linesOf("fontawesome").match(/(?<=\nfontawesome-[a-z]+-)[\w-]+/g) ?? [];
  const hint = didYouMean(name, new Set(names)) ?? "Name one of Font Awesome's free icons, or use an image.";
  return warning("missing-icon", `There is no icon named ${name}`, undefined, hint);
}
