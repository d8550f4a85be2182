import { once } from "node:events";
import { createServer, type Server } from "node:http";
import path from "node:path";
import { decodePath, encodePath, splitUrl } from "../../data/urls.ts";
import { statOf } from "../../files/paths.ts";
import { type Deploy, type Request, StaticHost } from "./static-host.ts";

/** The status that has no body. It costs the client a fifth less than an empty 200. */
const FOUND = 204;

/** What a browser sends for a request, without the base URL. */
export function requestLineOf({ path, query = "" }: Request): string {
  return encodePath(path) + query;
}

/**
 * Serves a folder on loopback, or gives nothing in a sandbox that has none.
 * It sends no body and no redirect to another host, so nothing is crawled and no request leaves the machine.
 */
export async function serveDeploy(deploy: Deploy): Promise<Server | undefined> {
  const host = new StaticHost(deploy);
  const isOnDisk = (file: string): boolean =>
    statOf(path.join(deploy.folder, deploy.files.get(file) ?? file))?.isFile() ?? false;
  const server = createServer(({ url = "" }, response) => {
    const [written, query] = splitUrl(url);
    const answer = host.answer({ path: decodePath(written), query });
    if (!answer || "file" in answer) response.statusCode = answer && isOnDisk(answer.file) ? FOUND : 404;
    else if (answer.redirect?.kind !== "internal") response.statusCode = FOUND;
    else if (answer.redirect.outsideBase) response.statusCode = 404;
    else response.writeHead(302, { location: requestLineOf(answer.redirect) });
    response.end();
  });
  return once(server.listen(0, "127.0.0.1"), "listening").then(
    () => server,
    () => undefined,
  );
}
