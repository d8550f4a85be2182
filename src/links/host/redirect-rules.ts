import { decodePath, encodePath } from "../../data/urls.ts";

export interface Rule {
  from: string;
  to: string;
  status: number;
  /** It holds even where the site has a file. */
  forced: boolean;
  /** The parameters that a request must have, each with its value or a `:placeholder`. */
  query: Record<string, string>;
}

interface Matcher extends Rule {
  order: number;
  pattern: string[];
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

/** A rule with parameters matches a request that has those and no others. Adds their placeholders to `values`. */
function matchQuery({ query: wanted }: Rule, query: string, values: Map<string, string>): boolean {
  const names = Object.keys(wanted);
  if (names.length === 0) return true;
  const given = new URLSearchParams(query);
  for (const [name, value] of Object.entries(wanted)) {
    const sent = given.get(name);
    if (sent === null || (!value.startsWith(":") && value !== sent)) return false;
    values.set(value, sent);
  }
  return new Set(given.keys()).size === names.length;
}

/** Redirect rules, as Netlify follows them: a slash at the end does not count, and the first rule that matches wins. */
export class RedirectRules {
  readonly #exact = new Map<string, Matcher>();
  readonly #patterns: Matcher[] = [];

  /** A rule that names a host holds only if that is `origin`. */
  constructor(rules: readonly Rule[], origin: string) {
    for (const [order, rule] of rules.entries()) {
      const from = origin && rule.from.startsWith(`${origin}/`) ? rule.from.slice(origin.length) : rule.from;
      if (/^https?:/i.test(from)) continue;
      const matcher = { ...rule, order, pattern: segmentsOf(decodePath(from)) };
      const key = matcher.pattern.join("/");
      if (/\/:|\*$/.test(from) || Object.keys(rule.query).length > 0) this.#patterns.push(matcher);
      else if (!this.#exact.has(key)) this.#exact.set(key, matcher);
    }
  }

  at(path: string, query = ""): Rule | undefined {
    const segments = segmentsOf(path);
    const exact = this.#exact.get(segments.join("/"));
    for (const rule of this.#patterns) {
      if (exact && exact.order < rule.order) break;
      const values = match(rule.pattern, segments);
      if (!values || !matchQuery(rule, query, values)) continue;
      const filled = (name: string): string => (values.has(name) ? encodePath(values.get(name) ?? "") : name);
      return { ...rule, to: rule.to.replace(/:[a-z]\w*/gi, filled) };
    }
    return exact;
  }

  /** Whether this query changes where a path leads. */
  readsQuery(path: string, query: string): boolean {
    return Object.keys(this.at(path, query)?.query ?? {}).length > 0;
  }
}
