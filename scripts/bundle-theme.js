// Bundles the theme's styles and browser code into dist/theme/.
import { build } from "esbuild";

await build({
  entryPoints: { theme: "_includes/theme/styles/main.css" },
  outdir: "dist/theme",
  bundle: true,
  minify: true,
  // Flattens nested rules, for browsers and tools that do not read them.
  supported: { nesting: false },
});
await build({
  entryPoints: { theme: "_includes/theme/scripts/main.ts" },
  outdir: "dist/theme",
  bundle: true,
  minify: true,
  target: "es2022",
});
