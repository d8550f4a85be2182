// Bundles the theme's styles and browser code into dist/theme/.
import { copyFileSync, readFileSync } from "node:fs";
import { build } from "esbuild";
import { writeLicences } from "./licences.js";

/** Temml's one font is only for script capitals, which any maths font has too. */
const withoutFont = {
  name: "without-font",
  setup(bundler) {
    bundler.onLoad({ filter: /Temml-Local\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/@font-face\s*\{[^}]*\}/g, ""),
      loader: "css",
    }));
  },
};

const { metafile } = await build({
  entryPoints: { theme: "_includes/theme/styles/main.css", formulas: "_includes/theme/styles/book-formulas.css" },
  loader: { ".woff2": "dataurl" },
  outdir: "dist/theme",
  bundle: true,
  minify: true,
  // Flattens nested rules, for browsers and tools that do not read them.
  supported: { nesting: false },
  plugins: [withoutFont],
  metafile: true,
});
writeLicences(metafile, "dist/theme");
copyFileSync(
  Object.keys(metafile.inputs).find((file) => file.endsWith(".woff2")),
  "dist/theme/maths.woff2",
);
await build({
  entryPoints: { theme: "_includes/theme/scripts/main.ts" },
  outdir: "dist/theme",
  bundle: true,
  minify: true,
  target: "es2022",
});
