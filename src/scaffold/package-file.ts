import { readFileSync } from "node:fs";
import path from "node:path";
import { PACKAGE_ROOT, packageVersion } from "../files/package.ts";
import { isInside, statOf, toPosix } from "../files/paths.ts";
import type { Changes } from "./changes.ts";

const PACKAGE = "stemma-docs";
const SCRIPTS = { build: "stemma build", serve: "stemma serve" };

interface PackageFile {
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

function readPackageFile(folder: string): PackageFile | undefined {
  try {
    return JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8").replace(/^\uFEFF/, ""));
  } catch {
    return undefined;
  }
}

function dependencyIn(file: PackageFile | undefined): string | undefined {
  return file?.devDependencies?.[PACKAGE] ?? file?.dependencies?.[PACKAGE];
}

/** Where the Stemma that is running came from: a git URL, a version, or `file:` and a whole path. */
function ownOrigin(): string {
  const at = PACKAGE_ROOT.indexOf(`${path.sep}node_modules${path.sep}`);
  if (at < 0) return `file:${PACKAGE_ROOT}`;
  // npx keeps a package.json for what it fetches, as a project does.
  const installer = PACKAGE_ROOT.slice(0, at + 1);
  const origin = dependencyIn(readPackageFile(installer)) ?? `^${packageVersion()}`;
  return origin.startsWith("file:") ? `file:${path.resolve(installer, origin.slice("file:".length))}` : origin;
}

/**
 * Where a site in `root` is to get the Stemma that is running, unless it has chosen already.
 * A host sees only the site's repository, so a tarball from outside it is copied in.
 */
export function chooseOrigin(root: string, changes: Changes): string {
  const origin = dependencyIn(readPackageFile(root));
  if (origin !== undefined) return origin;
  const own = ownOrigin();
  if (!own.startsWith("file:")) return own;
  const file = own.slice("file:".length);
  if (isInside(root, file) || !statOf(file)?.isFile()) return `file:${toPosix(path.relative(root, file)) || "."}`;
  changes.create(path.basename(file), readFileSync(file));
  return `file:${path.basename(file)}`;
}

/** `isModule` is off for a site that may have scripts of its own, which `type: module` would break. */
export function newPackageFile(root: string, origin: string, isModule: boolean): string {
  const name = path
    .basename(root)
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .replace(/^-|-$/g, "");
  const file = {
    name: name && name !== PACKAGE ? name : "docs",
    private: true,
    type: isModule ? "module" : undefined,
    scripts: SCRIPTS,
    devDependencies: { [PACKAGE]: origin },
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}

/** What the writer still has to do before `npm run serve` and the deploy files work with the site's package.json. */
export function packageAdvice(root: string, origin: string): string[] {
  const file = readPackageFile(root);
  const advice: string[] = [];
  for (const [name, command] of Object.entries(SCRIPTS)) {
    const present = file?.scripts?.[name];
    if (present === undefined) advice.push(`Add the ${name} script: npm pkg set scripts.${name}="${command}"`);
    else if (!String(present).includes(command))
      advice.push(`The ${name} script does something else. For \`npm run ${name}\`, use \`npx ${command}\`.`);
  }
  if (dependencyIn(file) === undefined) advice.push(`Add Stemma: npm install --save-dev "${PACKAGE}@${origin}"`);
  if (/^(git\+)?file:(\.\.|\/)/.test(origin) && dependencyIn(file) !== undefined)
    advice.push(`Stemma comes from ${origin}. Before you deploy, install it from a place that your host can reach.`);
  return advice;
}
