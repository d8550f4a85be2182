import { outputFileOf } from "../../data/urls.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { Plan } from "../../plan/plan.ts";

const REFUSED = /[#?]/;

/** One published file with `#` or `?` in its name fails a whole deploy on Netlify. Reports each source of one. */
export function reportRefusedNames(published: Iterable<string>, plan: Plan, report: Report): void {
  const refused = [...published].filter((file) => REFUSED.test(file));
  if (refused.length === 0) return;
  const pages = new Map(plan.pages.map((page) => [outputFileOf(page.url), page]));
  const copied = new Map(plan.staticFiles.map(({ url, file }) => [outputFileOf(url), file]));
  const upToFault = (file: string): string => file.replace(/([#?][^/.]*).*/, "$1");
  const named = new Set<string>();
  const isPlanned = (file: string): boolean => pages.has(file) || copied.has(file);
  // A page's Markdown twin, and whatever else is named after it, goes with the page.
  const explained = new Set(refused.filter(isPlanned).map(upToFault));
  for (const file of refused.filter((one) => isPlanned(one) || !explained.has(upToFault(one))).sort()) {
    const page = pages.get(file);
    const source = page?.source ?? copied.get(file);
    if (named.has(source ?? file)) continue;
    named.add(source ?? file);
    const isInOwnName = source !== undefined && REFUSED.test(source);
    const place = (!isInOwnName && page?.navPlace) || (source ? { file: source, line: 1 } : undefined);
    const message = `/${file} has ${REFUSED.exec(file)?.[0]} in its name, so Netlify will refuse the whole deploy`;
    const hint = isInOwnName
      ? `Rename it${page ? ", or give the page a permalink" : ""}.`
      : "Change the permalink, URL or code that names it.";
    report(warning("refused-name", message, place, hint));
  }
}
