import { existsSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { openFiles } from "../../data/site.ts";
import { type Diagnostic, error, InputError, UsageError } from "../../diagnostics/diagnostic.ts";
import { isInside } from "../../files/paths.ts";
import { markupOf } from "../../markup/markup.ts";
import { Describer } from "../../plan/describer.ts";
import { Edition } from "../../plan/editions/edition.ts";
import { type Page, type Plan, type Volume, volumeOf } from "../../plan/plan.ts";
import { createVolumes } from "../../plan/volumes.ts";
import { SiteLiquid } from "../../render/page-liquid.ts";
import { hasSettings, USUAL_FOLDERS } from "../../sources/stemma/folders.ts";
import { hasToolConfig } from "../../sources/tools.ts";
import { volumesNamed } from "../part.ts";
import type { LoadedSite } from "../project.ts";
import { loadProject, openProject, type Project, type ProjectOptions } from "../project.ts";

/** What is exported: a volume, or one page of it. */
export interface Subject {
  project: Project;
  volume: Volume;
  page?: Page;
}

/** The real path of the source file that `what` names, from the current folder or the site's. */
export function sourceFileNamed(what: string, site?: string): string | undefined {
  const found = [path.resolve(what), path.resolve(site ?? ".", what)].find(
    (file) => existsSync(file) && statSync(file).isFile(),
  );
  if (found && markupOf(found) === "text") throw new UsageError(`${what} is not a Markdown, AsciiDoc or HTML file.`);
  if (!found && markupOf(what) !== "text") throw new UsageError(`There is no file ${what}.`);
  // The file itself may be a link, and the door decides whether to follow it.
  return found && path.join(realpathSync(path.dirname(found)), path.basename(found));
}

function isSiteOf(folder: string, file: string): boolean {
  const { content, nav, data, includes } = USUAL_FOLDERS;
  const hasFolders = [nav, data, includes].some((name) => existsSync(path.join(folder, name)));
  return hasSettings(folder) || hasToolConfig(folder) || (hasFolders && isInside(path.join(folder, content), file));
}

/** The folder that a file may read from: the site around it, else the current folder if that holds it, else its own. */
export function rootOf(file: string): string {
  for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder))
    if (isSiteOf(folder, file)) return folder;
  const current = realpathSync(".");
  return isInside(current, file) ? current : path.dirname(file);
}

/** A site's settings, data and includes, with no pages. `file` may be outside it, and then its folder may be read. */
async function openWithoutPages(loaded: LoadedSite, file: string): Promise<Project> {
  const { site, code, report } = loaded;
  const beside = isInside(site.root, file) ? [] : [{ folder: path.dirname(file) }];
  const files = openFiles({ ...site, mounts: beside });
  const volumes = [...(await createVolumes(site, files, [], report)).keys()];
  const plan: Plan = {
    volumes,
    pages: [],
    hidden: [],
    redirects: [],
    staticFiles: [],
    hiddenIcons: [],
    restrictedFolders: [],
  };
  return { ...loaded, files, plan, extendLiquid: code?.extendLiquid, markdown: code?.markdown(loaded.site.dialect) };
}

/** A source that no page is made from, such as a partial, a draft or a file without a site. */
async function pageOfItsOwn({ site, files, plan, extendLiquid, report }: Project, source: string): Promise<Page> {
  const url = `/${path.posix.basename(source)}.html`;
  const describer = new Describer(files, new SiteLiquid(site, files, extendLiquid), plan.volumes, report);
  let page: Page = { url, source, markup: markupOf(source), volume: 0, title: "", data: {}, listed: false };
  await describer.describe({ source, url, volume: plan.volumes[0] as Volume, fixed: true }, (described) => {
    page = { ...page, ...described.page };
  });
  return page;
}

function forget({ diagnostics }: Project, isUnrelated: (diagnostic: Diagnostic) => boolean): void {
  diagnostics.splice(0, Infinity, ...diagnostics.filter((diagnostic) => !isUnrelated(diagnostic)));
}

export async function openFile(file: string, options: ProjectOptions): Promise<Subject> {
  const loaded = loadProject(options);
  const { root, folders } = loaded.site;
  const isContent = [folders.content, folders.sources].some((folder) => isInside(path.join(root, folder), file));
  const project = isContent ? await openProject(options, loaded) : await openWithoutPages(loaded, file);
  const { plan, files } = project;
  const source = files.nameOf(file);
  // What is wrong with the site's other pages does not concern this one.
  forget(
    project,
    ({ file: name = "" }) =>
      name !== source && [folders.content, folders.sources, folders.nav].some((folder) => name.startsWith(folder)),
  );
  files.read(source);

  const pages = plan.pages.filter((page) => page.source === source && !page.template);
  const edition = new Edition(project.site, files, plan);
  const restrictedTo = pages.length === 0 && edition.restrictionOf(source, plan.volumes[0] as Volume);
  if (restrictedTo) {
    const message = `This page is restricted to ${restrictedTo.join(", ")}, so this edition does not have it`;
    const hint = `Pass --audience ${restrictedTo[0]}.`;
    throw new InputError(error("restricted-page", message, { file: source, line: 1 }, hint));
  }
  const page = pages.find((one) => volumeOf(plan, one).latest) ?? pages[0] ?? (await pageOfItsOwn(project, source));
  return { project, volume: volumeOf(plan, page), page };
}

function volumeNamed({ plan, site }: Project, what: string): Volume {
  const name = what.replace(/^\/+|\/+$/g, "");
  if (name === "" || name === ".") return plan.volumes[0] as Volume;
  const exact = plan.volumes.find(({ guide, product, base }) => (guide || !product) && base === `/${name}/`);
  if (exact) return exact;
  const translated = plan.languages?.slice(1).find((language) => name.startsWith(`${language}/`));
  const all = volumesNamed(plan, translated ? name.slice(translated.length + 1) : name).filter(
    ({ chooser, language }) => !chooser && language === (translated ?? plan.languages?.[0]),
  );
  const underLatest = name.endsWith("/latest") && all.some(({ alias }) => alias);
  const named = all.filter(({ alias }) => alias === underLatest);
  const chosen = named.length > 1 ? named.filter((one) => site.audiences.includes(one.guide?.name ?? "")) : named;
  if (chosen.length === 1) return chosen[0] as Volume;
  const choices = named.map(({ base }) => base.slice(1, -1));
  throw new UsageError(`${name} has more than one manual. Name one of them: ${choices.slice(0, 20).join(", ")}.`);
}

export async function openVolume(what: string, options: ProjectOptions): Promise<Subject> {
  const project = await openProject(options);
  const volume = volumeNamed(project, what);
  // An export shows no icons, and the warnings of other releases' nav files are not about it.
  const others = project.plan.volumes.map(({ navFile }) => navFile).filter((file) => file && file !== volume.navFile);
  forget(
    project,
    ({ code, file, severity }) => code === "missing-icon" || (severity === "warning" && others.includes(file)),
  );
  return { project, volume };
}
