import { isNumbered } from "../data/release-order.ts";
import { type Diagnostic, type Report, UsageError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { Folders } from "../files/folders.ts";
import { findReleases, type Release } from "../plan/releases.ts";
import type { PlannedSite } from "../render/renderer.ts";
import { loadNavFiles } from "../sources/nav/nav-files.ts";

/** Planning has reported the site's problems already. */
export const reported: Report = () => {};

/** Every release of the site, each product's from the newest down. */
export function releasesOf({ site, files, plan }: PlannedSite): Release[] {
  const hasPages = (folder: string): boolean => plan.volumes.some(({ base }) => base === `/${folder}/`);
  return findReleases(site, files, loadNavFiles(files, reported), hasPages, reported);
}

/** The highest number. A name such as `next` sorts above every number, but counts only where there is none. */
export function newestOf(releases: Release[]): Release | undefined {
  return releases.find(({ release }) => isNumbered(release ?? "")) ?? releases[0];
}

export function unknownProduct(name: string, releases: Release[]): UsageError {
  const known = [...new Set(releases.map(({ product }) => product))];
  const hint =
    didYouMean(name, known) ??
    (known.length > 0
      ? `It has: ${known.join(", ")}.`
      : "A product starts with a file in nav/, such as widget_1.0.yml.");
  return new UsageError(`The site has no product named ${name}. ${hint}`);
}

/** A nav file or a list of releases with an error is only partly read, so it cannot be edited safely. */
export function hidesReleases({ code, file = "" }: Diagnostic, { nav, data }: Folders): boolean {
  return (
    /^bad-(yaml|nav|data|git)$|^too-large$|^missing-ref$/.test(code) &&
    [nav, `${data}versions.`].some((start) => file.startsWith(start))
  );
}
