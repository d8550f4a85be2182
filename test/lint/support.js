import { lint } from "stemma-docs";
import { makeSite, placesOf } from "../support/site.js";

export const lines = (...all) => `${all.join("\n")}\n`;

export async function diagnosticsOf(files, options) {
  return (await lint({ site: makeSite(files).root, ...options })).diagnostics;
}

/** What lint finds in these files, as sorted `code file:line`. */
export async function found(files, options) {
  return placesOf(await diagnosticsOf(files, options)).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/** Nav files that make `content/_src/widget/guide.*` a page of releases 1.0 and 2.0. */
export const TWO_RELEASES = Object.fromEntries(
  ["1.0", "2.0"].map((release) => [
    `nav/widget_${release}.yml`,
    `product: widget\nrelease: "${release}"\ngenerate: true\nitems:\n  - text: Guide\n    url: /guide/\n`,
  ]),
);
