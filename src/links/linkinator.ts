import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { decodePath, encodePath } from "../site/urls.ts";
import type { BuiltSite } from "./built-site.ts";

/** Linkinator asks for every URL of a list at once. */
const BATCH = 32;

/** It sends no body and no redirect to another host, so nothing is crawled and no request leaves the machine. */
function serverOf(built: BuiltSite): Server {
  return createServer(({ url = "" }, response) => {
    const answer = built.answer(decodePath(url));
    const next = answer && "redirect" in answer && answer.redirect?.kind === "internal" ? answer.redirect : undefined;
    if (!answer || next?.outsideBase) response.writeHead(404);
    else if (next) response.writeHead(301, { location: encodePath(next.path) });
    response.end();
  });
}

/** Has linkinator ask a loopback server for each of these paths, and gives those that are broken. */
export async function brokenPaths(built: BuiltSite, paths: readonly string[]): Promise<Set<string>> {
  const broken = new Set(paths);
  if (paths.length === 0) return broken;
  const { check, LinkState } = await import("linkinator");
  const server = serverOf(built);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  try {
    for (let start = 0; start < paths.length; start += BATCH) {
      const urls = paths.slice(start, start + BATCH).map((path) => origin + encodePath(path));
      // There is no certificate here. The option is linkinator's only way to go around HTTP_PROXY.
      const { links } = await check({ path: urls, recurse: false, allowInsecureCerts: true });
      for (const { url, state } of links)
        if (state === LinkState.OK) broken.delete(decodePath(url.slice(origin.length)));
    }
  } finally {
    server.close().closeAllConnections();
  }
  return broken;
}
