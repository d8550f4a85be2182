import { statSync } from "node:fs";
import path from "node:path";
import type { Site } from "../data/site.ts";
import { attempt, UsageError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { SiteFiles } from "../files/files.ts";
import { PACKAGE_ROOT } from "../files/package.ts";
import { realPathOf } from "../files/real-path.ts";
import { loadSite } from "../sources/read-site.ts";
import { SETTINGS_FILES, USUAL_FOLDERS, USUAL_OUTPUT } from "../sources/stemma/folders.ts";
import { hasToolConfig } from "../sources/tools.ts";
import { Changes, type ScaffoldResult } from "./changes.ts";
import { chooseOrigin, newPackageFile, packageAdvice } from "./package-file.ts";
import { TEMPLATES } from "./templates.ts";
import { yamlText } from "./yaml-text.ts";

export interface InitOptions {
  /** The folder to write, which need not exist. The default is the current one. */
  site?: string;
  /** The default is `docs`. */
  template?: (typeof TEMPLATES)[number];
  /** The site's name. */
  title?: string;
}

const SETTINGS = USUAL_FOLDERS.data + SETTINGS_FILES[0];

/** A starter's files by their names in a site. npm would drop `.gitignore` from the package, so a dot is `dot-`. */
function starterFiles(starter: string): [file: string, text: string][] {
  const files = new SiteFiles(path.join(PACKAGE_ROOT, "starters", starter));
  return files.list(".").map((file) => [file.replace(/^dot-/, "."), files.read(file)]);
}

const withoutExtension = (file: string): string => file.replace(/\.\w+$/, "");

function addSamples(changes: Changes, present: string[], { template = TEMPLATES[0], title }: InitOptions): void {
  const isSite = present.some(
    (file) => !file.startsWith(USUAL_FOLDERS.data) && withoutExtension(file) !== `${USUAL_FOLDERS.content}index`,
  );
  if (isSite) changes.note("The folder has pages already, so it gets no sample pages.");
  for (const [file, text] of starterFiles(isSite ? TEMPLATES[0] : template)) {
    // index.md stands in for index.adoc, and site.yaml for site.yml.
    const rival = present.find((other) => withoutExtension(other) === withoutExtension(file));
    if (rival) changes.result.kept.push(rival);
    else if (file === SETTINGS && title)
      changes.create(
        file,
        text.replace(/^title: .*/m, () => `title: ${yamlText(title)}`),
      );
    else if (file === SETTINGS || !isSite) changes.create(file, text);
    if (rival && file === SETTINGS && title) changes.note(`Set the title in ${rival}, which was there already.`);
  }
}

/** Another tool's site, if the folder is one. A build reports what is wrong with it. */
function otherSiteIn(root: string): Site | undefined {
  if (!hasToolConfig(root)) return undefined;
  const site = attempt(
    () => loadSite({ site: root }, () => {}),
    ({ file, line, message }) => {
      throw new UsageError(`${file}:${line ?? 1}: ${message}. Mend that first.`);
    },
  );
  return site?.readAs && site;
}

function addProjectFiles(changes: Changes, other: Site | undefined): void {
  for (const [file, text] of starterFiles("project")) {
    const output = other?.output ?? USUAL_OUTPUT;
    changes.create(
      file,
      text.replaceAll(USUAL_OUTPUT, () => output),
    );
  }
}

function ignoreAdvice(files: SiteFiles, origin: string, output = USUAL_OUTPUT): string[] {
  const lines = files.read(".gitignore").split("\n");
  const ignored = lines.map((line) => line.trim().replace(/^(\*\*)?\/|\/\**$/g, ""));
  const missing = ["node_modules", output, ".cache"].filter((folder) => !ignored.includes(folder));
  const additions = missing.map((folder) => `${folder}/`);
  // The usual .gitignore for Node would keep Stemma's tarball from the host.
  if (origin.endsWith(".tgz") && ignored.includes("*.tgz")) {
    const exception = `!${path.posix.basename(origin.replace(/^file:/, ""))}`;
    if (!ignored.includes(exception)) additions.push(exception);
  }
  return additions.length > 0 ? [`Add to .gitignore: ${additions.join(" ")}`] : [];
}

export function writeStarter(options: InitOptions): ScaffoldResult {
  const { template = TEMPLATES[0] } = options;
  if (!TEMPLATES.includes(template)) {
    const hint = didYouMean(template, TEMPLATES) ?? `Choose one of ${TEMPLATES.join(", ")}.`;
    throw new UsageError(`There is no template ${template}. ${hint}`);
  }
  const root = realPathOf(path.resolve(options.site ?? "."));
  const stats = statSync(root, { throwIfNoEntry: false });
  if (stats && !stats.isDirectory()) throw new UsageError(`${root} is a file, not a folder.`);
  const present = stats
    ? [USUAL_FOLDERS.content, USUAL_FOLDERS.nav, USUAL_FOLDERS.data].flatMap((folder) =>
        new SiteFiles(root).list(folder),
      )
    : [];

  const changes = new Changes(root);
  const other = otherSiteIn(root);
  if (other) changes.note(`Stemma builds this ${other.readAs?.title} site as it is, so it gets no sample pages.`);
  else addSamples(changes, present, options);
  addProjectFiles(changes, other);
  const origin = chooseOrigin(root, changes);
  changes.create("package.json", newPackageFile(root, origin, !other));
  changes.write();
  const added = new Set(changes.result.created.flatMap((file) => /^[^.][^/]*/.exec(file) ?? []));
  if (other?.deploying?.excludeKey && added.size > 0) {
    const names = [...added, "package-lock.json"].join(", ");
    changes.note(
      `Add to ${other.deploying.excludeKey} in ${other.readAs?.configFile}, or they will be published: ${names}`,
    );
  }
  const files = new SiteFiles(root);
  const advice = [
    ...packageAdvice(root, origin),
    ...(files.fingerprint(".gitignore") ? ignoreAdvice(files, origin, other?.output) : []),
  ];
  for (const line of advice) changes.note(line);
  return changes.result;
}
