import { createRequire } from "node:module";
import path from "node:path/posix";
import type { Exception, Importer, Syntax } from "sass";
import type { SassOptions } from "../../data/templating.ts";
import { attempt, error, InputError, type Place, warning } from "../../diagnostics/diagnostic.ts";
import type { FileReader } from "../../files/file-reader.ts";

export interface SassJob extends SassOptions {
  /** The file that the text comes from. Its imports start there. */
  file: string;
  reader: FileReader;
  syntax?: Syntax;
  /** Where an offset of the text was written. */
  placeAt?: (offset: number) => Place | undefined;
}

const SCHEME = "site:";
const ABSENT = "absent:";

const urlOf = (file: string): URL => new URL(`${SCHEME}/${file.split("/").map(encodeURIComponent).join("/")}`);
const fileOf = (url: URL): string => decodeURIComponent(url.pathname).slice(1);
const syntaxOf = (file: string): Syntax => (/\.sass$/i.test(file) ? "indented" : /\.css$/i.test(file) ? "css" : "scss");

/** The files that `@use "a/b"` may mean, in the order in which Sass tries them. */
function spellingsOf(name: string): string[] {
  const types = (stem: string): string[] => ["scss", "sass", "css"].map((type) => `${stem}.${type}`);
  const whole = /\.(s[ac]ss|css)$/i.test(name) ? [name] : [...types(name), ...types(`${name}/index`)];
  return whole.flatMap((file) => [path.join(path.dirname(file), `_${path.basename(file)}`), file]);
}

/** Sass reads through the door, so that the cache and `serve` know each partial. */
function importerFor({ file: own, reader, loadPaths, skipsMissing }: SassJob, missing: Set<string>): Importer<"sync"> {
  const isThere = (file: string): boolean =>
    file !== own &&
    attempt(
      () => reader.exists(file),
      () => {},
    ) === true;
  return {
    canonicalize(written) {
      const isBeside = written.startsWith(SCHEME);
      const names = isBeside
        ? [fileOf(new URL(written))]
        : loadPaths.map((folder) => path.join(folder, decodeURI(written)));
      const found = names.flatMap(spellingsOf).find(isThere);
      if (found || isBeside || !skipsMissing) return found ? urlOf(found) : null;
      missing.add(written);
      return new URL(ABSENT + encodeURIComponent(written));
    },
    load(url) {
      if (url.protocol === ABSENT) return { contents: "", syntax: "scss" };
      return { contents: reader.read(fileOf(url)), syntax: syntaxOf(fileOf(url)) };
    },
  };
}

function explain({ sassMessage, span }: Exception, { file, placeAt }: SassJob): InputError {
  const inner = span.url?.protocol === SCHEME ? fileOf(span.url) : file;
  const place = inner === file ? placeAt?.(span.start.offset) : { file: inner, line: span.start.line + 1 };
  const hint = sassMessage.startsWith("Can't find stylesheet")
    ? "Create the file, mend its name, or add its folder to the load paths."
    : `Mend the Sass at ${span.text.split("\n")[0]?.slice(0, 60) || "this line"}.`;
  return new InputError(error("bad-sass", sassMessage.replace(/\.?(\n.*)?$/s, ""), place, hint));
}

/** Throws `bad-sass`. */
export function compileSass(text: string, job: SassJob): string {
  // It takes half a second to load, and a Liquid filter cannot wait for an import.
  const sass: typeof import("sass") = createRequire(import.meta.url)("sass");
  const { file, reader, compressed, syntax = syntaxOf(file) } = job;
  const missing = new Set<string>();
  const importer = importerFor(job, missing);
  let css = "";
  try {
    css = sass.compileString(text, {
      url: urlOf(file),
      syntax,
      importer,
      importers: [importer],
      style: compressed ? "compressed" : "expanded",
      logger: sass.Logger.silent,
    }).css;
  } catch (thrown) {
    if (!(thrown instanceof sass.Exception)) throw thrown;
    if (missing.size === 0) throw explain(thrown, job);
  }
  if (missing.size > 0) {
    const effect = css ? "it is written without that" : "it is empty";
    const message = `This stylesheet imports ${[...missing].join(", ")}, which the site does not have, so ${effect}`;
    const hint = "If its theme supplied that, copy the theme's Sass into the site, or remove this file.";
    const at = [...missing].map((name) => text.indexOf(name)).find((offset) => offset >= 0);
    reader.report(warning("bad-sass", message, job.placeAt?.(at ?? Math.max(0, text.search(/@(import|use)/))), hint));
  }
  return css && `${css}\n`;
}
