// An extension may require Asciidoctor. It must get Stemma's copy, whatever version the site has installed, or none.
// It may also reach Asciidoctor through `Opal`, the runtime of the earlier versions.

import Module from "node:module";
import * as core from "@asciidoctor/core";
import { isData } from "../../../data/yaml.ts";
import { OldWay } from "./advice.ts";
import { runningCalls } from "./deferred.ts";
import { type Loose, PROCESSORS } from "./old-api.ts";

/** Adds processors to the registry that is its `this`. */
export type Group = (this: object, registry: object) => unknown;

const IS_ASCIIDOCTOR = /^(@asciidoctor\/core|asciidoctor(\.js)?)$/;
/** An `import` of version 2 comes by its path. */
const IS_ITS_FILE = /node_modules.@asciidoctor.core.dist.node.asciidoctor\.js$/;
const IS_OPAL = /^(@asciidoctor\/|asciidoctor-)?opal-runtime$/;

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

const ofOpal: Loose = {
  Asciidoctor: earlier,
  nil: null,
  hash: (...given: unknown[]) =>
    isData(given[0])
      ? given[0]
      : Object.fromEntries(given.flatMap((key, at) => (at % 2 ? [] : [[key, given[at + 1]]]))),
  hash2: (_keys: string[], map: object) => map,
};
const Opal: Loose = new Proxy(ofOpal, {
  get(known, name) {
    if (name in known || typeof name === "symbol") return Reflect.get(known, name);
    throw new ReferenceError(`Opal.${name} is not defined`);
  },
});

/** A real Opal takes any global of that name for itself, so this one is there only while an extension's code runs. */
function withOpal<T>(code: () => T): T {
  if ("Opal" in globalThis) return code();
  Object.assign(globalThis, { Opal });
  try {
    return code();
  } finally {
    Reflect.deleteProperty(globalThis, "Opal");
  }
}

/** Gives the function that undoes it. Node has no public way to answer `require` before version 22. */
function answerRequire(groups: Group[]): () => void {
  const loader = Module as unknown as {
    _load: (name: string, ...more: unknown[]) => unknown;
    _cache: Record<string, { exports: unknown }>;
  };
  const [load, outer] = [loader._load, registered];
  loader._load = (name, ...more) => {
    if (IS_ITS_FILE.test(name) && loader._cache[name]) {
      // An `import` takes the exports from the module that it has put in the cache.
      loader._cache[name].exports = exported;
      delete loader._cache[name];
    }
    if (IS_ASCIIDOCTOR.test(name) || IS_ITS_FILE.test(name)) return exported;
    return IS_OPAL.test(name) ? { Opal } : withOpal(() => load.call(loader, name, ...more));
  };
  registered = groups;
  return () => {
    [loader._load, registered] = [load, outer];
  };
}

/** Runs an extension's code, and adds to `groups` those that it registers with Asciidoctor itself. */
export function withOwnAsciidoctor<T>(code: () => T, groups: Group[] = []): T {
  const restore = answerRequire(groups);
  try {
    return withOpal(code);
  } finally {
    restore();
  }
}

/** The same for the loading of a module. */
export function importWithOwnAsciidoctor<T>(importing: () => Promise<T>, groups: Group[]): Promise<T> {
  const restore = answerRequire(groups);
  return importing().finally(restore);
}
