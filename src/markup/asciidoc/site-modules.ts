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

export type RegisterExtension = (this: object, registry: object, context: object) => unknown;

export interface ForeignExtension {
  name: string;
  place: Place;
  register: RegisterExtension;
}

/** A site's own Asciidoctor extensions and converter templates. */
export interface SiteModules {
  extensions: RegisterExtension[];
  templates: Record<string, NodeTemplate>;
  /** Those that were written for another tool. */
  foreign?: ForeignExtension[];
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

async function importEntry(files: SiteFiles, entry: string): Promise<[name: string, exported: Data][]> {
  const local = filesOf(files, entry);
  if (local.length === 0) {
    const installed = createRequire(path.join(files.root, "package.json")).resolve(entry);
    return [[entry, await importModule(installed, files.root)]];
  }
  const loaded: [string, Data][] = [];
  for (const file of local) {
    loaded.push([path.basename(file).replace(/\..*/, ""), await importSiteModule(files, file)]);
  }
  return loaded;
}

function registerOf(exported: Data): RegisterExtension {
  const main = exported.default as Data | undefined;
  const register = [exported.register, main?.register, main].find((value) => typeof value === "function");
  if (!register) throw new Error("it exports no register function");
  return register as RegisterExtension;
}

async function loadForeign(
  { foreignExtensions = [] }: Site,
  files: SiteFiles,
): Promise<Pick<SiteModules, "foreign" | "unusable">> {
  const [foreign, unusable]: [ForeignExtension[], Diagnostic[]] = [[], []];
  for (const { name, place } of foreignExtensions) {
    try {
      for (const [, exported] of await importEntry(files, name))
        foreign.push({ name, place, register: registerOf(exported) });
    } catch (thrown) {
      const reason = messageOf(thrown).split("\n")[0] ?? "";
      const hint = reason.includes(`'${name}'`)
        ? "Install it with npm in the site folder, or check its path."
        : `It failed with: ${reason}`;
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
      try {
        for (const [name, exported] of await importEntry(files, entry)) {
          const main = exported.default as Data | undefined;
          if (kind === "extensions") {
            modules.extensions.push(registerOf(exported));
          } else if (typeof main === "function") modules.templates[name] = main;
          else Object.assign(modules.templates, isData(main) ? main : exported);
        }
      } catch (thrown) {
        const line =
          files
            .read(site.settingsFile)
            .split("\n")
            .findIndex((text) => text.includes(entry)) + 1;
        const message = `asciidoc.${kind} names ${entry}, which cannot be loaded: ${messageOf(thrown).split("\n")[0]}`;
        const hint = "Name a module by its path from the site folder, or an installed package.";
        report(error("bad-settings", message, { file: site.settingsFile, line }, hint));
      }
    }
  }
  return modules;
}
