import path from "node:path/posix";
import { type Context, type Emitter, Tag, type Token } from "liquidjs";
import { error, InputError } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { THEME_FOLDERS } from "../../files/folders.ts";
import { LIMITS } from "../../files/limits.ts";
import { dedent } from "../../files/lines.ts";
import { explainDeepIncludes, tooManyIncludes } from "../include-chain.ts";
import { numberLines, selectLines, selectTags, tagDiagnostics } from "../regions.ts";
import { ownAudiences } from "../restrictions/own-audiences.ts";
import type { Admits } from "../restrictions/passages.ts";
import { withoutRestrictedPassages } from "../restrictions/passages.ts";
import { fitterAt } from "./fit-include.ts";
import { Parameters } from "./parameters.ts";
import type { CachingLiquid, ParsedLiquid } from "./parse.ts";
import { type Rendering, renderParsed, stringify } from "./render.ts";
import { includeOnce } from "./ruby/cached-includes.ts";
import { Abort, runOf } from "./run.ts";

/** Renders one text from within another, inside the limits on includes. */
export function* renderNested(parsed: ParsedLiquid, call: Token, context: Context, into?: Emitter): Rendering {
  const run = runOf(context);
  run.calls.push(call);
  try {
    if (run.calls.length > LIMITS.includeDepth) {
      throw new Abort(explainDeepIncludes(run.calls.flatMap((token) => run.placeOf(token, []) ?? [])));
    }
    return yield* renderParsed(parsed, context, into);
  } finally {
    run.calls.pop();
  }
}

function findInclude(reader: FileReader, name: string): string | undefined {
  const file = name.replaceAll("\\", "/");
  return (
    reader.findInSiteOrTheme("includes", file) ??
    reader.findInSiteOrTheme("includes", `${file}.liquid`, `${file}.html`, `${file}.md`)
  );
}

function missingInclude(reader: FileReader, name: string, folder: string): InputError {
  const folders = folder === reader.files.folders.includes ? [folder, THEME_FOLDERS.includes] : [folder];
  const names = folders.flatMap((one) => reader.files.list(one).map((file) => path.relative(one, file)));
  const hint = didYouMean(name.replace(/^\//, ""), names) ?? `Create ${path.join(folder, name)}, or mend the name.`;
  return new InputError(error("missing-include", `There is no include named ${name}`, undefined, hint));
}

/** `include`, `include_cached`, `include_relative` and `render`. */
export class IncludeTag extends Tag {
  readonly #parameters = new Parameters(this.name, this.token.args, this.liquid);
  readonly #fit = fitterAt(this.token.input, this.token.begin);

  *render(context: Context, emitter: Emitter): Rendering<void> {
    const run = runOf(context);
    if (++run.includes > LIMITS.includesPerPage)
      throw new Abort(tooManyIncludes(run.placeOf(this.token) ?? { file: "" }));
    const { reader } = run.host;
    const name = yield* this.#parameters.subject(context);
    const relative = this.name === "include_relative";
    const { templating } = run.host;
    // To Jekyll the name starts at the page, also where the tag is in an include.
    const holder = (templating && relative && run.calls[0]?.file) || this.token.file;
    const beside = (): string | undefined =>
      [holder, this.token.file]
        .map((one = ".") => path.join(path.dirname(one), name))
        .find((one) => reader.exists(one));
    let file = relative
      ? undefined
      : findInclude(
          reader,
          name.replace(/^\.\.?\//, (dots) => (dots === "./" ? "" : dots)),
        );
    if (!file && (relative || name.startsWith("."))) file = beside();
    if (!file && !this.#parameters.quoted && !relative) {
      // In Eleventy's Liquid, a bare name is a variable.
      const held = context.getSync(name.split("."));
      if (typeof held === "string") file = findInclude(reader, held);
    }
    if (!file)
      throw missingInclude(
        reader,
        name,
        relative ? path.dirname(this.token.file ?? ".") : reader.files.folders.includes,
      );
    const restrictedTo = ownAudiences(reader.files.read(file), file);
    if (restrictedTo.length > 0 && !run.admits(restrictedTo)) return;
    const values = yield* this.#parameters.values(context);
    const parsed = (this.liquid as CachingLiquid).parseFileOnce(reader, file, restrictedTo.length > 0);
    if (templating && this.name === "include_cached") {
      emitter.write(yield* includeOnce(file, values, context, (inner) => renderNested(parsed, this.token, inner)));
      return;
    }
    // Eleventy's `name: value` sets a variable. Jekyll's `name=value` must not, or it would hide `page` or `site`.
    const scope = /=/.test(this.token.args) ? { include: values } : { ...values, include: values };
    // Without parameters, Jekyll leaves those of the enclosing include in view.
    context.push(templating && Object.keys(values).length === 0 ? {} : scope);
    try {
      const fit = run.host.markup === "markdown" && !templating ? this.#fit : undefined;
      if (!fit) yield* renderNested(parsed, this.token, context, emitter);
      else emitter.write(fit(yield* renderNested(parsed, this.token, context)));
    } finally {
      context.pop();
    }
  }
}

/** A tagged region, or some lines, of a file's text. Throws `missing-include`. */
export function extractRegion(
  reader: FileReader,
  file: string,
  tag: string | undefined,
  ranges: string | undefined,
  admits: Admits,
): string {
  const whole = reader.read(file);
  let lines = numberLines(whole);
  if (ranges) lines = selectLines(lines, ranges);
  const tagged = selectTags(lines, tag ?? "**");
  for (const diagnostic of tagDiagnostics(tagged, file)) {
    if (diagnostic.severity === "error") throw new InputError(diagnostic);
    reader.report(diagnostic);
  }
  return withoutRestrictedPassages(tagged.lines, whole, file, admits)
    .map(({ text }) => text)
    .join("\n");
}

/** `{% snippet "path" tag="name" %}`. The path starts at the site folder, or at the file that holds the tag. */
export class SnippetTag extends Tag {
  readonly #parameters = new Parameters(this.name, this.token.args, this.liquid);

  *render(context: Context): Rendering {
    const run = runOf(context);
    const { reader } = run.host;
    const name = (yield* this.#parameters.subject(context)).replaceAll("\\", "/");
    const { tag, tags = tag, lines } = yield* this.#parameters.values(context);
    const [fromRoot, beside] = [path.join(".", name), path.join(path.dirname(this.token.file ?? "."), name)];
    const candidates = name.startsWith("/") ? [fromRoot] : [beside, fromRoot];
    const file = candidates.find((candidate) => reader.exists(candidate));
    if (!file) {
      if (name.startsWith("/")) reader.exists(name);
      const hint = `Looked for ${[...new Set(candidates)].join(" and ")}.`;
      throw new InputError(error("missing-include", `There is no file ${name}`, undefined, hint));
    }
    const admits: Admits = (audiences) => run.admits(audiences);
    const text = dedent(extractRegion(reader, file, stringify(tags) || undefined, stringify(lines), admits));
    // Every line takes the tag's own indentation, so that a snippet stays in its list item.
    const { input, begin } = this.token;
    const before = input.slice(input.lastIndexOf("\n", begin) + 1, begin);
    return before.trim() ? text : text.replace(/\n(?=.)/g, `\n${before}`);
  }
}
