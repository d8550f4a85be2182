import path from "node:path/posix";
import type { Settings } from "../../data/settings.ts";
import type { Site } from "../../data/site.ts";
import { error, InputError, type Report } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { asFolder } from "../../files/folders.ts";
import { statOf } from "../../files/paths.ts";
import type { Catalog, CatalogPage, StaticFile } from "../catalog.ts";
import { sourcesByStem } from "../content.ts";
import type { ConfigJob, Reader, Translation } from "../reader.ts";
import { type Config, readConfig, textOf } from "./config.ts";
import { dialectOf } from "./dialect.ts";
import { type Doc, frontMatterOf, isIndex, listDocs } from "./docs.ts";
import { readNav, titleOfName } from "./nav.ts";
import { readRedirects } from "./redirects.ts";
import { editUrlOf, themeOf, themeSettings } from "./theme.ts";
import { pluginsOf, reportUnhonoured } from "./unhonoured.ts";
import { levelOf, linkcheckOf } from "./validation.ts";

function docsFolderOf(config: Config, files: SiteFiles): string {
  const folder = config.resolve(textOf(config.value.docs_dir) ?? "docs");
  const refuse = (code: string, message: string, hint: string): never => {
    throw new InputError(error(code, message, config.placeOf(["docs_dir"]), hint));
  };
  if (/^\.\.(\/|$)/.test(folder))
    refuse(
      "outside-site",
      `${folder} is outside the site folder`,
      "Pass --site with a folder that holds it, and --config.",
    );
  if (!statOf(path.join(files.root, folder))?.isDirectory())
    refuse("bad-settings", `There is no folder ${folder}`, "Name the folder of the pages under docs_dir.");
  return asFolder(folder);
}

/** The images, styles and scripts among a theme's overrides, which are published as the docs' own are. */
function filesOfOverrides(config: Config, files: SiteFiles): StaticFile[] {
  const written = textOf(themeOf(config).custom_dir);
  const folder = written && asFolder(config.resolve(written));
  return (folder ? files.list(folder) : [])
    .filter((file) => !/\.(html|xml|pyc?|md|markdown)$|(^|\/)mkdocs_theme\.yml$/.test(file))
    .map((file) => ({ file, url: `/${file.slice(folder?.length).normalize("NFC")}` }));
}

function catalogOf(config: Config, folder: string, site: Site, files: SiteFiles, report: Report): Catalog {
  // A preview follows the files that are asked for.
  for (const file of config.files) files.exists(file);
  const docs = listDocs(config, folder, site.drafts, files, report);
  const { sidebar, labels, settled } = readNav(config, docs, report);
  const { linkcheck } = site.settings;
  site.settings.linkcheck = { ...linkcheck, ignore: [...new Set([...(linkcheck?.ignore ?? []), ...settled])] };
  reportUnhonoured(config, docs, files, report);
  const pageOf = ({ file, name, url }: Doc): CatalogPage => ({
    file,
    url,
    label: labels.get(url) ?? (url === "/" ? "Home" : titleOfName(isIndex(name) ? "index" : path.parse(name).name)),
    data: { liquid: false, edit_url: editUrlOf(config, name) },
    frontMatter: frontMatterOf(file, files, report),
  });
  const urls = new Set(docs.map(({ url }) => url));
  const pages = docs.filter(({ isPage }) => isPage).map(pageOf);
  return {
    pages,
    staticFiles: [
      ...docs.flatMap(({ file, url, isPage }) => (isPage ? [] : { file, url })),
      ...filesOfOverrides(config, files).filter(({ url }) => !urls.has(url)),
    ],
    sources: sourcesByStem(pages.map(({ file }) => file)),
    navs: [],
    sidebar,
    redirects: pluginsOf(config).flatMap((plugin) =>
      plugin.name === "redirects" ? readRedirects(config, plugin, docs, report) : [],
    ),
    forEleventy: [],
  };
}

function translate({ files, configFile, report }: ConfigJob): Translation {
  const config = readConfig(files, configFile, report);
  const { value } = config;
  const folder = docsFolderOf(config, files);
  const overrides = new Set(filesOfOverrides(config, files).map(({ url }) => url));
  const hasFile = (name: string): boolean =>
    overrides.has(path.join("/", name)) || files.fingerprint(path.join(folder, name)) !== "";
  const settings: Settings = {
    title: textOf(value.site_name),
    description: textOf(value.site_description),
    url: textOf(value.site_url),
    theme: themeSettings(config, hasFile, report),
    linkcheck: linkcheckOf(config),
  };
  const output = textOf(value.site_dir);
  return {
    settings,
    folders: { content: folder },
    site: {
      dialect: dialectOf(config, folder, files, report),
      sourceLinks: levelOf(config, "links", "absolute_links") === "relative_to_docs" ? "all" : "relative",
      ...(output && { output: config.resolve(output) }),
    },
    catalog: (site, door, to) => catalogOf(config, folder, site, door, to),
  };
}

export const mkdocs: Reader = {
  title: "MkDocs",
  takesSettings: true,
  tolerates: ["missing-include", "outside-site"],
  translate,
};
