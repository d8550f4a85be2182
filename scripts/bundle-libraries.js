// A library that the code imports from devDependencies is bundled into dist/libraries/, and its imports are pointed
// there. A site then installs only the parts that Stemma uses, without their sources, types and second copies.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { entryOf, FOR_NODE } from "./bundle-options.js";
import { writeLicences } from "./licences.js";

const outdir = "dist/libraries";
const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const isBundled = (specifier) => Object.hasOwn(devDependencies, /^(@[^/]+\/)?[^/]*/.exec(specifier)[0]);

/** tsc writes each import of a library on one line. */
const IMPORT = /(^(?:import|export) (.*) from |\bimport\()"([^"]+)"/gm;
const compiled = readdirSync("dist", { recursive: true }).map((file) => path.join("dist", file));

/** The exports that an import names. One that takes the whole module needs them all. */
async function namesIn(clause, specifier) {
  if (!clause || clause.includes("*")) return Object.keys(await import(specifier));
  const named = /\{(.*)\}/.exec(clause)?.[1].match(/(?<=^\s*|,\s*)[\w$]+/g) ?? [];
  return clause.startsWith("{") ? named : ["default", ...named];
}

const used = new Map();
for (const file of compiled.filter((name) => name.endsWith(".js"))) {
  const code = readFileSync(file, "utf8");
  const imports = [...code.matchAll(IMPORT)].filter(([, , , specifier]) => isBundled(specifier));
  for (const [, , clause, specifier] of imports)
    used.set(specifier, new Set([...(used.get(specifier) ?? []), ...(await namesIn(clause, specifier))]));
  const folder = path
    .relative(path.dirname(file), outdir)
    .replaceAll(path.sep, "/")
    .replace(/^(?!\.)/, "./");
  const pointed = (whole, start, _, specifier) =>
    isBundled(specifier) ? `${start}"${folder}/${entryOf(specifier)}.js"` : whole;
  if (imports.length > 0) writeFileSync(file, code.replace(IMPORT, pointed));
}

// No public type is made of a bundled library's, but the files that declare them import some.
for (const file of compiled.filter((name) => name.endsWith(".d.ts"))) {
  const types = readFileSync(file, "utf8");
  const usesBundled = (line) => [...line.matchAll(IMPORT)].some(([, , , specifier]) => isBundled(specifier));
  const marked = types.replace(/^.*import.*$/gm, (line) => (usesBundled(line) ? `// @ts-ignore\n${line}` : line));
  if (marked !== types) writeFileSync(file, marked);
}

/** Each entry exports only what is used, so that the rest of its library is dropped. */
const usedParts = {
  name: "used-parts",
  setup(bundler) {
    bundler.onResolve({ filter: /^used:/ }, ({ path: entry }) => ({ path: entry.slice(5), namespace: "used" }));
    bundler.onLoad({ filter: /./, namespace: "used" }, ({ path: specifier }) => ({
      contents: `export { ${[...used.get(specifier)].join(", ")} } from "${specifier}";`,
      resolveDir: process.cwd(),
    }));
  },
};

const { metafile } = await build({
  ...FOR_NODE,
  entryPoints: Object.fromEntries([...used.keys()].map((specifier) => [entryOf(specifier), `used:${specifier}`])),
  outdir,
  chunkNames: "parts/[name]-[hash]",
  splitting: true,
  format: "esm",
  // A bundled CommonJS library still requires Node's own modules.
  banner: {
    js: 'import { createRequire as newRequire } from "node:module";\nconst require = newRequire(import.meta.url);',
  },
  plugins: [...FOR_NODE.plugins, usedParts],
});
writeLicences(metafile, outdir);
