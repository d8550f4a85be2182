import { LiquidError, type Token } from "liquidjs";
import { type Diagnostic, error, InputError, messageOf } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { isInCode } from "./fences.ts";

export const RAW_HINT = "If this is a code sample, wrap it in {% raw %} and {% endraw %}.";
export const CURLY_QUOTES = /[“”‘’„]/;

const GITBOOK_TAGS = new Map([
  ["hint", "This is GitBook's tag. Write {% note %} … {% endnote %}, or tip, warning or danger."],
  ["code", 'This is GitBook\'s tag. Put the title on the fence: ```js title="a.js".'],
  ...["content-ref", "embed", "file"].map((name) => [name, "This is GitBook's tag. Write a Markdown link."] as const),
  ...["stepper", "step"].map((name) => [name, "This is GitBook's tag. Write a numbered list."] as const),
]);

export function curlyQuotes(): InputError {
  return new InputError(
    error("bad-liquid", "This Liquid tag has curly quotes", undefined, "Use straight quotes: \" or '."),
  );
}

/** Eleventy throws this when a page shows another's content too early, and renders the page again later. */
export function asksForRetry(thrown: unknown): boolean {
  const cause = LiquidError.is(thrown) ? thrown.originalError : thrown;
  return cause instanceof Error && cause.constructor.name === "TemplateContentPrematureUseError";
}

/** The innermost token that an error names. */
export function tokenOf(thrown: unknown): Token | undefined {
  return LiquidError.is(thrown) ? thrown.token : undefined;
}

/** Puts LiquidJS's error in a writer's words. The caller adds the place. */
export function explainLiquidError(thrown: unknown, token: Token, tags: string[]): Diagnostic {
  const cause = LiquidError.is(thrown) ? (thrown.originalError ?? thrown) : thrown;
  if (cause instanceof InputError) return cause.diagnostic;
  const message = messageOf(cause).replace(/(, file:.*)?, line:\d+, col:\d+$/s, "");
  if (cause instanceof RangeError) return error("too-large", `This Liquid is too large: ${message}`);
  const say = (text: string, hint?: string): Diagnostic =>
    error("bad-liquid", text, undefined, isInCode(token) ? RAW_HINT : hint);

  const [, unknown] = /^tag "(.*)" not found/.exec(message) ?? [];
  if (unknown && /^(end|else$|elsif$|when$)/.test(unknown)) {
    return say(`{% ${unknown} %} matches no open tag`, "Remove it, or check the tag that it should close.");
  }
  if (unknown) {
    const hint =
      GITBOOK_TAGS.get(unknown) ??
      didYouMean(unknown, tags) ??
      "Add the tag in eleventy.config.js, or wrap the text in {% raw %}.";
    return say(`There is no Liquid tag named ${unknown}`, hint);
  }
  const [, unclosed] = /^(?:tag \{%-?\s*(?=\w)|(?=raw ))(\w+).* not closed/s.exec(message) ?? [];
  if (unclosed) return error("bad-liquid", `{% ${unclosed} %} is not closed`, undefined, `Add {% end${unclosed} %}.`);
  if (/^output .* not closed/s.test(message))
    return say("This {{ is not closed", "Add }}, or wrap the text in {% raw %}.");
  if (/^tag .* not closed/s.test(message))
    return say("This {% is not closed", "Add %}, or wrap the text in {% raw %}.");
  return say(`This is not valid Liquid: ${message}`, "If it is meant as text, wrap it in {% raw %} and {% endraw %}.");
}
