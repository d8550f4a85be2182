// Bundles the command with the libraries that every build loads. Node takes far longer over 400 small modules.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";

// As deep as dist/src/files/, from where the code finds the package's root.
const outdir = "dist/bundle/command";

const { metafile } = await build({
  entryPoints: {
    program: "dist/cli/program.js",
    worker: "dist/src/pipeline/worker.js",
    "build-process": "dist/src/serve/build-process.js",
  },
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  mainFields: ["module", "main"],
  metafile: true,
  banner: {
    js: 'import { createRequire as newRequire } from "node:module";\nconst require = newRequire(import.meta.url);',
  },
  // These are loaded on demand, find files beside themselves, or must be the copy that a site's own code imports.
  external: [
    "@11ty/*",
    "@asciidoctor/core",
    "chokidar",
    "jiti",
    "linkinator",
    "pagefind",
    "pdf-lib",
    "playwright-core",
    "shiki/langs",
    "shiki/wasm",
  ],
});

const libraries = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
);
const notices = [...libraries].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version}\n\n${file ? readFileSync(path.join(folder, file), "utf8") : license}`;
});
writeFileSync(path.join(outdir, "LICENSES.txt"), notices.join("\n\n----\n\n"));
