// What a folded site keeps of its playbook and of its versions' descriptors.

import { parseDataFile } from "../../data/data-file.ts";
import { merged } from "../../data/merged.ts";
import { compareReleases } from "../../data/release-order.ts";
import type { Settings } from "../../data/settings.ts";
import type { Site } from "../../data/site.ts";
import type { Data } from "../../data/yaml.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { Volume } from "../../plan/plan.ts";
import type { Renderer } from "../../render/renderer.ts";
import { reported } from "../../scaffold/product.ts";
import { YamlEditor } from "../../scaffold/yaml-editor.ts";
import { yamlText } from "../../scaffold/yaml-text.ts";
import { foldedSite } from "../../sources/antora/folded.ts";
import { DESCRIPTOR } from "../../sources/antora/layout.ts";
import { readPlaybook } from "../../sources/antora/playbook.ts";
import { siteAttributesOf } from "../../sources/antora/read.ts";
import { rewriteDataFile, withoutEmpty } from "../rewrite-yaml.ts";
import type { Edits } from "../staged-site.ts";

/** The site's settings with the playbook's under them. A site that was folded before has them already. */
export function settingsFor({ site, files }: Renderer, antora: Renderer): { site: Site; edits: Edits } {
  if (site.settings.stemma?.antora) return { site, edits: new Map() };
  const { readAs, settings: given, robots, foreignExtensions, baseUrl, origin } = antora.site;
  const configFile = readAs?.configFile ?? "";
  const reader = new FileReader(antora.files, reported);
  const playbook = `/${configFile}`.endsWith(`/${DESCRIPTOR}`) ? undefined : readPlaybook(reader, configFile);
  const kept = withoutEmpty({
    start_page: playbook?.value.site?.start_page,
    robots,
    extensions: foreignExtensions?.map(({ name }) => name),
    urls: playbook?.value.urls,
  });
  const added = withoutEmpty({
    title: given.title,
    url: origin ? given.url : undefined,
    baseurl: origin ? undefined : given.baseurl,
    asciidoc: { attributes: siteAttributesOf(antora.site, playbook, reported) },
    stemma: { antora: kept },
  });
  const file = site.settingsFile;
  const written = ((files.exists(file) && parseDataFile(reader, file, { keepDigits: true }).value) || {}) as Data;
  const settings = merged(added, site.settings) as Settings;
  return {
    site: { ...site, settings, baseUrl, origin, ...foldedSite(kept, { file }) },
    edits: new Map([[file, rewriteDataFile(files, file, written, merged(added, written))]]),
  };
}

/** The entries that say which version is the latest, and what readers call each, where the numbers alone do not. */
export function versionsFor({ site, files }: Renderer, antora: Renderer, volumes: Volume[]): Edits {
  const entries = volumes.flatMap(({ product, release, releaseTitle, latest }) => {
    const kin = antora.plan.volumes.filter((one) => one.product === product);
    const current = kin.find((one) => one.latest)?.release ?? "";
    const isAhead = release !== undefined && compareReleases(release, current) > 0;
    const isBehind = latest && kin.some((one) => compareReleases(one.release ?? "", current) > 0);
    const entry = withoutEmpty({
      display_version: releaseTitle === release ? undefined : releaseTitle,
      label: isAhead && releaseTitle === release ? "prerelease" : undefined,
      latest: isBehind || (latest && kin.length > 1 && !/^v?\d/i.test(current)) || undefined,
    });
    return release && Object.keys(entry).length > 0 ? { edition: product, release, ...entry } : [];
  });
  const file = site.dataFiles.versions;
  if (entries.length === 0) return new Map();
  if (!file) return new Map([[`${site.folders.data}versions.yml`, Buffer.from(`${yamlText(entries)}\n`)]]);
  const editor = new YamlEditor(file, files.readAsSaved(file));
  for (const entry of entries) editor.insert([], entry);
  return new Map([[file, editor.bytes]]);
}
