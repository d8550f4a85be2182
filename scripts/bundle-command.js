// Bundles the command with the libraries that every build loads, as the script that cli/bundle.ts runs.
import { mkdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { entryOf, FOR_NODE } from "./bundle-options.js";
import { writeLicences } from "./licences.js";

// As deep as dist/src/files/, from where the code finds the package's root.
const outdir = "dist/bundle/command";

/** These are large and loaded on demand, so they stay in dist/libraries/. */
const fromLibraries = {
  name: "from-libraries",
  setup(bundler) {
    bundler.onResolve({ filter: /^(@cantoo\/pdf-lib|linkinator|shiki\/langs)$/ }, ({ path }) => ({
      path: `../../libraries/${entryOf(path)}.js`,
      external: true,
    }));
  },
};

const { metafile, outputFiles } = await build({
  ...FOR_NODE,
  format: "cjs",
  stdin: {
    contents: `export const program = () => import("./dist/cli/program.js");
      export const worker = () => import("./dist/src/pipeline/worker.js");
      export const buildProcess = () => import("./dist/src/serve/build-process.js");`,
    resolveDir: process.cwd(),
  },
  define: { "import.meta": "importMeta" },
  // These find files beside themselves, or must be the copy that a site's own code imports.
  external: ["@11ty/*", "@asciidoctor/core", "chokidar", "jiti", "pagefind", "playwright-core"],
  plugins: [...FOR_NODE.plugins, fromLibraries],
  write: false,
});

// A script cannot import, so it is given a function that does.
const code = outputFiles[0].text.replace(/(?<=\b(?:await|return) )import\(/g, "importModule_(");
const left = /(?<![.\w])import\(.{0,60}/.exec(code);
if (left) throw new Error(`The bundle has an import() with no await or return before it: ${left[0]}`);

mkdirSync(outdir, { recursive: true });
writeFileSync(
  `${outdir}/stemma.cjs`,
  `(function (module, require, importMeta, importModule_) {"use strict";${code}\nreturn module.exports;\n})`,
);
for (const [file, entry] of Object.entries({ "worker.js": "worker", "build-process.js": "buildProcess" }))
  writeFileSync(`${outdir}/${file}`, `import { entries } from "../../cli/bundle.js";\n\nawait entries.${entry}();\n`);
writeLicences(metafile, outdir);
