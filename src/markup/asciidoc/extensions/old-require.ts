// An extension may require Asciidoctor. It must get Stemma's copy, whatever version the site has installed, or none.

import Module from "node:module";
import * as core from "@asciidoctor/core";
import { OldWay } from "./advice.ts";
import { runningCalls } from "./deferred.ts";
import { type Loose, PROCESSORS } from "./old-api.ts";

/** Adds processors to the registry that is its `this`. */
export type Group = (this: object, registry: object) => unknown;

const IS_ASCIIDOCTOR = /^(@asciidoctor\/core|asciidoctor(\.js)?)$/;

/** Takes what the code that is running registers for all documents, which would otherwise outlive its site. */
let registered: Group[] | undefined;

/** Version 2 called `postConstruct` on a new processor, which could use the methods of a registration's `this`. */
function classMaker(kind: string): (...args: unknown[]) => new (...args: unknown[]) => object {
  return (...args) =>
    class extends (core.Extensions as Loose)[`create${kind}`](...args) {
      constructor(...given: unknown[]) {
        super(...given);
        const { process: _, handles: __, ...dsl } = PROCESSORS[kind].DSL;
        Object.assign(this, dsl).postConstruct?.();
      }
    };
}

const Extensions: Loose = {
  ...core.Extensions,
  register: (...args: unknown[]) => registered?.push(args.at(-1) as Group),
};
for (const kind of Object.keys(PROCESSORS)) {
  const create = classMaker(kind);
  Extensions[`create${kind}`] = create;
  Extensions[`new${kind}`] = (...args: unknown[]) => new (create(...args))();
}

const deferred =
  (name: string, call: (text: string, options?: object) => unknown) => (text: unknown, options?: object) => {
    const calls = runningCalls();
    const given = calls?.asText(text) ?? text;
    const job = () => call((calls?.fill(given) ?? given) as string, options);
    return calls ? calls.defer(name, job) : job();
  };

const refusing = (what: string, advice: string) => ({
  register(): never {
    throw new OldWay(`It registers a ${what} for an earlier version`, advice);
  },
});

const current = { ...core, Extensions, convert: deferred("convert", core.convert), load: deferred("load", core.load) };
const earlier = {
  ...current,
  ConverterFactory: refusing(
    "converter",
    "Export its functions by node name, and list the module under asciidoc.templates.",
  ),
  SyntaxHighlighter: refusing("syntax highlighter", "Remove it, since Stemma highlights code itself."),
  Inline: class extends core.Inline {
    static create = (...args: ConstructorParameters<typeof core.Inline>) => new core.Inline(...args);
  },
};
/** Versions 2 and 3 export a function that gives the library, and version 4 the library itself. */
const exported = Object.assign(() => earlier, current);

/** Runs an extension's code, and adds to `groups` those that it registers with Asciidoctor itself. */
export function withOwnAsciidoctor<T>(code: () => T, groups: Group[]): T {
  // Node has no public way to answer `require` before version 22.
  const loader = Module as unknown as { _load: (name: string, ...more: unknown[]) => unknown };
  const [load, outer] = [loader._load, registered];
  const restore = (): void => {
    [loader._load, registered] = [load, outer];
  };
  loader._load = (name, ...more) => (IS_ASCIIDOCTOR.test(name) ? exported : load.call(loader, name, ...more));
  registered = groups;
  let result: T | undefined;
  try {
    result = code();
    return result instanceof Promise ? (result.finally(restore) as T) : result;
  } finally {
    if (!(result instanceof Promise)) restore();
  }
}
