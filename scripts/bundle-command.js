// Bundles the command with the libraries that every build loads. Node takes far longer over 400 small modules.
import { build } from "esbuild";
import { FOR_NODE } from "./bundle-options.js";
import { writeLicences } from "./licences.js";

// As deep as dist/src/files/, from where the code finds the package's root.
const outdir = "dist/bundle/command";

const { metafile } = await build({
  ...FOR_NODE,
  entryPoints: {
    program: "dist/cli/program.js",
    worker: "dist/src/pipeline/worker.js",
    "build-process": "dist/src/serve/build-process.js",
  },
  outdir,
  // These are loaded on demand, find files beside themselves, or must be the copy that a site's own code imports.
  external: [
    "@11ty/*",
    "@asciidoctor/core",
    "@cantoo/pdf-lib",
    "chokidar",
    "jiti",
    "linkinator",
    "pagefind",
    "playwright-core",
    "shiki/langs",
  ],
});
writeLicences(metafile, outdir);
