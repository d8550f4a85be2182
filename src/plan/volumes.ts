import { parseDataFile } from "../data/data-file.ts";
import { audienceTitles } from "../data/settings.ts";
import type { Site } from "../data/site.ts";
import { folderUrl } from "../data/urls.ts";
import type { DataPath } from "../data/yaml.ts";
import { InputError, type Report } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { type Attributes, resolveReferences, toAttributes } from "../markup/asciidoc/attributes.ts";
import { attributesFrom } from "../markup/asciidoc/attributes-from.ts";
import type { AttributeSource } from "../sources/nav/nav-files.ts";
import type { PlanningRead, Volume } from "./plan.ts";
import type { Release } from "./releases.ts";
import { hasEnded } from "./version-entries.ts";

/** `getting-started` gives `Getting started`. */
export function titleFromName(name: string): string {
  const words = name.replace(/[-_]+/g, " ").trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

async function addAttributes(
  under: Attributes,
  source: AttributeSource,
  site: Site,
  reader: FileReader,
  taken: Omit<PlanningRead, "volume">[],
): Promise<Attributes> {
  const attributes = { ...under };
  for (const [at, entry] of (source.attributes_from ?? []).entries()) {
    try {
      reader.asked.clear();
      if (entry) Object.assign(attributes, await attributesFrom(reader, entry, attributes, site.date));
      for (const file of reader.asked) taken.push({ file, place: source.placeOf(["attributes_from", at]) });
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      reader.report(
        thrown.diagnostic.file
          ? thrown.diagnostic
          : { ...thrown.diagnostic, ...source.placeOf(["attributes_from", at]) },
      );
    }
  }
  return { ...attributes, ...toAttributes(source.attributes ?? {}) };
}

/** The volumes, with empty sidebars, and the release that each belongs to. */
export async function createVolumes(
  site: Site,
  files: SiteFiles,
  releases: Release[],
  report: Report,
  reads: PlanningRead[] = [],
): Promise<Map<Volume, Release | undefined>> {
  const reader = new FileReader(files, report);
  const placeOf = (path: DataPath) => parseDataFile(reader, site.settingsFile).placeOf(["asciidoc", ...path]);
  const taken: Omit<PlanningRead, "volume">[] = [];
  const common = await addAttributes({}, { ...site.settings.asciidoc, placeOf }, site, reader, taken);
  const finish = (attributes: Attributes): Attributes =>
    resolveReferences({ ...attributes, ...toAttributes(site.attributeOverrides) });
  const plain = { latest: false, alias: false, audiences: site.audiences, pdf: false };
  const volumes = new Map<Volume, Release | undefined>([
    [{ ...plain, base: "/", attributes: finish(common), sidebar: [] }, undefined],
  ]);
  const noteReads = (): void => {
    const volume = [...volumes.keys()].at(-1) as Volume;
    reads.push(...taken.splice(0).map((read) => ({ ...read, volume })));
  };
  noteReads();
  const titles = new Map(
    releases
      .toReversed()
      .flatMap(({ product, nav }) => (nav?.options.title ? [[product, nav.options.title] as const] : [])),
  );

  for (const owner of releases) {
    const { product, release, latest, versionData, nav } = owner;
    let attributes = common;
    for (const source of nav?.attributeSources ?? [])
      attributes = await addAttributes(attributes, source, site, reader, taken);
    const productTitle = titles.get(product) ?? titleFromName(product);
    const endOfLife = hasEnded(versionData, site.date);
    for (const alias of latest && release !== "latest" && !nav?.antora ? [false, true] : [false]) {
      const base = folderUrl(product, alias ? "latest" : (release ?? ""));
      const shared = {
        ...plain,
        product,
        productTitle,
        release,
        latest,
        alias,
        endOfLife,
        versionData,
        navFile: nav?.file,
        sourceFolder: nav?.sourceFolder ?? `${site.folders.sources}${product}/`,
      };
      const chooser = Boolean(nav?.guides.length);
      const pdf = nav?.options.pdf ?? false;
      volumes.set(
        { ...shared, base, chooser, pdf: pdf && !chooser, attributes: finish(attributes), sidebar: [] },
        owner,
      );
      noteReads();
      for (const guide of nav?.guides ?? []) {
        const { name, title = audienceTitles(site.settings)[name] ?? titleFromName(name) } = guide;
        const own = finish(await addAttributes(attributes, guide, site, reader, taken));
        const audiences = [...site.audiences, name];
        volumes.set(
          {
            ...shared,
            base: folderUrl(base, name),
            guide: { name, title },
            audiences,
            pdf,
            attributes: own,
            sidebar: [],
          },
          owner,
        );
        noteReads();
      }
    }
  }
  return volumes;
}
