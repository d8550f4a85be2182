import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { PROJECT } from "../support/site.js";

const { packages } = JSON.parse(readFileSync(path.join(PROJECT, "package-lock.json"), "utf8"));

function versionsOf(name, url) {
  const entries = Object.entries(packages).filter(
    ([folder, entry]) => folder && (entry.name ?? folder.split("node_modules/").at(-1)) === name,
  );
  return entries.map(([, { integrity, dev: _dev, optional: _optional, ...entry }]) => {
    // An optional peer may not be in the lock file, and npm would look it up without installing it.
    const peers = Object.entries(entry.peerDependencies ?? {}).filter(
      ([peer]) => !entry.peerDependenciesMeta?.[peer]?.optional,
    );
    const hash = Buffer.from(integrity.replace("sha512-", ""), "base64").toString("hex");
    const dist = { integrity, tarball: `${url}${name}/-/${hash}.tgz` };
    return [entry.version, { ...entry, name, peerDependencies: Object.fromEntries(peers), dist }];
  });
}

/**
 * A registry on loopback with the versions in package-lock.json, so that installs need no network.
 * The tarballs come from `store`, the part of npm's cache that `npm ci` filled.
 */
export async function startRegistry(store) {
  const server = createServer((request, response) => {
    const name = decodeURIComponent(request.url.slice(1));
    const [, ...hashParts] = /\/-\/(\w\w)(\w\w)(\w+)\.tgz$/.exec(name) ?? [];
    response.setHeader("Cache-Control", "no-store");
    try {
      if (hashParts.length > 0) response.end(readFileSync(path.join(store, "content-v2/sha512", ...hashParts)));
      else response.end(JSON.stringify({ name, "dist-tags": {}, versions: Object.fromEntries(versionsOf(name, url)) }));
    } catch {
      response.writeHead(404).end(JSON.stringify({ error: "This is not in npm's cache. Run `npm ci` first." }));
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  return { url, close: () => server.close() };
}
