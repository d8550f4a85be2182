import { audienceTags, mayRead } from "../data/audiences.ts";
import { readDataFile } from "../data/data-file.ts";
import { compareReleases, isNumbered } from "../data/release-order.ts";
import type { Site } from "../data/site.ts";
import { validate } from "../data/validate.ts";
import type { Data } from "../data/yaml.ts";
import { attempt, error, type Report, warning } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import type { NavFile } from "../sources/nav/nav-files.ts";
import { versionsSchema } from "../sources/nav/schemas.ts";
import { checkVersionEntries } from "./version-entries.ts";

/** One release of a product, or an unversioned product. */
export interface Release {
  product: string;
  release?: string;
  latest: boolean;
  versionData?: Data;
  nav?: NavFile;
}

/** Every release that has a nav file or pages, by product, from the newest down. */
export function findReleases(
  site: Site,
  files: SiteFiles,
  navs: NavFile[],
  hasPages: (folder: string) => boolean,
  report: Report,
): Release[] {
  const products = new Map<string, Release[]>();
  const find = (product: string, release?: string): Release | undefined =>
    products
      .get(product)
      ?.find((known) =>
        known.release && release ? compareReleases(known.release, release) === 0 : known.release === release,
      );
  const add = (release: Release): Release => {
    products.set(release.product, [...(products.get(release.product) ?? []), release]);
    return release;
  };
  for (const nav of navs) {
    const { product, release, file } = nav;
    const twin = find(product, release)?.nav;
    const message = `${twin?.file} and ${file} are both for ${[product, release].join(" ").trim()}`;
    if (twin) report(error("bad-nav", message, { file, line: 1 }, "Change the release in one of them."));
    else add({ product, release, latest: false, nav });
  }

  const file = site.dataFiles.versions;
  const parsed = file
    ? attempt(() => readDataFile(new FileReader(files, report), file, { keepDigits: true }), report)
    : undefined;
  const marked = new Map<string, Release>();
  if (parsed && !Array.isArray(parsed.value) && parsed.value !== null && !("release" in Object(parsed.value))) {
    const hint = "Write one entry for each release, starting with `- edition:`, or rename the file.";
    report(warning("bad-data", "This is not a list of releases, so it is only data", parsed.placeOf([]), hint));
  } else if (parsed) {
    const [onlyProduct] = products.size === 1 ? products.keys() : [];
    validate(parsed, versionsSchema, { code: "bad-data", report })?.forEach((entry, at) => {
      const { edition = entry.product, release } = entry;
      const product = edition ?? onlyProduct;
      if (!product || !release) return;
      const known =
        find(product, release) ??
        (hasPages(`${product}/${release}`) ? add({ product, release, latest: false }) : undefined);
      if (!known || known.versionData) return;
      known.versionData = entry;
      if (!entry.latest) return;
      const rival = marked.get(product);
      if (rival) {
        const message = `${product} ${rival.release} and ${release} are both marked latest, so the higher one counts`;
        report(warning("bad-data", message, parsed.placeOf([at, "latest"]), "Remove one of the marks."));
      }
      if (!rival || compareReleases(release, rival.release ?? "") > 0) marked.set(product, known);
    });
    checkVersionEntries(parsed, products, report);
  }

  return [...products.keys()].sort(compareText).flatMap((product) => {
    const all = products.get(product) ?? [];
    const releases = all
      .filter(({ release }) => release)
      .sort((a, b) => compareReleases(b.release ?? "", a.release ?? ""));
    const published = releases.filter(({ nav }) => mayRead(site.audiences, audienceTags(nav?.options.audiences)));
    const unlabelled = published.filter(({ versionData }) => !versionData?.label);
    const latest =
      published.find(({ release }) => release === "latest") ??
      published.find((release) => release === marked.get(product)) ??
      unlabelled.find(({ release }) => isNumbered(release ?? "")) ??
      unlabelled[0] ??
      published[0] ??
      // A wholly restricted product keeps its `/latest/`, so that a link there is known for what it is.
      releases[0];
    if (latest) latest.latest = true;
    return [...releases, ...all.filter(({ release }) => !release)];
  });
}
