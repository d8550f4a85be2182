import path from "node:path";
import picomatch from "picomatch";
import type { Site } from "../../data/site.ts";
import { present } from "../../data/validate.ts";
import { attempt, type Report } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { SiteFiles } from "../../files/files.ts";
import { asFolder } from "../../files/folders.ts";
import { type Attributes, toAttributes } from "../../markup/asciidoc/attributes.ts";
import type { Catalog } from "../catalog.ts";
import { isGitUrl } from "../mounts/clone.ts";
import type { ConfigJob, Reader, Translation } from "../reader.ts";
import { SITE_ATTRIBUTES, withAttributesOf } from "./attributes.ts";
import { gatherComponents } from "./components.ts";
import { readDescriptor } from "./descriptor.ts";
import { DESCRIPTOR, MODULES, TOLERATED } from "./layout.ts";
import { type Playbook, readPlaybook } from "./playbook.ts";
import { localFolderOf, type Root, RootFinder, startPatternsOf } from "./roots.ts";
import { isBuiltIn, reportExtensionSettings, reportUnhonoured } from "./unhonoured.ts";

const ROBOTS: Record<string, string | undefined> = {
  allow: "User-agent: *\nAllow: /\n",
  disallow: "User-agent: *\nDisallow: /\n",
};

export function siteAttributesOf(site: Site, playbook: Playbook | undefined, report: Report): Attributes {
  const { title, url, asciidoc } = site.settings;
  const fixed = toAttributes({ ...asciidoc?.attributes, ...site.attributeOverrides });
  const address = url?.replace(/\/$/, "");
  const under = {
    ...SITE_ATTRIBUTES,
    ...(title ? { "site-title": title } : {}),
    ...(address ? { "site-url": address } : {}),
  };
  if (!playbook) return { ...under, ...fixed };
  // A component alone is likely to be written for a playbook that turns the macros for keys and menus on.
  return withAttributesOf(playbook, { under: { ...under, experimental: false }, fixed }, report);
}

function catalogOf(
  site: Site,
  files: SiteFiles,
  roots: Root[],
  playbook: Playbook | undefined,
  report: Report,
): Catalog {
  const descriptors = roots.flatMap((root) => attempt(() => readDescriptor(files, root, report), report) ?? []);
  reportExtensionSettings(descriptors, report);
  const { urls = {}, site: about } = playbook?.value ?? {};
  const attributes = siteAttributesOf(site, playbook, report);
  const components = {
    versions: gatherComponents({ files, attributes, urls, report }, descriptors),
    pagesAreFolders: urls.html_extension_style === "indexify",
    redirects: urls.redirect_facility !== "disabled",
    startPage:
      playbook && about?.start_page
        ? { id: about.start_page, place: playbook.placeOf(["site", "start_page"]) }
        : undefined,
  };
  return { pages: [], staticFiles: [], sources: new Map(), navs: [], forEleventy: [], components };
}

/** The folder that holds all the components in the site folder, which `serve` watches and no output may be in. */
function contentFolderOf(files: SiteFiles, playbook: Playbook, output = ""): string {
  const local = present(playbook.value.content.sources).filter(({ url }) => !isGitUrl(url));
  const folders = local.flatMap((source) =>
    startPatternsOf(source).flatMap((pattern) => {
      const { base, glob, negated } = picomatch.scan(pattern);
      const folder = asFolder(
        files.nameOf(path.join(localFolderOf(files.root, playbook, source), base, glob ? "" : MODULES)),
      );
      return negated || folder.startsWith("../") ? [] : folder;
    }),
  );
  let [shared = MODULES] = folders;
  const holdsAll = (): boolean =>
    folders.every((folder) => folder.startsWith(shared)) && !`${output}/`.startsWith(shared);
  while (shared && !holdsAll()) shared = shared.replace(/[^/]+\/$/, "");
  return shared;
}

function translatePlaybook({ files, configFile, report }: ConfigJob): Translation {
  const playbook = attempt(() => readPlaybook(new FileReader(files, report), configFile), report);
  if (!playbook)
    return {
      settings: {},
      folders: { content: MODULES },
      catalog: (site, door, to) => catalogOf(site, door, [], undefined, to),
    };
  reportUnhonoured(playbook, report);
  const { site: about = {}, output, urls, asciidoc } = playbook.value;
  const nameOf = (written: string): string => files.nameOf(path.resolve(files.root, playbook.folder, written));
  const written = output?.dir ?? present(output?.destinations).find(({ provider }) => provider === "fs")?.path;
  const folder = written === undefined ? undefined : nameOf(written);
  // Netlify gives the address in this variable, and Antora reads it.
  const url = process.env.URL || about.url;
  const extensions = (asciidoc?.extensions ?? []).flatMap((name, at) =>
    isBuiltIn(name)
      ? []
      : { name: name.startsWith(".") ? nameOf(name) : name, place: playbook.placeOf(["asciidoc", "extensions", at]) },
  );
  return {
    settings: { title: about.title, url, ...(url?.startsWith("/") ? { baseurl: url } : {}) },
    folders: { content: contentFolderOf(files, playbook, folder) },
    site: {
      ...(folder === undefined ? {} : { output: folder }),
      dropsHtmlExtension: urls?.html_extension_style === "drop",
      robots: about.robots && (ROBOTS[about.robots] ?? about.robots),
      foreignExtensions: extensions,
    },
    catalog: (site, door, to) =>
      catalogOf(site, door, new RootFinder(site, door, to).ofPlaybook(playbook), playbook, to),
  };
}

function translateDescriptor({ files, configFile }: ConfigJob): Translation {
  const folder = asFolder(path.posix.dirname(configFile));
  // The catalog reads it again, with its branch, and reports what is wrong.
  const [root, ignore] = [
    { folder, descriptorFile: configFile, refName: "", origin: { attributes: {} }, version: null },
    (): void => {},
  ];
  const { title, name } = attempt(() => readDescriptor(files, root, ignore), ignore)?.value ?? {};
  return {
    settings: { title: title ?? name },
    folders: { content: folder + MODULES },
    catalog: (site, door, to) =>
      catalogOf(site, door, [new RootFinder(site, door, to).ofDescriptor(configFile)], undefined, to),
  };
}

export const antora: Reader = {
  title: "Antora",
  takesSettings: true,
  tolerates: TOLERATED,
  translate: (job) =>
    path.posix.basename(job.configFile) === DESCRIPTOR ? translateDescriptor(job) : translatePlaybook(job),
};
