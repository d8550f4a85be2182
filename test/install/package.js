import { cpSync, symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { makeSite, PROJECT, run } from "../support/site.js";
import { startRegistry } from "./registry.js";

const NOT_SOURCES = ["node_modules", ".git", "_site", ".cache"];

/** Runs a line in a shell, and throws unless it succeeds. */
export async function succeed(line, options) {
  const { status, stdout, stderr } = await run(line, [], { ...options, shell: true });
  if (status !== 0) throw new Error(`\`${line}\` ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/**
 * Makes a git repository and a tarball of the checkout as it is now, and the environment in which npm installs them.
 * It works on a copy, since packing may compile, and other tests are running from dist/. Git leaves dist/ out.
 */
export async function packCheckout() {
  const scratch = makeSite();
  const cwd = scratch.path("stemma");
  cpSync(PROJECT, cwd, { recursive: true, filter: (file) => !NOT_SOURCES.includes(path.relative(PROJECT, file)) });

  // npx keeps what it installs in npm's cache folder, so that is a temporary one around the real store.
  const store = path.join((await succeed("npm config get cache", { cwd: PROJECT })).trim(), "_cacache");
  scratch.write({ "npm/_logs/.keep": "" });
  symlinkSync(store, scratch.path("npm/_cacache"), "junction");
  const registry = await startRegistry(store);
  const settings = { registry: registry.url, cache: scratch.path("npm"), noproxy: "127.0.0.1" };
  const switches = { audit: "false", fund: "false", update_notifier: "false", offline: "false" };
  // What `npm test` or a git hook exports would point these commands back at the checkout.
  const inherited = Object.keys(process.env).filter((name) => /^(npm_|GIT_)/i.test(name));
  const env = Object.fromEntries([
    ...inherited.map((name) => [name, undefined]),
    ...Object.entries({ ...settings, ...switches }).map(([name, value]) => [`npm_config_${name}`, value]),
  ]);

  const git = "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false";
  await succeed(`git init -q && git add -A && ${git} commit -q --no-verify -m Sources`, { cwd, env });
  symlinkSync(path.join(PROJECT, "node_modules"), path.join(cwd, "node_modules"), "junction");
  const name = (await succeed("npm pack --silent", { cwd, env })).trim().split("\n").at(-1);
  return { tarball: path.join(cwd, name), gitUrl: `git+${pathToFileURL(cwd)}`, env, close: registry.close };
}
