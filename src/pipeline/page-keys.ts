import { randomUUID } from "node:crypto";
import { addTo } from "../data/add-to.ts";
import { digest } from "../files/digest.ts";
import { siteModuleDigests } from "../markup/asciidoc/site-modules.ts";
import { lineageOf, type Page } from "../plan/plan.ts";
import type { Project } from "./project.ts";
import type { Run } from "./run.ts";

export function conversionKeyOf({ site, files, markdown }: Project): string {
  // What a site's own Markdown plugins depend on cannot be known.
  if (markdown) return randomUUID();
  const modules = siteModuleDigests(site, files);
  // A site's own code may read its data, and it does not say which.
  const inputs =
    modules.length > 0 ? [...modules.map(([file]) => file), ...Object.values(site.dataFiles), "package-lock.json"] : [];
  return digest(
    JSON.stringify([
      site.dialect,
      site.settings.asciidoc ?? {},
      modules,
      inputs.map((file) => [file, files.fingerprint(file)]),
    ]),
  );
}

/** Digests of what pages depend on, apart from the files and the titles that each records. */
export interface PageKeys {
  conversion: string;
  /** What any page may depend on. */
  shared: string;
  /** By source: the words that the plan has for its pages, and their sidebars. */
  own: Map<string, string>;
}

const known = new WeakMap<Run, PageKeys>();

export function pageKeysOf(run: Run): PageKeys {
  const keys = known.get(run) ?? makeKeys(run);
  known.set(run, keys);
  return keys;
}

/** A digest of the whole plan, for what is made from many sources. */
export function planKeyOf(run: Run): string {
  const { shared, own } = pageKeysOf(run);
  return digest(shared, ...own.values());
}

function makeKeys({ project, part }: Run): PageKeys {
  const { files, code, withoutCode } = project;
  const conversion = conversionKeyOf(project);
  // Code that sees every page may depend on anything, so nothing is kept under these keys.
  if (code && !withoutCode) return { conversion, shared: "", own: new Map() };
  const { site, plan } = withoutCode ?? project;
  const sidebars = plan.volumes.map(({ sidebar }) => digest(JSON.stringify(sidebar)));
  const words = new Map<string, unknown[]>();
  const withoutWords = (page: Page): object => {
    const { title, linkText, untitled, navPlace, data, ...rest } = page;
    const { title: _title, description: _description, ...otherData } = data;
    // The theme's own pages describe those that they lead to.
    const described = page.builtIn && plan.pages.map((other) => other.data.description);
    addTo(words, lineageOf(page), [title, linkText, untitled, navPlace, data, described, sidebars[page.volume]]);
    return [rest, otherData];
  };
  const { root: _root, data: _data, date: _date, mounts: _mounts, ...settings } = site;
  const volumes = plan.volumes.map(({ sidebar: _sidebar, ...volume }) => volume);
  const inputs = [
    settings,
    [site.folders.includes, site.folders.layouts].map((folder) => files.list(folder)),
    [...part],
    { ...plan, volumes, pages: plan.pages.map(withoutWords) },
    withoutCode && [withoutCode.names, withoutCode.needCode],
  ];
  const own = new Map([...words].map(([source, ofSource]) => [source, digest(JSON.stringify(ofSource))]));
  return { conversion, shared: digest(conversion, JSON.stringify(inputs)), own };
}
