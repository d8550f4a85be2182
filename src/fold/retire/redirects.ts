import { parseDataFile } from "../../data/data-file.ts";
import { compareReleases } from "../../data/release-order.ts";
import { encodePath, splitUrl } from "../../data/urls.ts";
import type { Data } from "../../data/yaml.ts";
import { FileReader } from "../../files/file-reader.ts";
import { pathInVolume, type Volume, volumeOf } from "../../plan/plan.ts";
import type { PlanIndex } from "../../plan/plan-index.ts";
import { reported } from "../../scaffold/product.ts";
import { readRedirects, redirectsFileOf } from "../../sources/nav/redirects.ts";
import type { Reading } from "../proof.ts";
import { rewriteDataFile } from "../rewrite-yaml.ts";
import type { Edits } from "../staged-site.ts";
import { isRetired, type Retiring, shownPages } from "./retiring.ts";

const HEADING = "# Each old address, and the one that it redirects to.\n";

/** For each page of the release, the same page in the oldest release that has it, else that release's start. */
function successors(retiring: Retiring): Map<string, string> {
  const { before, release } = retiring;
  const { plan } = before;
  const staying = plan.volumes
    .filter(
      (volume) => volume.product === release.product && volume.release && !volume.alias && !isRetired(retiring, volume),
    )
    .sort((a, b) => compareReleases(a.release ?? "", b.release ?? ""));
  const pages = shownPages(plan);
  const isPublic = (page: Reading["page"]): boolean => !("reason" in page);
  const byKey = new Map<string, Reading["page"]>();
  for (const page of pages.toReversed())
    for (const key of [page.source, pathInVolume(page.url, volumeOf(plan, page))])
      byKey.set(`${page.volume} ${key}`, page);

  const found = new Map<string, string>();
  for (const page of [...plan.pages, ...plan.hidden]) {
    const own = volumeOf(plan, page);
    if (!isRetired(retiring, own) || own.alias || ("reason" in page && page.reason !== "audience")) continue;
    const heirs = staying.filter(({ language }) => language === own.language);
    const start =
      heirs.find(({ home, guide }) => home && guide?.name === own.guide?.name) ?? heirs.find(({ home }) => home);
    const likeIt = (volume: Volume): Reading["page"][] => {
      const [bySource, byPath] = [page.source, pathInVolume(page.url, own)].map((key) =>
        byKey.get(`${plan.volumes.indexOf(volume)} ${key}`),
      );
      // A restricted page's address must not show in the public edition, so it leads only to a restricted page.
      return [byPath?.source === page.source ? byPath : bySource, byPath].flatMap((one) =>
        one && isPublic(one) === isPublic(page) ? one : [],
      );
    };
    const [same] = [...heirs.filter(({ guide }) => !guide || guide.name === own.guide?.name), ...heirs].flatMap(likeIt);
    const to = same?.url ?? (isPublic(page) ? start?.home : undefined);
    if (to) found.set(page.url, to);
  }
  return found;
}

/** Gives each address of the release, and each that led there, a redirect. `after` is the site without them. */
export function redirectAway(
  retiring: Retiring,
  after: PlanIndex,
): { edits: Edits; redirects: Record<string, string> } {
  const { files, plan } = retiring.before;
  const file = redirectsFileOf(files);
  const successorOf = successors(retiring);
  const homes = plan.volumes.filter((volume) => isRetired(retiring, volume) && !volume.alias).map(({ base }) => base);
  const latest = plan.volumes.filter((volume) => isRetired(retiring, volume) && volume.alias).map(({ base }) => base);
  const redirects = new Map([...successorOf].filter(([from]) => !after.knows(from)));
  for (const { from, to, suffix = "" } of plan.redirects) {
    const [isFromIt, next] = [homes.some((base) => from.startsWith(base)), successorOf.get(to)];
    if ((next || isFromIt) && !after.knows(from) && !latest.some((base) => from.startsWith(base)))
      redirects.set(from, (next ?? to) + suffix);
  }
  const written = (files.exists(file) && (parseDataFile(new FileReader(files, reported), file).value as Data)) || {};
  const data = { ...written };
  const spelled = (url: string): string => (/[?#%]/.test(url) ? encodePath(url) : url);
  // Earlier redirects go straight to the new place, not through the retired release.
  for (const [at, { to }] of readRedirects(files, reported).entries()) {
    const [path, rest] = splitUrl(to);
    const next = successorOf.get(path);
    if (next) data[Object.keys(written)[at] as string] = spelled(next) + rest;
  }
  for (const [from, to] of redirects) data[spelled(from)] = to;
  if (Object.keys(data).length === 0) return { edits: new Map(), redirects: {} };
  const bytes = rewriteDataFile(files, file, written, data, HEADING);
  return { edits: new Map([[file, bytes]]), redirects: Object.fromEntries(redirects) };
}
