import { attempt, type Place } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { lineAt } from "../../files/lines.ts";
import { markupOf } from "../../markup/markup.ts";
import type { Body } from "../../render/body.ts";
import type { Renderer } from "../../render/renderer.ts";
import { searchFiles } from "./search.ts";

interface Definition {
  place: Place;
  /** The value as it is written, which may refer to other attributes. */
  text: string;
}

function entriesIn(files: SiteFiles, names: readonly string[], pattern: RegExp): Definition[] {
  return names.flatMap((file) => {
    const text =
      attempt(
        () => files.read(file),
        () => {},
      ) ?? "";
    return [...text.matchAll(pattern)].map((match) => ({
      place: { file, line: lineAt(text, match.index) },
      text: match[1]?.trim() ?? "",
    }));
  });
}

/** For an attribute that the page was given by its nav file, the settings or a file of `attributes_from`. */
function givenDefinition(
  { site, files }: Renderer,
  { volume }: Body,
  name: string,
  value: string,
): Definition | undefined {
  const settings = [volume.navFile ?? [], site.settingsFile].flat();
  const everywhere = [...settings, ...Object.values(site.dataFiles)];
  const key = new RegExp(`^[ \\t]*["']?${name}@?["']?[ \\t]*[:,;\\t][ \\t]*["']?(.*?)@?["']?,?$`, "gim");
  const named = entriesIn(files, everywhere, key).find(({ text }) => text === value || text.includes("{"));
  if (named) return named;
  // A nested map has it under a part of its name.
  const documents = files.list(files.folders.content).filter((file) => markupOf(file) === "asciidoc");
  const [entry] = entriesIn(files, documents, new RegExp(`^:${name}:[ \\t]*(.*)`, "gim")).filter(
    ({ text }) => text === value,
  );
  const place = entry?.place ?? searchFiles(files, everywhere, [value]);
  return place && { place, text: value };
}

/** Where an AsciiDoc attribute got its value. `url`, which the value is part of, tells several entries apart. */
export function definitionOf(renderer: Renderer, body: Body, name: string, url: string): Definition | undefined {
  const given = body.volume.attributes[name.toLowerCase()];
  const pageMaySet = typeof given !== "string" || given.endsWith("@");
  const documents = pageMaySet ? [...body.reader.asked].filter((file) => markupOf(file) === "asciidoc") : [];
  const entries = entriesIn(renderer.files, documents, new RegExp(`^:${name}:[ \\t]*(.*)`, "gim"));
  const fitting = entries
    .filter(({ text }) => text && url.includes(text))
    .sort((a, b) => b.text.length - a.text.length);
  const own = fitting[0] ?? entries.find(({ text }) => text.includes(url) || text.includes("{")) ?? entries[0];
  return (
    own ?? (typeof given === "string" ? givenDefinition(renderer, body, name, given.replace(/@$/, "")) : undefined)
  );
}
