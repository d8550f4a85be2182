import path from "node:path/posix";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { contentAt } from "../files/folders.ts";
import type { Page } from "../plan/plan.ts";
import type { Release } from "../plan/releases.ts";
import type { PlannedSite } from "../render/renderer.ts";
import type { Changes } from "./changes.ts";
import { type NewPage, refuseTakenUrl, sourceAt, textOfPage } from "./page-source.ts";

const outsideProducts = ({ plan }: PlannedSite): Page[] =>
  plan.pages.filter((page) => page.volume === 0 && !page.builtIn);

/** On a site with products, a new first folder or a near miss is more likely a mistyped product. */
export function isOrdinaryUrl(planned: PlannedSite, releases: Release[], url: string): boolean {
  const products = releases.map(({ product }) => product);
  if (products.some((product) => url.startsWith(`/${product}/`))) return false;
  const [, first = "", second] = url.split("/");
  if (products.length === 0 || outsideProducts(planned).some((page) => page.url.startsWith(`/${first}/`))) return true;
  return !second && !didYouMean(first, products);
}

/** Gathers a page that stands at its own place. Its `parent` puts it in the sidebar, so no nav file changes. */
export function addOrdinaryPage(planned: PlannedSite, changes: Changes, page: NewPage, under?: string): void {
  const pages = outsideProducts(planned);
  refuseTakenUrl(planned.plan, [page.url]);
  const titles = pages.map(({ title }) => title);
  const parent = titles.find((title) => title.toLowerCase() === under?.trim().toLowerCase());
  if (under !== undefined && !parent)
    throw new UsageError(`No page has the title ${under}. ${didYouMean(under, titles) ?? "Leave out --under."}`);
  const stem = contentAt(planned.files.folders, page.url.slice(0, -1));
  const source = sourceAt(planned.files.list(path.dirname(stem)), stem, page, pages);
  changes.create(source, textOfPage(source, page.title, parent));
}
