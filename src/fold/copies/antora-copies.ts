// Copies that are the versions of Antora components. Their files keep their resource ids, so no text is mended.

import { isExternal, splitUrl } from "../../data/urls.ts";
import type { Data } from "../../data/yaml.ts";
import { error, type Report, UsageError, warning } from "../../diagnostics/diagnostic.ts";
import { toAttributes } from "../../markup/asciidoc/attributes.ts";
import type { ComponentVersion } from "../../markup/asciidoc/resources/resources.ts";
import { pathInVolume, type SidebarItem, type Volume, volumeOf, walkSidebar } from "../../plan/plan.ts";
import type { Renderer } from "../../render/renderer.ts";
import { redirectsFileOf } from "../../sources/nav/redirects.ts";
import type { WrittenItem } from "../../sources/nav/schemas.ts";
import { type Prover, pagesOf } from "../proof.ts";
import { withoutEmpty } from "../rewrite-yaml.ts";
import type { Edits } from "../staged-site.ts";
import { settingsFor, versionsFor } from "./antora-settings.ts";
import type { Copies, CopyFile, PlaceOf } from "./copy.ts";
import { navFileOf, navText } from "./nav-items.ts";
import { isText } from "./read-copies.ts";

export interface AntoraJob {
  /** The site as Stemma's own, which is empty at first, and as Antora's. */
  before: Renderer;
  antora: Renderer;
  report: Report;
  prover: Prover;
}

function versionOf({ plan }: Renderer, { componentVersion = -1 }: Volume): ComponentVersion {
  return plan.resources?.versions[componentVersion] as ComponentVersion;
}

function filesOf(antora: Renderer, volume: Volume): CopyFile[] {
  const { product = "", release = "" } = volume;
  const pages = pagesOf(antora.plan).filter((page) => volumeOf(antora.plan, page) === volume);
  const urls = new Map(pages.map(({ source, url }) => [source, pathInVolume(url, volume)]));
  return versionOf(antora, volume).files.flatMap(({ file, path, family }) => {
    if (family === "nav") return [];
    const isPublished = family === "image" || family === "attachment";
    return {
      product,
      release,
      path,
      file,
      shownAs: file,
      bytes: antora.files.readBytes(file),
      url: urls.get(file),
      isPublished,
    };
  });
}

function itemsOf(antora: Renderer, volume: Volume, items = volume.sidebar): WrittenItem[] {
  return items.map(({ label: text, url, targetBlank, items: children }) => {
    const page = url && antora.index.pageAt(splitUrl(url)[0]);
    const isOwn = page ? volumeOf(antora.plan, page) === volume : url?.startsWith(`${volume.base}_`);
    const link =
      url && isOwn ? { url: pathInVolume(url, volume) } : { url, absolute_url: (url && !isExternal(url)) || undefined };
    return {
      text,
      ...link,
      target_blank: targetBlank,
      items: children.length > 0 ? itemsOf(antora, volume, children) : undefined,
    };
  });
}

/** What a release has in place of the files that its component's folder will hold. */
function substitutes(own: CopyFile[], folder: string, all: Set<string>, placeOf: PlaceOf): Data {
  const paths = new Set(own.map(({ path }) => path));
  const texts = own.flatMap(({ path, bytes }) => (isText(path) ? bytes.toString() : [])).join("\n");
  const isMissed = (path: string): boolean =>
    path.includes("/attachments/") || texts.includes(path.slice(path.lastIndexOf("/") + 1));
  const moved = own
    .map((file) => [file.path, placeOf(file, "link").slice(folder.length)])
    .filter(([path, place]) => path !== place);
  const absent = [...all].filter((path) => !paths.has(path) && isMissed(path)).map((path) => [path, false]);
  return Object.fromEntries([...moved, ...absent].sort());
}

/** The attributes that a version has beyond the settings', with those of its origin that its pages use. */
function ownAttributes(antora: Renderer, volume: Volume, own: CopyFile[], common: Data): Data {
  const shared = toAttributes(common);
  const given = Object.entries(volume.attributes).filter(
    ([name, value]) => !name.startsWith("page-component-") && (!(name in shared) || shared[name] !== value),
  );
  const ofOrigin = Object.entries(versionOf(antora, volume).origins[0]?.attributes ?? {}).filter(([name]) =>
    own.some(({ path, bytes }) => isText(path) && bytes.includes(name)),
  );
  return Object.fromEntries([...given, ...ofOrigin]);
}

function proveSite({ antora, report }: AntoraJob, volumes: Volume[], folded: Renderer): void {
  const shape = (items: SidebarItem[]): string =>
    JSON.stringify([...walkSidebar(items)].map(([{ label, url }, parents]) => [label, url, parents.length]));
  const isFolded = (url: string): boolean => volumes.some(({ base }) => url.startsWith(base));
  for (const { base, sidebar, navFile: file = "" } of volumes) {
    if (shape(folded.plan.volumes.find((one) => one.base === base && one.product)?.sidebar ?? []) === shape(sidebar))
      continue;
    const message = `The sidebar of ${base} is not quite the same in its nav file`;
    report(warning("not-folded", message, { file }, "Check the links that are no xrefs."));
  }
  for (const { file, url } of antora.plan.staticFiles.filter((one) => isFolded(one.url))) {
    if (folded.files.readBytes(folded.index.staticFileAt(url) ?? file).equals(antora.files.readBytes(file))) continue;
    report(error("not-proven", `${url} would not stay the same`, { file }, "Nothing was written."));
  }
  for (const { from, to } of antora.plan.redirects.filter((one) => isFolded(one.to))) {
    if (folded.index.redirectAt(from) === to) continue;
    const message = `${from} will no longer redirect to ${to}`;
    report(warning("not-folded", message, undefined, `Add it to ${redirectsFileOf(folded.files)}.`));
  }
}

export async function antoraCopies(job: AntoraJob): Promise<Copies> {
  const { before, antora, prover } = job;
  const isNew = ({ product, release }: Volume): boolean =>
    !before.plan.volumes.some((one) => one.product === product && one.release === release);
  const volumes = antora.plan.volumes.filter((volume) => volume.componentVersion !== undefined && isNew(volume));
  if (volumes.length === 0)
    throw new UsageError(`${antora.site.readAs?.configFile} gives no version that the site lacks.`);
  const byVolume = new Map(volumes.map((volume) => [volume, filesOf(antora, volume)]));
  const files = [...byVolume.values()].flat();
  const pages = pagesOf(antora.plan).filter((page) => byVolume.has(volumeOf(antora.plan, page)));
  const readings = await prover.read(antora, pages, "Reading the copies");
  const byFile = new Map(
    [...readings.values()].map((reading) => [
      `${volumeOf(antora.plan, reading.page).release ?? ""} ${reading.page.source}`,
      reading,
    ]),
  );
  const settings = settingsFor(before, antora);
  const versions = versionsFor(before, antora, volumes);
  const { folders, dataFiles } = settings.site;

  function navOf(volume: Volume, own: CopyFile[], placeOf: PlaceOf): Data {
    const { product = "", release, productTitle: title, base, home } = volume;
    const folder = `${folders.sources}${product}/`;
    const others = files.filter((file) => file.product === product && !file.url).map((file) => placeOf(file, "link"));
    const inModules = new Set(
      [...before.files.list(folder), ...others]
        .map((file) => file.slice(folder.length))
        .filter((path) => /^modules\/[^/]+\/(?!pages\/[^_])/.test(path)),
    );
    const listed = new Set([...walkSidebar(volume.sidebar)].map(([{ url }]) => url));
    const unlisted = own.flatMap(({ url }) => (url && !listed.has(base + url.slice(1)) ? { url } : []));
    const start = home === base ? undefined : antora.index.pageAt(home ?? "");
    const id = versionOf(antora, volume).files.find(({ file }) => file === start?.source);
    const keys = {
      start_page: id && `${id.module}:${id.relative}`,
      files: substitutes(own, folder, inModules, placeOf),
    };
    const given = withoutEmpty(keys);
    const attributes = ownAttributes(antora, volume, own, settings.site.settings.asciidoc?.attributes ?? {});
    const items = itemsOf(antora, volume);
    return withoutEmpty({
      product,
      release,
      title,
      generate: true,
      antora: Object.keys(given).length > 0 ? given : true,
      attributes,
      items,
      unlisted,
    });
  }

  return {
    files,
    renderer: antora,
    readingOf: ({ release, file }) => byFile.get(`${release} ${file}`),
    site: {
      ...settings.site,
      dataFiles: { ...dataFiles, ...(versions.size > 0 ? { versions: [...versions.keys()].join() } : {}) },
    },
    siteFiles(placeOf): Edits {
      const navs = [...byVolume].map(([volume, own]): [string, Buffer] => [
        navFileOf(folders, volume.product ?? "", volume.release),
        navText(navOf(volume, own, placeOf)),
      ]);
      return new Map([...navs, ...settings.edits, ...versions]);
    },
    amends: [...settings.edits.keys(), ...versions.keys()],
    proveSite: (folded) => proveSite(job, volumes, folded),
  };
}
