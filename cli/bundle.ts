// The command runs from one script, since Node takes far longer over 400 small modules. With the code that V8 compiled
// for that script when the package was built, it starts a third of a second sooner again.

import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { isMainThread } from "node:worker_threads";

/** What each process or thread starts with. `scripts/bundle-command.js` lists them. */
interface Entries {
  program(): Promise<typeof import("./program.ts")>;
  worker(): Promise<unknown>;
  buildProcess(): Promise<unknown>;
}

const BUNDLE = new URL("../bundle/command/stemma.cjs", import.meta.url);

/** Compiled code fits one build of Node only. Any other compiles the script as it goes. */
export const CODE_CACHE: URL = new URL(`${process.version}-${process.platform}-${process.arch}.v8`, BUNDLE);

// Node 20 optimizes code so eagerly that its compiler takes the cores from a build's own threads.
if (isMainThread && process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=1500000");

function readCodeCache(): Buffer | undefined {
  try {
    return readFileSync(CODE_CACHE);
  } catch {
    return undefined;
  }
}

const resolve = (specifier: string): string =>
  specifier.startsWith(".") ? new URL(specifier, BUNDLE).href : import.meta.resolve(specifier);

/** A library is loaded as its ES module, which is the copy that a site's own code imports. */
function requireModule(specifier: string): unknown {
  return createRequire(BUNDLE)(isBuiltin(specifier) ? specifier : fileURLToPath(resolve(specifier)));
}

export const script: Script = new Script(readFileSync(BUNDLE, "utf8"), {
  filename: fileURLToPath(BUNDLE),
  cachedData: readCodeCache(),
});

export const entries: Entries = script.runInThisContext()(
  { exports: {} },
  requireModule,
  { url: BUNDLE.href, resolve },
  (specifier: string) => import(resolve(specifier)),
);
