import { readFileSync } from "node:fs";

const DEFINED_FIELD = /_defineProperty\(\s*this,\s*(?:\/\*(?:[^*]|\*(?!\/))*\*\/\s*)?"(\w+)",/g;

/** markdown-it is published with a helper call for each field of each token, which takes a tenth of its time. */
const plainFields = {
  name: "plain-fields",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]markdown-it\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(DEFINED_FIELD, "(this.$1 ="),
    }));
  },
};

/** The name of a library's file in dist/libraries/. */
export const entryOf = (specifier) => specifier.replace(/^@/, "").replaceAll("/", "-");

/** What the bundles that run in Node have in common. */
export const FOR_NODE = {
  bundle: true,
  platform: "node",
  mainFields: ["module", "main"],
  minifyWhitespace: true,
  metafile: true,
  plugins: [plainFields],
};
