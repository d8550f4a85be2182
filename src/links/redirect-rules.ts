import { decodePath } from "../data/urls.ts";

export interface RedirectAnswer {
  to: string;
  status: number;
  /** It holds even where the site has a file. */
  forced: boolean;
}

function segmentsOf(path: string): string[] {
  return path.split("/").filter(Boolean);
}

/** The values of a rule's `:placeholders` and its `*`, if it matches. */
function match(pattern: string[], path: string[]): Map<string, string> | undefined {
  const values = new Map<string, string>();
  for (const [at, wanted] of pattern.entries()) {
    const segment = path[at];
    if (wanted.endsWith("*") && at === pattern.length - 1) {
      const rest = path.slice(at).join("/");
      return rest.startsWith(wanted.slice(0, -1)) ? values.set(":splat", rest.slice(wanted.length - 1)) : undefined;
    }
    if (segment === undefined || (!wanted.startsWith(":") && wanted !== segment)) return undefined;
    values.set(wanted, segment);
  }
  return path.length === pattern.length ? values : undefined;
}

/** A `_redirects` file, as Netlify and Cloudflare Pages read it: the first rule that matches wins. */
export class RedirectRules {
  readonly #exact = new Map<string, RedirectAnswer & { order: number }>();
  readonly #patterns: (RedirectAnswer & { order: number; from: string[] })[] = [];

  constructor(text: string) {
    for (const [order, line] of text.split(/\r\n?|\n/).entries()) {
      const [written = "", to, code = "301", condition] = line
        .replace(/(^|\s)#.*/, "")
        .trim()
        .split(/\s+/);
      // A rule for one host, query, country or role does not hold for every reader.
      if (!written.startsWith("/") || !to || condition || !/^\d{3}!?$/.test(code)) continue;
      const rule = { to, status: Number.parseInt(code, 10), forced: code.endsWith("!"), order };
      const from = segmentsOf(decodePath(written));
      if (/\/:|\*$/.test(written)) this.#patterns.push({ ...rule, from });
      else if (!this.#exact.has(from.join("/"))) this.#exact.set(from.join("/"), rule);
    }
  }

  at(path: string): RedirectAnswer | undefined {
    const segments = segmentsOf(path);
    const exact = this.#exact.get(segments.join("/"));
    for (const rule of this.#patterns) {
      if (exact && exact.order < rule.order) break;
      const values = match(rule.from, segments);
      if (values) return { ...rule, to: rule.to.replace(/:[a-z]\w*/gi, (name) => values.get(name) ?? name) };
    }
    return exact;
  }
}
