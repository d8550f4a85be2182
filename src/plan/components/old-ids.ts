import { type Place, type Report, warning } from "../../diagnostics/diagnostic.ts";
import { explainMissing } from "../../markup/asciidoc/resources/missing.ts";
import { parseResourceId, type ResourceId } from "../../markup/asciidoc/resources/resource-id.ts";
import type { Resource, Resources } from "../../markup/asciidoc/resources/resources.ts";
import type { StartPage } from "../../sources/catalog.ts";
import type { Page } from "../plan.ts";

/** What the copies of a page in a component's versions have in common. */
export function lineageOfId({ component, module, relative }: ResourceId): string {
  return `${component}:${module}:${relative}`;
}

/** Lets the ids in a page's `page-aliases` name it, and gives those that can. */
export function addAliases(
  resources: Resources,
  page: Resource,
  aliases: unknown,
  place: Place,
  report: Report,
): ResourceId[] {
  return (typeof aliases === "string" ? aliases : "").split(",").flatMap((part) => {
    const written = part.trim();
    if (!written) return [];
    const id = parseResourceId(written.replace(/(\.adoc)?$/, ".adoc"), page);
    const rival = id && resources.find(id);
    if (id?.family !== "page" || rival) {
      const problem = rival ? `names ${rival.file} already` : "is not the id of a page";
      const hint = "List only the ids that this page had before, such as old-name.adoc.";
      report(warning("bad-redirect", `The alias ${written} ${problem}, so it does not redirect here`, place, hint));
      return [];
    }
    resources.addAlias(id, page);
    return id;
  });
}

/** `page-alias` gives a URL on a site of Stemma's own. Here it is a slip for `page-aliases`, and has never had an effect. */
export function dropMisspeltAliases(page: Pick<Page, "data">, place: Place, report: Report): void {
  const { alias, ...rest } = page.data;
  if (alias === undefined) return;
  page.data = rest;
  report(warning("bad-redirect", "page-alias makes no redirect", place, "Did you mean page-aliases?"));
}

/** The URL of the page at which a version, or with no `from` the site, starts. */
export function findStartPage(
  resources: Resources,
  { id: written, place }: StartPage,
  from: Partial<ResourceId>,
  report: Report,
): string | undefined {
  const id = parseResourceId(written, from);
  const found = id && resources.find(id);
  const url = found && resources.urlOf(found);
  if (url) return url;
  const { hint } = explainMissing(resources, { written, from, family: "page", code: "broken-link" }, id);
  const advice = id ? hint : "Write it like component::index.adoc.";
  report(warning("broken-link", `The start page ${written} is not a page of this build`, place, advice));
  return undefined;
}
