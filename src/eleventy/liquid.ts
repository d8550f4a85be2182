import { type Context, evalToken, type Liquid, Tag, type Token, Tokenizer } from "liquidjs";
import { error, InputError, messageOf } from "../diagnostics/diagnostic.ts";
import { asksForRetry } from "../markup/liquid/explain.ts";
import type { FilterCall } from "../markup/liquid/filters.ts";
import { PairedTag } from "../markup/liquid/paired-tag.ts";
import { type Rendering, renderTemplates } from "../markup/liquid/render.ts";
import type { CodeNames } from "../render/stand-ins.ts";
import type { Callback, EleventyConfig } from "./config.ts";

/**
 * Eleventy has a `slugify` of its own, and adding a configuration file must not change a site's slugs.
 * It is told from the site's by the wrapper that it shares with `slug`.
 */
function isEleventysSlugify(name: string, filters: Record<string, Callback>): boolean {
  const textOf = (one: string): string => String(filters[one]?.__eleventyInternal?.callback ?? filters[one]);
  return name === "slugify" && textOf("slugify") === textOf("slug");
}

function argumentsOf(written: string): Token[] {
  const tokenizer = new Tokenizer(written);
  const values: Token[] = [];
  for (let value = tokenizer.readValue(); value; value = tokenizer.readValue()) {
    values.push(value);
    tokenizer.skipBlank();
    if (tokenizer.peek() === ",") tokenizer.advance();
  }
  return values;
}

/** Calls a site's function with the `this` that Eleventy would give it. */
function* call(
  name: string,
  callback: Callback,
  context: Context,
  values: unknown[],
  more?: object,
): Rendering<unknown> {
  const self = { ...more, ctx: context, page: context.getSync(["page"]), eleventy: context.getSync(["eleventy"]) };
  try {
    return yield callback.apply(self, values);
  } catch (thrown) {
    if (asksForRetry(thrown)) throw thrown;
    const hint = "It comes from the site's Eleventy configuration. Check it, and what this line passes to it.";
    throw new InputError(error("bad-liquid", `${name} failed: ${messageOf(thrown)}`, undefined, hint));
  }
}

function* evaluate(tokens: Token[], context: Context): Rendering<unknown[]> {
  const values: unknown[] = [];
  for (const token of tokens) values.push(yield evalToken(token, context));
  return values;
}

/** The filters and tags that `addSiteLiquid` adds. */
export function liquidNamesOf({ liquid: added }: EleventyConfig): Pick<CodeNames, "filters" | "tags"> {
  return {
    filters: Object.keys(added.filters).filter((name) => !isEleventysSlugify(name, added.filters)),
    tags: Object.keys({ ...added.shortcodes, ...added.pairedShortcodes, ...added.tags }),
  };
}

/** Gives Stemma's Liquid the filters, shortcodes and tags of an Eleventy configuration. */
export function addSiteLiquid(liquid: Liquid, { liquid: added, libraryAmendments }: EleventyConfig): void {
  for (const [name, callback] of Object.entries(added.filters)) {
    if (isEleventysSlugify(name, added.filters)) continue;
    liquid.registerFilter(name, function (this: FilterCall, ...values: unknown[]) {
      return call(name, callback, this.context, values, this);
    });
  }
  for (const [name, callback] of Object.entries(added.shortcodes)) {
    class Shortcode extends Tag {
      readonly #arguments = argumentsOf(this.token.args);

      *render(context: Context): Rendering<unknown> {
        return yield* call(name, callback, context, yield* evaluate(this.#arguments, context));
      }
    }
    liquid.registerTag(name, Shortcode);
  }
  for (const [name, callback] of Object.entries(added.pairedShortcodes)) {
    class PairedShortcode extends PairedTag {
      readonly #arguments = argumentsOf(this.token.args);

      *render(context: Context): Rendering<unknown> {
        const values = yield* evaluate(this.#arguments, context);
        return yield* call(name, callback, context, [yield* renderTemplates(this.body, context), ...values]);
      }
    }
    liquid.registerTag(name, PairedShortcode);
  }
  for (const [name, create] of Object.entries(added.tags)) liquid.registerTag(name, create(liquid));
  for (const amend of libraryAmendments.liquid ?? []) amend(liquid);
}
