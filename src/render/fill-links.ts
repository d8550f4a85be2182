import { decodeHTML } from "entities";
import { decodePath, splitUrl } from "../data/urls.ts";
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { withoutHtml } from "../markup/as-text.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import { type HtmlParts, mapSrcset, TITLE_OF_TARGET } from "../markup/html/link-slots.ts";
import { plainText } from "../markup/html/plain-text.ts";
import { renderMarkdown } from "../markup/markdown/render.ts";
import { findTerm, TERM_SCHEME, type Term, unknownTerm } from "../markup/terms.ts";
import type { HiddenPage, Page } from "../plan/plan.ts";
import type { Resolved, UrlResolver } from "./resolve-url.ts";

export interface PageLink extends Resolved {
  /** The URL in the converted HTML, before it was resolved. */
  written: string;
  /** Its page's title, where that is the link's text. */
  shownTitle?: string;
}

export interface FilledHtml {
  html: string;
  links: PageLink[];
  /** Each still needs the place where `written` stands. */
  problems: { written: string; diagnostic: Diagnostic }[];
}

export interface Glossary {
  terms: () => Term[];
  href?: string;
  /** Runs the Liquid in a definition. */
  expand: (definition: string) => Promise<string>;
}

/** Stands for a restricted page's title or address. */
const UNNAMED = "another page";

export function linkTextOf(page?: Page): string | undefined {
  return page?.linkText ?? page?.title;
}

/** Whether a link's text is only its address, as in `<https://…>` and `link:/a/[]`. A plain word is the writer's own. */
function spellsPath(words: string, path = ""): boolean {
  const [shown] = splitUrl(decodeHTML(words).trim());
  return /[/.]/.test(shown) && decodePath(path).endsWith(decodePath(shown));
}

function restrictedLink(written: string, { restrictedTo }: HiddenPage): Diagnostic {
  const message = `${splitUrl(written)[0]} is restricted to ${restrictedTo.join(", ")}, so this edition does not have it`;
  const hint = `Wrap the link in {% if_audience ${restrictedTo.join(", ")} %}, or in AsciiDoc in ifdef::audience-${restrictedTo[0]}[].`;
  return error("broken-link", message, undefined, hint);
}

/** The HTML around a term's words: its link, and the definition that shows on hover and focus. */
async function frameTerm(term: Term, glossary: Glossary, number: number): Promise<[string, string]> {
  const { html } = renderMarkdown(await glossary.expand(withoutHtml(term.definition)));
  const definition = escapeHtml(plainText(html).replace(/\s+/g, " "));
  const id = `definition-${number}`;
  const target = glossary.href ? `href="${escapeHtml(`${glossary.href}#${term.id}`)}"` : 'tabindex="0"';
  return [
    `<span class="term"><a ${target} aria-describedby="${id}">`,
    `</a><span class="term-definition" role="tooltip" id="${id}" data-pagefind-ignore>${definition}</span></span>`,
  ];
}

/** Closes the open URLs of converted HTML for one page. A link to a restricted page becomes plain text. */
export async function fillLinks(parts: HtmlParts, resolver: UrlResolver, glossary: Glossary): Promise<FilledHtml> {
  const filled: FilledHtml = { html: "", links: [], problems: [] };
  let title = "";
  /** The link that `title` is for. */
  let titled: PageLink | undefined;
  /** Replaces the next `</a>`. */
  let closing: string | undefined;
  let terms = 0;
  /** The path of the restricted page that the open link led to, which its text may spell out. */
  let secretPath: string | undefined;

  function resolve(written: string, inMarkdown?: boolean): Resolved {
    const resolved = resolver.resolve(written, inMarkdown);
    filled.links.push({ ...resolved, written });
    if (resolved.refusal) filled.problems.push({ written, diagnostic: resolved.refusal.diagnostic });
    if (resolved.hidden?.reason === "audience")
      filled.problems.push({ written, diagnostic: restrictedLink(written, resolved.hidden) });
    return resolved;
  }

  function showTitle(): string {
    if (titled) titled.shownTitle = linkTextOf(titled.page);
    return escapeHtml(title);
  }

  for (const part of parts) {
    if (typeof part === "string") {
      let text = part.includes(TITLE_OF_TARGET) ? part.replaceAll(TITLE_OF_TARGET, showTitle) : part;
      if (secretPath)
        text = text.replace(/^[^<]*(?=<\/a>)/, (words) => (spellsPath(words, secretPath) ? UNNAMED : words));
      secretPath = undefined;
      if (closing !== undefined && text.includes("</a>")) {
        text = text.replace("</a>", () => closing ?? "");
        closing = undefined;
      }
      filled.html += text;
    } else if (part.role === "srcset") {
      filled.html += part.before + escapeHtml(mapSrcset(part.url, (url) => resolve(url).href)) + part.after;
    } else if (part.role === "link" && part.url.startsWith(TERM_SCHEME)) {
      const name = decodePath(part.url.slice(TERM_SCHEME.length));
      const term = findTerm(name, glossary.terms());
      if (!term) filled.problems.push({ written: part.url, diagnostic: unknownTerm(name, glossary.terms()) });
      const [before, after] = term ? await frameTerm(term, glossary, ++terms) : ["", ""];
      filled.html += before;
      closing = after;
    } else {
      const { href, page, hidden, dead, text } = resolve(part.url, part.inMarkdown);
      titled = filled.links.at(-1);
      const restricted = hidden?.reason === "audience";
      title = restricted ? UNNAMED : (text ?? linkTextOf(page) ?? part.url);
      if (restricted && part.role === "link") [closing, secretPath] = ["", splitUrl(part.url)[0]];
      else if (dead) filled.html += part.before.replace(/ \w+="$/, "") + part.after.slice(1);
      else filled.html += part.before + (restricted ? "" : escapeHtml(href)) + part.after;
    }
  }
  return filled;
}
