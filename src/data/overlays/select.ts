import { JSONPathEnvironment, JSONPathError, JSONPathQuery, type JSONValue } from "json-p3";
import { error, InputError, type Place } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { isData } from "../yaml.ts";

export interface Selected {
  value: unknown;
  /** The keys and indexes that lead to it. */
  location: (string | number)[];
}

// A generated schema may nest deeper than the library's default of 50.
const environment = new JSONPathEnvironment({ maxRecursionDepth: 1000 });

/** The parts of some data that an RFC 9535 query names, each once. Throws `bad-overlay`. */
export function select(query: string, data: unknown, place: Place): Selected[] {
  try {
    const { nodes } = environment.query(query.trim(), data as JSONValue);
    return [...new Map(nodes.map((node) => [JSON.stringify(node.location), node])).values()];
  } catch (thrown) {
    if (!(thrown instanceof JSONPathError || thrown instanceof RangeError)) throw thrown;
    const message = `${query} is not JSONPath that Stemma can use: ${thrown.message.replace(/ \('.*/s, "")}`;
    const hint = "Start with $, and put a key that has signs in brackets, as in $.paths['/jobs'].get.";
    throw new InputError(error("bad-overlay", message, place, hint));
  }
}

/** Says at which step a query that selects nothing loses its way. */
export function explainMiss(query: string, data: unknown): string {
  const { segments } = environment.compile(query.trim());
  const upTo = (end: number): JSONPathQuery => new JSONPathQuery(environment, segments.slice(0, end));
  const lost = segments.findIndex((_, at) => !upTo(at + 1).match(data as JSONValue));
  const [selector] = segments[lost]?.selectors ?? [];
  const keys = upTo(lost)
    .query(data as JSONValue)
    .values()
    .flatMap((value) => (isData(value) ? Object.keys(value) : []));
  const name = selector && "name" in selector ? String(selector.name) : undefined;
  const advice = (name && didYouMean(name, keys)) ?? "If the product has dropped it, remove this action.";
  return `${upTo(lost)} has no ${name ?? "such item"}. ${advice}`;
}
