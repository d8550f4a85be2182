import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { decodePath, encodePath } from "../data/urls.ts";
import type { BuiltSite } from "./built-site.ts";
import type { Internal } from "./target.ts";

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

/** Has linkinator ask a loopback server whether each path works. A path that got no answer is left out. */
async function askLinkinator(built: BuiltSite, paths: readonly string[]): Promise<Map<string, boolean>> {
  const works = new Map<string, boolean>();
  if (paths.length === 0) return works;
  const { check, LinkState } = await import("linkinator");
  const server = serverOf(built);
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
  } catch {
    // Some sandboxes have no loopback.
    return works;
  }
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  try {
    for (let start = 0; start < paths.length; start += BATCH) {
      const urls = paths.slice(start, start + BATCH).map((path) => origin + encodePath(path));
      // There is no certificate here. The option is linkinator's only way to go around HTTP_PROXY.
      const { links } = await check({ path: urls, recurse: false, allowInsecureCerts: true });
      for (const { url, status, state } of links)
        if (status) works.set(decodePath(url.slice(origin.length)), state === LinkState.OK);
    }
  } finally {
    server.close().closeAllConnections();
  }
  return works;
}

/** The targets that lead to no file, or to no such id. Pages that were just read need not be asked for. */
export async function brokenTargets(built: BuiltSite, targets: readonly Internal[]): Promise<Set<Internal>> {
  const paths = new Set(targets.filter(({ outsideBase }) => !outsideBase).map(({ path }) => path));
  const works = await askLinkinator(
    built,
    [...paths].filter((path) => !built.pageAt(path)),
  );
  return new Set(
    targets.filter((target) => {
      const arrival = built.follow(target);
      const arrives = target.outsideBase ? false : (works.get(target.path) ?? !arrival.lost);
      return !arrives || built.lacksAnchor(arrival);
    }),
  );
}
