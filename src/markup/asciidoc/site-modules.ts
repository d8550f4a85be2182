import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Site } from "../../data/site.ts";
import { present } from "../../data/validate.ts";
import { type Data, isData } from "../../data/yaml.ts";
import {
  attempt,
  type Diagnostic,
  error,
  messageOf,
  type Place,
  type Report,
  warning,
} from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { importModule, importSiteModule } from "../../files/import-module.ts";
import { isInstalled, moduleGraph, packageFiles, SCRIPT } from "../../files/module-graph.ts";
import { toPosix } from "../../files/paths.ts";
import type { NodeTemplate } from "./converter.ts";
import { adviceFor, placeInCode } from "./extensions/advice.ts";
import type { RegisterExtension } from "./extensions/load.ts";

export interface SiteExtension {
  name: string;
  /** The line of the settings that names it. */
  place: Place;
  register: RegisterExtension;
}

/** A site's own Asciidoctor extensions and converter templates. */
export interface SiteModules {
  extensions: SiteExtension[];
  templates: Record<string, NodeTemplate>;
  /** Those that were written for another tool. */
  foreign?: SiteExtension[];
  /** Why others of those were left out. */
  unusable?: Diagnostic[];
}

/** The files of the site that a setting's entry names: one module, or all in a folder. */
function filesOf(files: SiteFiles, entry: string): string[] {
  const name = path.posix.normalize(entry).replace(/\/$/, "");
  const file = [name, `${name}.js`].find((candidate) => files.exists(candidate));
  return file ? [file] : files.list(name).filter((candidate) => SCRIPT.test(candidate));
}

/** The site's AsciiDoc modules and all that they import, by name, each with a digest of its content. */
export function siteModuleDigests(
  { settings, foreignExtensions = [] }: Site,
  files: SiteFiles,
): [file: string, digest: string][] {
  const entries = [
    ...present(settings.asciidoc?.extensions),
    ...present(settings.asciidoc?.templates),
    ...foreignExtensions.map(({ name }) => name),
  ];
  const modules = entries.flatMap((entry) => {
    // An entry that cannot be read is reported when it is loaded.
    const named =
      attempt(
        () => filesOf(files, entry),
        () => {},
      ) ?? [];
    if (named.length === 0) return packageFiles(entry, path.join(files.root, "package.json"));
    // A module may load its neighbours by names that it computes.
    const folders = new Set(
      named.map((file) => path.posix.dirname(file)).filter((folder) => !/^\.(\.|$)/.test(folder)),
    );
    const beside = [...folders].flatMap((folder) => files.list(folder)).filter((file) => SCRIPT.test(file));
    return [...named, ...beside].map((file) => path.join(files.root, file));
  });
  const root = realpathSync(files.root);
  return [...moduleGraph(modules, root)].map(([file, digest]) => [toPosix(path.relative(root, file)), digest]);
}

/** Those of them that are files of the site. */
export function siteModuleFiles(site: Site, files: SiteFiles): string[] {
  return siteModuleDigests(site, files).flatMap(([file]) =>
    !isInstalled(file) && files.fingerprint(file) ? file : [],
  );
}

/** It loads Asciidoctor, which a site without modules may never need. */
const loader = () => import("./extensions/load.ts");

async function importEntry(files: SiteFiles, entry: string): Promise<[name: string, exported: Data][]> {
  const { importCode } = await loader();
  const local = filesOf(files, entry);
  if (local.length === 0) {
    const installed = createRequire(path.join(files.root, "package.json")).resolve(entry);
    return [[entry, await importCode(() => importModule(installed, files.root))]];
  }
  const loaded: [string, Data][] = [];
  for (const file of local) {
    loaded.push([path.basename(file).replace(/\..*/, ""), await importCode(() => importSiteModule(files, file))]);
  }
  return loaded;
}

async function loadForeign(
  { foreignExtensions = [] }: Site,
  files: SiteFiles,
): Promise<Pick<SiteModules, "foreign" | "unusable">> {
  const [foreign, unusable]: [SiteExtension[], Diagnostic[]] = [[], []];
  for (const { name, place } of foreignExtensions) {
    try {
      for (const [, exported] of await importEntry(files, name))
        foreign.push({ name, place, register: (await loader()).registerOf(exported) });
    } catch (thrown) {
      const reason = messageOf(thrown).split("\n")[0] ?? "";
      const hint = reason.includes(`'${name}'`)
        ? "Install it with npm in the site folder, or check its path."
        : `It failed with: ${reason}. ${adviceFor(thrown) ?? ""}`.trim();
      const message = `The Asciidoctor extension ${name} cannot be loaded, so its syntax stays as it is written`;
      unusable.push(warning("ignored-config", message, place, hint));
    }
  }
  return { foreign, unusable };
}

export async function loadSiteModules(site: Site, files: SiteFiles, report: Report): Promise<SiteModules> {
  const modules: SiteModules = { extensions: [], templates: {}, ...(await loadForeign(site, files)) };
  for (const kind of ["extensions", "templates"] as const) {
    for (const entry of present(site.settings.asciidoc?.[kind])) {
      const { registerOf, templateOf } = await loader();
      const lines = files.read(site.settingsFile).split("\n");
      const place = { file: site.settingsFile, line: lines.findIndex((text) => text.includes(entry)) + 1 };
      try {
        for (const [name, exported] of await importEntry(files, entry)) {
          const main = exported.default;
          if (kind === "extensions") modules.extensions.push({ name: entry, place, register: registerOf(exported) });
          else {
            const byNode = typeof main === "function" ? { [name]: main } : isData(main) ? main : exported;
            for (const [node, one] of Object.entries(byNode)) modules.templates[node] = templateOf(one as NodeTemplate);
          }
        }
      } catch (thrown) {
        const advice = entry === "@asciidoctor/tabs" ? "Remove it, since tabs need no extension." : adviceFor(thrown);
        const message = `asciidoc.${kind} names ${entry}, which cannot be loaded: ${messageOf(thrown).split("\n")[0]}`;
        const hint = advice ?? "Name a module by its path from the site folder, or an installed package.";
        report(error("bad-settings", message, (advice && placeInCode(thrown, files)) || place, hint));
      }
    }
  }
  return modules;
}
