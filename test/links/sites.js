import { makeSite } from "../support/site.js";

export const lines = (...texts) => `${texts.join("\n")}\n`;

/** The nav file of one release of `widget`. */
export function nav(release, ...urls) {
  const items = urls.map((url) => `  - text: Page\n    url: ${url}`);
  return { [`nav/widget_${release}.yml`]: lines("generate: true", "items:", ...items) };
}

export function linkProblems({ diagnostics }) {
  return diagnostics.filter(({ code }) => /-(link|anchor|baseline)$/.test(code));
}

/** Builds a site with the check, and gives its link diagnostics in the order of their lines. */
export async function brokenIn(files, options) {
  const result = await makeSite(files).build({ check: true, ...options });
  if (!result.written) throw new Error(JSON.stringify(result.diagnostics));
  return linkProblems(result).sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}

export function at(diagnostics) {
  return diagnostics.map(({ file, line }) => `${file}:${line}`);
}
