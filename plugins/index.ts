export { asciidoc } from "./asciidoc.ts";
export { linkCheck } from "./linkCheck.ts";
export { search } from "./search.ts";
export { styleRules } from "./styleRules.ts";
export { versions } from "./versions.ts";
