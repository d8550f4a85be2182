import { Context } from "liquidjs";
import { addTo } from "../../../data/add-to.ts";
import type { Data } from "../../../data/yaml.ts";
import type { Rendering } from "../render.ts";
import { type LiquidRun, runOf } from "../run.ts";

/** What an include printed, and all that this depended on besides `site`. */
interface Printed {
  text: string;
  parameters: Data;
  variables: Map<string, unknown>;
  files: string[];
}

/** An include whose parameters differ on each page would only fill the memory. */
const MOST_KEPT = 16;

/** By the lists of pages, of which each set of audiences has its own, and then by the release and the include. */
const kept = new WeakMap<object, Map<string, Printed[]>>();

function fits({ parameters, variables, files }: Printed, given: Data, context: Context): boolean {
  const { gate } = runOf(context).host.reader;
  return (
    Object.keys({ ...parameters, ...given }).every((name) => parameters[name] === given[name]) &&
    [...variables].every(([name, value]) => context.getSync([name]) === value) &&
    !files.some((file) => gate?.refusalOf(file))
  );
}

/** A context of its own, which notes each variable that it takes from the one around it. */
function watching(outer: Context, own: Data, variables: Printed["variables"]): Context {
  const take = (name: string | symbol): unknown => {
    if (typeof name === "symbol" || name === "toLiquid") return undefined;
    variables.set(name, outer.getSync([name]));
    return variables.get(name);
  };
  const globals = new Proxy(
    {},
    {
      get: (_, name) => take(name),
      getOwnPropertyDescriptor: (_, name) => ({ value: take(name), configurable: true }),
    },
  );
  const shared = { liquid: outer.liquid, memoryLimit: runOf(outer) as never };
  return new Context(own, outer.opts, { sync: outer.sync, globals }, shared);
}

/** Gives the text, and the files that it needed, even those that the page had read before. */
function* withFiles({ host: { reader } }: LiquidRun, rendering: Rendering): Rendering<[string, string[]]> {
  const earlier = [...reader.asked];
  reader.asked.clear();
  try {
    return [yield* rendering, [...reader.asked]];
  } finally {
    const all = [...earlier, ...reader.asked];
    reader.asked.clear();
    for (const file of all) reader.asked.add(file);
  }
}

/**
 * `include_cached`, without which a sidebar costs as much on each page as on the first. The plugin gives all pages what
 * the first one got. Here pages come in no fixed order, so a text is used again only where it would come out the same.
 */
export function* includeOnce(
  file: string,
  parameters: Data,
  context: Context,
  render: (inner: Context) => Rendering,
): Rendering {
  const run = runOf(context);
  const { library = run, trace, reader, release } = run.host;
  const byFile = kept.get(library) ?? new Map<string, Printed[]>();
  kept.set(library, byFile);
  const key = `${release}\0${file}`;
  const earlier = byFile.get(key) ?? [];
  const known = !trace && earlier.find((printed) => fits(printed, parameters, context));
  if (known) {
    for (const needed of known.files) reader.asked.add(needed);
    return known.text;
  }
  const [variables, ties] = [new Map<string, unknown>(), run.tiesToPage];
  const inner = watching(context, { site: context.getSync(["site"]), include: parameters }, variables);
  const [text, files] = yield* withFiles(run, render(inner));
  if (run.tiesToPage === ties && !run.dated && earlier.length < MOST_KEPT)
    addTo(byFile, key, { text, parameters, variables, files });
  return text;
}
