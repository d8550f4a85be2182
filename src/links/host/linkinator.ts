import type { AddressInfo } from "node:net";
import { requestLineOf, serveDeploy } from "./server.ts";
import type { Deploy, Request } from "./static-host.ts";

/** Linkinator asks for every URL of a list at once. */
const BATCH = 32;

/**
 * Serves a folder, and has linkinator ask that server whether each request works.
 * One that got no answer, as in a loop of redirects or a sandbox with no loopback, is left out.
 */
export async function askLinkinator<T extends Request>(deploy: Deploy, requests: T[]): Promise<Map<T, boolean>> {
  const server = requests.length > 0 ? await serveDeploy(deploy) : undefined;
  if (!server) return new Map();
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const urls = new Map(requests.map((request) => [request, new URL(origin + requestLineOf(request)).href]));
  const distinct = [...new Set(urls.values())];
  const works = new Map<string, boolean>();
  try {
    const { check, LinkState } = await import("linkinator");
    for (let start = 0; start < distinct.length; start += BATCH) {
      // There is no certificate here. The option is linkinator's only way to go around HTTP_PROXY.
      const { links } = await check({ path: distinct.slice(start, start + BATCH), allowInsecureCerts: true });
      for (const { url, status, state } of links) if (status) works.set(url, state === LinkState.OK);
    }
  } finally {
    server.close().closeAllConnections();
  }
  return new Map([...urls].flatMap(([request, url]) => (works.has(url) ? [[request, works.get(url) === true]] : [])));
}
