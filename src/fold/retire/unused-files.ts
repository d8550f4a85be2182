import { folderUrl } from "../../data/urls.ts";
import { warning } from "../../diagnostics/diagnostic.ts";
import { contentAt } from "../../files/folders.ts";
import { followMentions } from "../../lint/mentions.ts";
import { volumeOf } from "../../plan/plan.ts";
import type { Release } from "../../plan/releases.ts";
import { UNFOLDED, VARIANTS } from "../places.ts";
import type { Reading } from "../proof.ts";
import { type Edits, StagedFiles } from "../staged-site.ts";
import { isRetired, type Retiring } from "./retiring.ts";
import { isEditable } from "./settled-sources.ts";

const nameOf = (file: string): string => file.slice(file.lastIndexOf("/") + 1);

/** The files that a folded Antora version has in place of the newest version's. */
function variantsOf({ before }: Retiring, { product, nav }: Release): string[] {
  return Object.values(nav?.antora?.files ?? {}).flatMap((place) =>
    String(place).startsWith(VARIANTS) ? `${before.site.folders.sources}${product}/${place}` : [],
  );
}

/** What the other releases need. A nav file needs a source even where its page is out of range or only a redirect. */
function usedFiles(retiring: Retiring, staying: readonly Reading[]): Set<string> {
  const { before, release } = retiring;
  const { plan } = before;
  const base = folderUrl(release.product, release.release);
  const listed = [...plan.pages, ...plan.hidden].filter((page) => !isRetired(retiring, volumeOf(plan, page)));
  return new Set([
    ...listed.map(({ source }) => source),
    ...plan.redirects.flatMap(({ from, source }) => (source && !from.startsWith(base) ? source : [])),
    ...staying.flatMap(({ files }) => [...files]),
    ...retiring.staying.flatMap((one) => variantsOf(retiring, one)),
  ]);
}

/**
 * The release's own folder, and the single sources that it used, without what any other page uses or names.
 * A file that no release used is not this command's to remove. `edits` are those of the files that stay.
 */
export function unusedFiles(retiring: Retiring, readings: readonly Reading[], edits: Edits): string[] {
  const { before, release, report } = retiring;
  const { site, files, plan } = before;
  const { content, sources, ...others } = site.folders;
  const isGone = ({ page }: Reading): boolean => isRetired(retiring, volumeOf(plan, page));
  const gone = readings.filter(isGone);
  const used = usedFiles(
    retiring,
    readings.filter((reading) => !isGone(reading)),
  );

  const home = contentAt(site.folders, folderUrl(release.product, release.release));
  const ownSources = plan.volumes.flatMap((one) => (isRetired(retiring, one) && one.sourceFolder) || []);
  const pages = new Set(gone.map(({ page }) => page.source));
  const variants = variantsOf(retiring, release);
  const own = new Set([...files.list(home), ...variants, ...pages, ...gone.flatMap((reading) => [...reading.files])]);
  const mayGo = (file: string): boolean =>
    pages.has(file) || [sources, home, ...ownSources].some((folder) => file.startsWith(folder));
  const candidates = [...own].filter((file) => !used.has(file) && isEditable(before, file) && mayGo(file));

  // Another format or a later release may use what no page shows today. A namesake that is in use explains a mention.
  const namesakes = new Set([...used].map(nameOf));
  const isPlainlyUnused = (file: string): boolean =>
    variants.includes(file) ||
    file.startsWith(`${sources}${release.product}/${UNFOLDED}${release.release}/`) ||
    (file.startsWith(home) && (pages.has(file) || namesakes.has(nameOf(file))));
  const roots = [...used, ...Object.values(others).flatMap((folder) => files.list(folder))];
  const doubtful = candidates.filter((file) => !isPlainlyUnused(file));
  const unnamed = followMentions(new StagedFiles(site, edits), roots, doubtful);
  for (const file of doubtful.filter((one) => !unnamed.includes(one))) {
    const message = "No other release shows this file, but a file that stays names it, so it is kept";
    report(warning("not-retired", message, { file }, "Delete it if nothing needs it."));
  }
  return [...candidates.filter(isPlainlyUnused), ...unnamed];
}
