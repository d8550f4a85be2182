// Finds what a site's own modules import without running them, so that a build which runs none still sees a change.

import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { digest } from "./digest.ts";
import { PACKAGE_ROOT } from "./package.ts";
import { isInside, statOf } from "./paths.ts";

export const SCRIPT = /\.[cm]?[jt]s$/i;
/** What a module is likely to read beside its imports. A log that it writes must not count. */
const DATA = /\.(json[c5]?|ya?ml|toml|[ct]sv|html|svg|xml|adoc|liquid|njk)$/i;
const IMPORT = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;
/** Any text that looks like a path, up to the first part that is computed. */
const PATH = /["'`](\.\.?\/[^"'`$\n]*|[\w./-]+\.\w+(?=["'`]))(\$\{|["'`]\s*\+)?/g;
const ENDINGS = ["", ".js", ".ts", ".mjs", ".mts", ".cjs", ".cts", ".json", "/index.js", "/index.ts"];

export const isInstalled = (file: string): boolean => file.split(/[\\/]/).includes("node_modules");

function fileAt(stem: string): string[] {
  // TypeScript names a module by what it compiles to.
  const candidates = [...ENDINGS.map((ending) => stem + ending), stem.replace(/\.([cm]?)js$/, ".$1ts")];
  const found = candidates.find((file) => (SCRIPT.test(file) || DATA.test(file)) && statOf(file)?.isFile());
  return found ? [found] : [];
}

function filesIn(folder: string): string[] {
  const names = statOf(folder)?.isDirectory() ? readdirSync(folder) : [];
  return names.flatMap((name) => fileAt(path.join(folder, name)));
}

/** A package's main module and its `package.json`, whose version stands for the rest of one that is installed. */
export function packageFiles(specifier: string, importer: string): string[] {
  if (isBuiltin(specifier)) return [];
  const { resolve } = createRequire(importer);
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? "";
  const manifests = (resolve.paths(specifier) ?? []).flatMap((folder) =>
    fileAt(path.join(folder, name, "package.json")),
  );
  const manifest = manifests.slice(0, 1).map((file) => realpathSync(file));
  try {
    return [...manifest, resolve(specifier)];
  } catch {
    // A package that can only be imported has no main module for `require`.
    return manifest;
  }
}

function namedIn(module: string, text: string, root: string): string[] {
  const folder = path.dirname(module);
  const paths = [...text.matchAll(PATH)].flatMap(([, written = "", computed]) => {
    const name = written.replace(/[?#].*/, "");
    if (computed) return filesIn(path.resolve(folder, name.replace(/[^/]*$/, "")));
    return [folder, root].flatMap((base) => fileAt(path.resolve(base, name)));
  });
  const packages = [...text.matchAll(IMPORT)].flatMap(([, specifier = ""]) =>
    /^\.|:|\s/.test(specifier) ? [] : packageFiles(specifier, module),
  );
  return [...paths, ...packages];
}

/** The real paths of some modules and of all that they import, each with a digest of its content. */
export function moduleGraph(modules: readonly string[], root: string): Map<string, string> {
  const graph = new Map<string, string>();
  const waiting = [...modules];
  for (const named of waiting) {
    try {
      const file = realpathSync(named);
      if (graph.has(file) || isInside(path.join(PACKAGE_ROOT, "dist"), file)) continue;
      const bytes = readFileSync(file);
      graph.set(file, digest(bytes));
      if (isInstalled(file)) continue;
      // A linked package is someone's work in progress, and its `exports` name its modules.
      const isLinked = path.basename(file) === "package.json" && ![root, PACKAGE_ROOT].includes(path.dirname(file));
      if (SCRIPT.test(file) || isLinked) waiting.push(...namedIn(file, bytes.toString(), root));
    } catch {
      // Whoever loads the module reports why it cannot be read.
    }
  }
  return graph;
}
