import { type Context, Tag } from "liquidjs";
import { error, InputError, warning } from "../../diagnostics/diagnostic.ts";
import { asText } from "../as-text.ts";
import { findTerm, termLink, unknownTerm } from "../terms.ts";
import { isInCode } from "./fences.ts";
import { Parameters } from "./parameters.ts";
import { type Rendering, stringify } from "./render.ts";
import { runOf } from "./run.ts";

/** `{% term "Name" %}`, or `{% term "Name" text="names" %}` to show other words. */
export class TermTag extends Tag {
  readonly #parameters = new Parameters(this.name, this.token.args, this.liquid);

  *render(context: Context): Rendering {
    const { terms, markup } = runOf(context).host;
    const subject = yield* this.#parameters.subject(context);
    const bare = !this.#parameters.quoted && !/[={]/.test(this.token.args);
    const term = bare ? this.token.args : subject;
    const shown = stringify(
      (yield* this.#parameters.values(context)).text ?? /^".*?"\s*,?\s*"(.*)"$/.exec(this.token.args)?.[1] ?? term,
    );
    if (markup === "text") return shown;
    const glossary = terms?.() ?? [];
    if (!findTerm(term, glossary)) throw new InputError(unknownTerm(term, glossary));
    const html = termLink(term, asText(shown));
    return markup === "asciidoc" ? `+++${html}+++` : html;
  }
}

const BASE_URL = String.raw`\{\{[^{}]*\bbaseurl\b[^{}]*\}\}\/?`;
export const AFTER_BASE_URL = new RegExp(`${BASE_URL}$`);
const IN_LINK = new RegExp(String.raw`(?:\]\(|\]: +|\blink:|(?<![\w-])(?:href|src)=["']?)\s*<?(?:${BASE_URL})?$`);

/** Jekyll's `{% link path/page.md %}`. */
export class LinkTag extends Tag {
  readonly #parameters = new Parameters(this.name, this.token.args, this.liquid);
  readonly #before = this.token.input.slice(Math.max(0, this.token.begin - 100), this.token.begin);
  /** There the path is resolved and checked with the page's other links, and all releases share one conversion. */
  readonly #inLink = IN_LINK.test(this.#before) && !isInCode(this.token);

  *render(context: Context): Rendering {
    const run = runOf(context);
    const path = `/${(yield* this.#parameters.subject(context)).replace(/^\//, "")}`;
    if (this.#inLink || !run.host.locate) return path;
    const { href, restricted } = run.host.locate(path);
    if (href) return AFTER_BASE_URL.test(this.#before) ? href.slice(run.host.baseUrl?.length) : href;
    if (restricted) {
      const hint = "Wrap the tag in {% if_audience %}.";
      throw new InputError(
        error("broken-link", `${path} is restricted, so this edition does not have it`, undefined, hint),
      );
    }
    run.report(
      warning(
        "broken-link",
        `{% link %} finds no page or file ${path}`,
        undefined,
        "Give its path from the folder of the site's pages.",
      ),
    );
    return path;
  }
}
