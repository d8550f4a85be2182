import { type Diagnostic, error, warning } from "../../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../../diagnostics/suggest.ts";

const supply = (call: string): string => `If a Ruby plugin gives it, supply it in eleventy.config.js with ${call}.`;

export function missingTag(name: string, known: string[]): Diagnostic {
  const words = known.filter((one) => /^\w/.test(one));
  const hint = [didYouMean(name, words, 1), supply(`addShortcode("${name}", …), or addPairedShortcode for a block`)];
  const message = `There is no Liquid tag named ${name}, so the pages are written without it`;
  return error("missing-plugin", message, undefined, hint.filter(Boolean).join(" "));
}

export function missingFilter(name: string, known: string[]): Diagnostic {
  const hint = [didYouMean(name, known, 1), supply(`addFilter("${name}", …)`)];
  const message = `There is no Liquid filter named ${name}, so its input is printed as it is`;
  return warning("missing-plugin", message, undefined, hint.filter(Boolean).join(" "));
}
