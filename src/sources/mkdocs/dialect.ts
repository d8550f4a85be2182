import path from "node:path/posix";
import type { Dialect } from "../../data/dialect.ts";
import { isKnownExtension, namedEntries, readExtensions } from "../../data/markdown-extensions.ts";
import { isData, TAG } from "../../data/yaml.ts";
import { attempt, type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { TYPESETTER } from "../../markup/html/formulas.ts";
import { PAGE_FOLDER } from "../../markup/markdown/snippets.ts";
import { type Config, mapOf } from "./config.ts";
import { assetsOf, featuresOf } from "./theme.ts";

/** MkDocs turns these on for every site. */
const ALWAYS = ["toc", "tables", "fenced_code"];

/** An extension's paths start where MkDocs is run. That may be beside its configuration, or in the site folder. */
function foldersOf(written: unknown, config: Config): string[] {
  const fromConfig = config.resolve(String(written));
  const fromSite = path.join(String(written).replaceAll("\\", "/"), ".");
  return fromSite === fromConfig || /^(\/|\.\.)/.test(fromSite) ? [fromConfig] : [fromConfig, fromSite];
}

/** A folder as written, or as `!relative`, `!relative $config_dir/a` or `!relative $docs_dir/a`. */
function basePaths(written: unknown, config: Config, docs: string): string | string[] {
  if (!isData(written) || written[TAG] !== "!relative") return foldersOf(written, config);
  const [start, ...rest] = String(written.value ?? "").split("/");
  return path.join(start === "$docs_dir" ? docs : start === "$config_dir" ? config.resolve(".") : PAGE_FOLDER, ...rest);
}

/** A part of a file, or one beside each page, can be looked for only when a page is read. */
function isAbsent(snippet: string, bases: string[], files: SiteFiles): boolean {
  const mayHold = (base: string): boolean => base === PAGE_FOLDER || files.fingerprint(path.join(base, snippet)) !== "";
  return !snippet.includes(":") && !bases.some(mayHold);
}

/** `bootstrap/bell.svg` in a folder of `custom_icons` is `:bootstrap-bell:`. */
function ownIcons(folders: unknown, config: Config, files: SiteFiles, report: Report): Record<string, string> {
  const icons = [folders ?? []]
    .flat()
    .flatMap((written) => foldersOf(written, config))
    .flatMap((folder) => {
      return files.list(folder, report).flatMap((file) => {
        const svg = file.endsWith(".svg") && attempt(() => /<svg\b[\s\S]*/.exec(files.read(file))?.[0].trim(), report);
        return svg ? [[file.slice(folder.length + 1, -".svg".length).replaceAll("/", "-"), svg]] : [];
      });
    });
  return Object.fromEntries(icons);
}

/** The extensions that Stemma lacks are named elsewhere, with their pages. */
export function dialectOf(config: Config, docs: string, files: SiteFiles, report: Report): Dialect {
  const written = namedEntries(config.value.markdown_extensions, ["markdown_extensions"]);
  const entries = written.filter(({ name }) => isKnownExtension(name));
  const snippetsEntry = entries.findLast(({ name }) => name === "pymdownx.snippets");
  const extensions = readExtensions([...namedEntries(ALWAYS, []), ...entries], config.placeOf, report);
  const { "pymdownx.snippets": snippets, "pymdownx.emoji": emoji } = extensions;
  if (snippets) {
    const bases = [snippetsEntry?.options.base_path ?? "."].flat().flatMap((base) => basePaths(base, config, docs));
    snippets.base_path = bases;
    const place = config.placeOf([...(snippetsEntry?.path ?? []), "auto_append"]);
    for (const name of snippets.auto_append.map(String).filter((one) => isAbsent(one, bases, files)))
      report(warning("missing-include", `There is no snippet ${name}`, place, "Give its path from a base_path."));
  }
  if (emoji) emoji.options = { icons: ownIcons(mapOf(emoji.options).custom_icons, config, files, report) };
  return {
    python: true,
    extensions,
    annotatesCode: featuresOf(config).includes("content.code.annotate"),
    keepsTex: assetsOf(config, "extra_javascript").some(({ url }) => TYPESETTER.test(url)),
  };
}
