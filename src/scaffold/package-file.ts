import { readFileSync } from "node:fs";
import path from "node:path";
import { PACKAGE_ROOT, packageVersion } from "../files/package.ts";
import { toPosix } from "../files/paths.ts";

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

/** Where a site in `root` gets the Stemma that is running: the same git URL, tarball, checkout or version. */
function ownOrigin(root: string): string {
  const local = (file: string): string => `file:${toPosix(path.relative(root, file)) || "."}`;
  const at = PACKAGE_ROOT.indexOf(`${path.sep}node_modules${path.sep}`);
  if (at < 0) return local(PACKAGE_ROOT);
  // npx keeps a package.json for what it fetches, as a project does.
  const installer = PACKAGE_ROOT.slice(0, at + 1);
  const origin = dependencyIn(readPackageFile(installer)) ?? `^${packageVersion()}`;
  return origin.startsWith("file:") ? local(path.resolve(installer, origin.slice("file:".length))) : origin;
}

export function newPackageFile(root: string): string {
  const name = path
    .basename(root)
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .replace(/^-|-$/g, "");
  const file = {
    name: name && name !== PACKAGE ? name : "docs",
    private: true,
    type: "module",
    scripts: SCRIPTS,
    devDependencies: { [PACKAGE]: ownOrigin(root) },
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}

/** What the writer still has to do before `npm run serve` and the deploy files work with the site's package.json. */
export function packageAdvice(root: string): string[] {
  const file = readPackageFile(root);
  const advice: string[] = [];
  for (const [name, command] of Object.entries(SCRIPTS)) {
    const present = file?.scripts?.[name];
    if (present === undefined) advice.push(`Add the ${name} script: npm pkg set scripts.${name}="${command}"`);
    else if (!String(present).includes(command))
      advice.push(`The ${name} script does something else. For \`npm run ${name}\`, use \`npx ${command}\`.`);
  }
  const origin = dependencyIn(file);
  if (origin === undefined) advice.push(`Add Stemma: npm install --save-dev "${PACKAGE}@${ownOrigin(root)}"`);
  else if (/^(git\+)?file:(\.\.|\/)/.test(origin))
    advice.push(`Stemma comes from ${origin}. Before you deploy, install it from a place that your host can reach.`);
  return advice;
}
