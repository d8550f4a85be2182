// Works out what Stemma needs to render, on its threads and through its cache, the pages that use none of a site's code.

import path from "node:path/posix";
import { type Data, isData } from "../data/yaml.ts";
import { THEME_FOLDERS } from "../files/folders.ts";
import type { WithoutCode } from "../pipeline/site-code.ts";
import { lineageOf, type Page, type Plan, volumeOf } from "../plan/plan.ts";
import { isMoreThanSettings, releaseVariables } from "../render/variables.ts";
import type { Writer } from "./internals.ts";
import { liquidNamesOf } from "./liquid.ts";
import type { Gathering } from "./source-template.ts";
import { templateLanguageOf } from "./template-language.ts";

/** Eleventy always has these, and they change nothing unless a bundle or an HTML plugin is added. */
const IDLE_TRANSFORM = /^@11ty\/eleventy(\/html-transformer|-bundle(\/delayed)?)$/;
const MOST_DEPTH = 50;

/** Whether some of the site's code sees every page, or may change how any is read. */
function touchesEveryPage({ config, userConfig }: Writer): boolean {
  const { events, htmlTransformer, libraryAmendments, libraryOverrides } = userConfig;
  return (
    Object.keys(config.transforms as Data).some((name) => !IDLE_TRANSFORM.test(name)) ||
    Object.keys(config.linters as Data).length > 0 ||
    Object.keys(userConfig.getBundleManagers()).length > 0 ||
    Object.values(htmlTransformer.callbacks).some((callbacks) => callbacks?.length) ||
    Object.values(htmlTransformer.plugins).some((plugins) => plugins?.some(({ enabled }) => enabled())) ||
    ["eleventy.after", "afterBuild"].some((event) => events.listenerCount(event) > 0) ||
    Boolean(libraryOverrides.md ?? libraryAmendments.md?.length) ||
    Boolean(libraryAmendments.liquid?.length)
  );
}

/** Whether a thread would get an equal value, and a digest would notice a change in it. */
function isPlain(value: unknown, depth = 0): boolean {
  if (typeof value !== "object") return !["function", "symbol", "bigint"].includes(typeof value);
  if (value === null || value instanceof Date) return true;
  if (depth > MOST_DEPTH || ![Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value)))
    return false;
  return Object.values(Object.getOwnPropertyDescriptors(value)).every(
    (property) => "value" in property && isPlain(property.value, depth + 1),
  );
}

async function layoutsOfStemma({ site, files, layouts }: Gathering, pages: readonly Page[]): Promise<string[]> {
  const inFolders = [site.folders.layouts, THEME_FOLDERS.layouts].flatMap((folder) =>
    files.list(folder).map((file) => path.relative(folder, file).replace(/\.(html|liquid)$/, "")),
  );
  const names = [...new Set([...inFolders, ...pages.map(({ data }) => String(data.layout))])];
  // Eleventy's own rendering reports a layout that it cannot read.
  const found = await Promise.all(names.map((name) => layouts.find(name).catch(() => true)));
  return names.filter((_, at) => !found[at]);
}

/** Nothing, where every page needs the site's code. */
export async function withoutCode(gathering: Gathering, plan: Plan): Promise<WithoutCode | undefined> {
  const { site, files, writer, shared } = gathering;
  const { fromFiles, fromCode } = shared.byOrigin;
  // The glossary is read without Liquid, so nothing could stand in for it.
  if (!site.themed || touchesEveryPage(writer) || fromCode.includes("terms")) return undefined;
  const ownLayouts = await layoutsOfStemma(gathering, plan.pages);
  const [variables, pageVariables, needCode] = [new Set<string>(), new Set<string>(), new Set<string>()];

  function detach<T extends Page>(page: T): T {
    const { scope = {}, ...rest } = page;
    const { title: _title, page: about, site: ofCascade, ...cascaded } = scope;
    const hasPlainData = isPlain(page.data);
    const data = hasPlainData ? page.data : Object.fromEntries(Object.entries(page.data).filter(([, v]) => isPlain(v)));
    if (page.byEleventy) return { ...rest, data } as T;
    for (const key in cascaded) if (!(key in data || shared.isAsInFile(key, scope))) variables.add(key);
    const ofRelease = releaseVariables(volumeOf(plan, page));
    for (const key in isData(about) ? about : {}) if (!(key in ofRelease)) pageVariables.add(key);
    const isLaidOutByEleventy = typeof data.layout === "string" && !ownLayouts.includes(data.layout);
    const isLiquid = templateLanguageOf(page, scope, writer) === "liquid";
    if (!hasPlainData || !isLiquid || isLaidOutByEleventy || isMoreThanSettings(ofCascade, site))
      needCode.add(lineageOf(page));
    return { ...rest, data } as T;
  }

  const [pages, hidden] = [plan.pages.map(detach), plan.hidden.map(detach)];
  return {
    site: { ...site, data: fromFiles, editionData: undefined },
    plan: { ...plan, pages, hidden },
    names: {
      ...{ variables: [...variables], pageVariables: [...pageVariables], data: fromCode, ownLayouts },
      ...liquidNamesOf(writer.userConfig),
    },
    replacedTexts: files.replacedTexts,
    needCode: [...needCode],
  };
}
