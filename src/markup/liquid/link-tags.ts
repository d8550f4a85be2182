import { type Context, Tag } from "liquidjs";
import { InputError } from "../../diagnostics/diagnostic.ts";
import { asText } from "../as-text.ts";
import { findTerm, termLink, unknownTerm } from "../terms.ts";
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

/** Jekyll's `{% link path/page.md %}`. The path becomes a URL when the page's links are resolved. */
export class LinkTag extends Tag {
  readonly #parameters = new Parameters(this.name, this.token.args, this.liquid);

  *render(context: Context): Rendering {
    return `/${(yield* this.#parameters.subject(context)).replace(/^\//, "")}`;
  }
}
