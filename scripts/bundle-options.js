/** What the bundles that run in Node have in common. */
export const FOR_NODE = {
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  mainFields: ["module", "main"],
  metafile: true,
  minifyWhitespace: true,
  // A bundled CommonJS library still requires Node's own modules.
  banner: {
    js: 'import { createRequire as newRequire } from "node:module";\nconst require = newRequire(import.meta.url);',
  },
};
