import { folderUrl } from "../../data/urls.ts";
import { warning } from "../../diagnostics/diagnostic.ts";
import { contentAt } from "../../files/folders.ts";
import { followMentions } from "../../lint/mentions.ts";
import { volumeOf } from "../../plan/plan.ts";
import type { Release } from "../../plan/releases.ts";
import { VARIANTS } from "../places.ts";
import type { Reading } from "../proof.ts";
import { type Edits, StagedFiles } from "../staged-site.ts";
import { isRetired, type Retiring } from "./retiring.ts";
import { isEditable } from "./settled-sources.ts";

/**
 * The release's own folder, and the single sources that it used, without what any other page uses or names.
 * A file that no release used is not this command's to remove. `edits` are those of the files that stay.
 */
export function unusedFiles(retiring: Retiring, readings: readonly Reading[], edits: Edits): string[] {
  const { before, release, report } = retiring;
  const { site, files, plan } = before;
  const { content, sources, ...others } = site.folders;
  const isGone = ({ page }: Pick<Reading, "page">): boolean => isRetired(retiring, volumeOf(plan, page));
  const home = contentAt(site.folders, folderUrl(release.product, release.release));
  const folders = [
    sources,
    home,
    ...plan.volumes.flatMap((one) => (isRetired(retiring, one) && one.sourceFolder) || []),
  ];

  // A nav file that lists a source needs it, even where the page is out of range or only a redirect.
  const listed = [...plan.pages, ...plan.hidden].filter((page) => !isGone({ page })).map(({ source }) => source);
  const used = new Set([
    ...listed,
    ...plan.redirects.flatMap(({ from, source }) =>
      source && !from.startsWith(folderUrl(release.product, release.release)) ? source : [],
    ),
    ...readings.flatMap((reading) => (isGone(reading) ? [] : [...reading.files])),
  ]);
  const variants = `${sources}${release.product}/${VARIANTS}`;
  const variantsOf = ({ nav }: Release): string[] =>
    Object.values(nav?.antora?.files ?? {})
      .map((place) => `${sources}${release.product}/${place}`)
      .filter((file) => file.startsWith(variants));
  for (const file of retiring.staying.flatMap(variantsOf)) used.add(file);
  const own = new Set([
    ...files.list(home),
    ...variantsOf(release),
    ...readings.filter(isGone).flatMap((reading) => [reading.page.source, ...reading.files]),
  ]);
  const pages = new Set(readings.filter(isGone).map(({ page }) => page.source));
  const candidates = [...own].filter(
    (file) =>
      !used.has(file) &&
      isEditable(before, file) &&
      (pages.has(file) || folders.some((folder) => file.startsWith(folder))),
  );
  // Another format or a later release may use what no page shows today. A namesake that is in use explains a mention.
  const nameOf = (file: string): string => file.slice(file.lastIndexOf("/") + 1);
  const namesakes = new Set([...used].map(nameOf));
  const isPlainlyUnused = (file: string): boolean =>
    file.startsWith(variants) || (file.startsWith(home) && (pages.has(file) || namesakes.has(nameOf(file))));
  const roots = [...used, ...Object.values(others).flatMap((folder) => files.list(folder))];
  const unnamed = followMentions(
    new StagedFiles(site, edits),
    roots,
    candidates.filter((file) => !isPlainlyUnused(file)),
  );
  const unused = [...candidates.filter(isPlainlyUnused), ...unnamed];
  for (const file of candidates.filter((one) => !unused.includes(one))) {
    const message = "No other release shows this file, but a file that stays names it, so it is kept";
    report(warning("not-retired", message, { file }, "Delete it if nothing needs it."));
  }
  return unused;
}
