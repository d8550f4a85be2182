import { groupBy } from "../../data/group-by.ts";
import type { AntoraSettings } from "../../data/settings/antora.ts";
import { folderUrl } from "../../data/urls.ts";
import { present } from "../../data/validate.ts";
import { attempt, error, type Report, warning } from "../../diagnostics/diagnostic.ts";
import { compareText } from "../../diagnostics/group.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { Attributes } from "../../markup/asciidoc/attributes.ts";
import { ROOT } from "../../markup/asciidoc/resources/resource-id.ts";
import type { ResourceFile } from "../../markup/asciidoc/resources/resources.ts";
import type { CatalogComponent } from "../catalog.ts";
import { withAttributesOf } from "./attributes.ts";
import type { Descriptor } from "./descriptor.ts";
import { MODULES, roleOf, UNNAMED_VERSION } from "./layout.ts";
import type { Playbook } from "./playbook.ts";
import { newestFirst } from "./version-order.ts";

export interface ComponentJob {
  files: SiteFiles;
  /** The playbook's. */
  attributes: Attributes;
  urls: NonNullable<Playbook["value"]["urls"]>;
  report: Report;
}

/** One version, from all the descriptors that name it. Of those that have a key, the last wins. */
class Version {
  readonly descriptors: Descriptor[];
  readonly version: string;
  readonly prerelease: boolean;

  constructor(descriptors: Descriptor[]) {
    this.descriptors = descriptors;
    this.version = this.giving("name").version;
    this.prerelease = Boolean(this.giving("prerelease").value.prerelease);
  }

  giving(key: string): Descriptor {
    return this.descriptors.findLast(({ value }) => value[key] !== undefined) ?? (this.descriptors[0] as Descriptor);
  }

  get title(): string {
    return this.giving("title").value.title || this.giving("name").value.name;
  }

  get displayVersion(): string {
    const { prerelease } = this.giving("prerelease").value;
    const suffix = typeof prerelease === "string" ? prerelease.replace(/^(?![.-])/, " ") : "";
    return this.giving("display_version").value.display_version || (this.version + suffix).trim() || "default";
  }
}

function listFiles({ files, report }: ComponentJob, version: Version): ResourceFile[] {
  const navs = present(version.giving("nav").value.nav);
  const found = new Map<string, ResourceFile>();
  version.descriptors.forEach(({ root: { folder }, placeOf }, origin) => {
    const outside = navs.filter((nav) => !/^(modules\/|\/)|(^|\/)\.\.\//.test(nav) && files.exists(folder + nav));
    const repeated: [ResourceFile, string][] = [];
    for (const file of [...files.list(folder + MODULES, report), ...outside.map((nav) => folder + nav)]) {
      const path = file.slice(folder.length).normalize("NFC");
      const role = roleOf(path, navs.includes(path) && path.endsWith(".adoc"));
      if (!role) continue;
      const key = Object.values(role).join("\0");
      const rival = found.get(key);
      if (rival) repeated.push([rival, file]);
      else found.set(key, { file, path, origin, ...role });
    }
    const [rival, file] = repeated[0] ?? [];
    if (!rival) return;
    const more = repeated.length > 1 ? `, and so are ${repeated.length - 1} more pairs` : "";
    const hint =
      "Two sources may add to one version only with different files. Give one another version, or leave it out.";
    report(
      error(
        "duplicate-resource",
        `${rival.file} and ${file} are the same ${rival.family} of one version${more}`,
        placeOf(["version"]),
        hint,
      ),
    );
  });
  return [...found.values()];
}

function navFilesOf({ report }: ComponentJob, version: Version, all: ResourceFile[]): string[] {
  const { value, placeOf } = version.giving("nav");
  return (value.nav ?? []).flatMap((nav, at) => {
    const found = all.find(({ path, family }) => family === "nav" && path === nav);
    const hint = "Give the path of an .adoc file from the folder of antora.yml, such as modules/ROOT/nav.adoc.";
    if (!found)
      report(
        warning(
          "missing-file",
          `There is no nav file ${nav}, so the sidebar lacks its items`,
          placeOf(["nav", at]),
          hint,
        ),
      );
    return found?.file ?? [];
  });
}

/** The URL of a version's files, and the one that redirects there. `symbol` is a segment such as `stable`. */
export function basesOf(
  { urls }: { urls: NonNullable<AntoraSettings["urls"]> },
  name: string,
  version: string,
  symbol?: string,
): Pick<CatalogComponent, "base" | "formerBase"> {
  const baseOf = (segment: string): string => folderUrl(name === ROOT ? "" : name, segment);
  // Before Antora 3, `master` was the way to say that a component has no versions.
  if (version === "" || version === "master") return { base: baseOf("") };
  if (symbol === undefined || symbol === version) return { base: baseOf(version) };
  const strategy = urls.latest_version_segment_strategy;
  if (strategy === "redirect:from") return { base: baseOf(version), formerBase: symbol ? baseOf(symbol) : undefined };
  return { base: baseOf(symbol), formerBase: strategy === "redirect:to" ? baseOf(version) : undefined };
}

function versionsOf(job: ComponentJob, name: string, descriptors: Descriptor[]): CatalogComponent[] {
  const versions = [...groupBy(descriptors, ({ version }) => version).values()]
    .map((same) => new Version(same))
    .sort(newestFirst);
  const latest = versions.find(({ prerelease }) => !prerelease) ?? (versions[0] as Version);
  return versions.map((one, at) => {
    const { version, displayVersion } = one;
    const { latest_version_segment: ofLatest, latest_prerelease_version_segment: ofPrerelease } = job.urls;
    const files = listFiles(job, one);
    const start = one.giving("start_page");
    const attributes = {
      ...withAttributesOf(one.giving("asciidoc"), { under: {}, fixed: job.attributes }, job.report),
      "page-component-name": name,
      "page-component-title": latest.title,
      "page-component-version": version,
      "page-component-display-version": displayVersion,
      "page-component-latest-version": latest.version,
      ...(one === latest ? { "page-component-version-is-latest": "" } : {}),
    };
    const isOnly = versions.length === 1 && (version === "" || version === "master");
    return {
      component: name,
      version,
      latest: one === latest,
      ...basesOf(job, name, version, one === latest ? ofLatest : at === 0 ? ofPrerelease : undefined),
      origins: one.descriptors.map(({ root }) => root.origin),
      files,
      title: latest.title,
      release: isOnly ? undefined : version || UNNAMED_VERSION,
      releaseTitle: displayVersion,
      attributes,
      descriptorFile: one.giving("asciidoc").root.descriptorFile,
      navFiles: navFilesOf(job, one, files),
      startPage: start.value.start_page
        ? { id: start.value.start_page, place: start.placeOf(["start_page"]) }
        : undefined,
    };
  });
}

/** Every version of every component, by name and then from the newest down. */
export function gatherComponents(job: ComponentJob, descriptors: Descriptor[]): CatalogComponent[] {
  return [...groupBy(descriptors, ({ value }) => value.name)]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([name, own]) => attempt(() => versionsOf(job, name, own), job.report) ?? []);
}
