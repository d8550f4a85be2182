// A site that was folded from Antora is Stemma's own, and its AsciiDoc still names files by resource id.

import { audienceTags, mayRead } from "../../data/audiences.ts";
import type { AntoraSettings } from "../../data/settings/antora.ts";
import type { Site } from "../../data/site.ts";
import { decodePath, folderUrl } from "../../data/urls.ts";
import { present } from "../../data/validate.ts";
import { error, type Place, type Report } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { type ResourceFile, Resources } from "../../markup/asciidoc/resources/resources.ts";
import type { CatalogComponent, CatalogComponents } from "../catalog.ts";
import type { NavFile } from "../nav/nav-files.ts";
import type { NavItem } from "../nav/nav-item.ts";
import { basesOf } from "./components.ts";
import { MODULES, roleOf, TOLERATED, UNNAMED_VERSION } from "./layout.ts";

/** A release, as far as the list of releases is settled. */
interface ListedRelease {
  product: string;
  release?: string;
  latest: boolean;
  versionData?: Record<string, unknown>;
  nav?: NavFile;
}

/** What `stemma.antora` in the settings changes about a site. */
export function foldedSite({ robots, extensions, urls }: AntoraSettings, place: Place): Partial<Site> {
  return {
    tolerates: TOLERATED,
    robots,
    dropsHtmlExtension: urls?.html_extension_style === "drop",
    foreignExtensions: present(extensions).map((name) => ({ name, place })),
  };
}

/** Every file under `modules/`, or the one that the nav file puts in its place. */
function filesOf(files: SiteFiles, nav: NavFile, report: Report): ResourceFile[] {
  const folder = nav.sourceFolder ?? `${files.folders.sources}${nav.product}/`;
  const byPath = new Map(
    files.list(folder + MODULES).map((file) => [file.slice(folder.length).normalize("NFC"), file]),
  );
  for (const [path, other] of Object.entries(nav.antora?.files ?? {})) {
    byPath.delete(path);
    if (typeof other !== "string") continue;
    if (files.fingerprint(folder + other)) byPath.set(path, folder + other);
    else {
      const place = nav.antora?.placeOf(["files", path]);
      report(
        error("missing-source", `There is no file ${folder}${other}`, place, "Mend the path, or remove the line."),
      );
    }
  }
  return [...byPath].flatMap(([path, file]) => {
    const role = roleOf(path, false);
    return role ? { file, path, origin: 0, ...role } : [];
  });
}

function urlsIn(items: NavItem[], base: string): string[] {
  return items.flatMap(({ keys: { url, absolute_url: isAbsolute }, items: children }) => [
    ...(url === undefined || isAbsolute ? [] : [folderUrl(base, decodePath(url))]),
    ...urlsIn(children, base),
  ]);
}

/** The releases whose nav file has `antora`, each as a version of a component. Its pages are those that it lists. */
export function foldedComponents(
  site: Site,
  files: SiteFiles,
  releases: ListedRelease[],
  report: Report,
): CatalogComponents | undefined {
  const { urls = {}, start_page: startPage } = site.settings.stemma?.antora ?? {};
  const pagesAreFolders = urls.html_extension_style === "indexify";
  const versionOf = ({ release = "" }: ListedRelease): string => (release === UNNAMED_VERSION ? "" : release);
  const versions = releases.flatMap((own): CatalogComponent | [] => {
    const { product: component, release, latest, versionData, nav } = own;
    if (!nav?.antora) return [];
    if (nav.guides.length > 0) {
      const hint = "Restrict its items and passages with audiences instead.";
      report(error("bad-nav", "A release with antora cannot have guides", nav.antora.placeOf([]), hint));
      return [];
    }
    const kin = releases.filter(({ product }) => product === component);
    const [version, current] = [versionOf(own), kin.find((one) => one.latest) ?? own];
    const symbol = latest
      ? urls.latest_version_segment
      : own === kin[0]
        ? urls.latest_prerelease_version_segment
        : undefined;
    const bases = basesOf({ urls }, component, version, symbol);
    const placed = { component, version, latest: own === current, ...bases, origins: [], files: [] };
    const resources = new Resources({ versions: [placed], pagesAreFolders, aliases: [] });
    const listed = new Set(urlsIn([...nav.items, ...nav.unlisted], bases.base));
    const isThere = (file: ResourceFile): boolean => {
      const url = file.family === "page" && resources.urlOf({ ...file, component, version });
      return !url || listed.has(folderUrl(url));
    };
    const title = kin.find((one) => one.nav?.options.title)?.nav?.options.title ?? component;
    const releaseTitle = String(versionData?.display_version ?? release ?? UNNAMED_VERSION);
    const start = nav.antora.start_page;
    return {
      ...placed,
      files: filesOf(files, nav, report).filter(isThere),
      title,
      release,
      releaseTitle,
      attributes: {
        "page-component-name": component,
        "page-component-title": title,
        "page-component-version": version,
        "page-component-display-version": releaseTitle,
        "page-component-latest-version": versionOf(current),
        ...(own === current ? { "page-component-version-is-latest": "" } : {}),
      },
      descriptorFile: nav.file,
      navFiles: [],
      isListed: true,
      isRestricted: !mayRead(site.audiences, audienceTags(nav.options.audiences)),
      startPage: start ? { id: start, place: nav.antora.placeOf(["start_page"]) } : undefined,
    };
  });
  if (versions.length === 0) return undefined;
  return {
    versions,
    pagesAreFolders,
    redirects: urls.redirect_facility !== "disabled",
    startPage: startPage ? { id: startPage, place: { file: site.settingsFile } } : undefined,
  };
}
