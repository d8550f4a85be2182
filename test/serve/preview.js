import { request } from "node:http";
import { serve } from "stemma-docs";
import { expect, onTestFinished } from "vitest";
import { makeSite } from "../support/site.js";

export const NAV = "generate: true\nitems:\n  - text: Install\n    url: /install/\n";
export const SOURCE = "content/_src/widget/install.md";
export const WIDGET = {
  "content/index.md": "# Home\n\nWelcome",
  "nav/widget_1.0.yml": NAV,
  [SOURCE]: "---\ntitle: Install\n---\nFirst text",
};

export const eventually = (look) => expect.poll(look, { timeout: 60_000, interval: 50 });

/** A site that is served until the test ends. It records what the server tells. */
export async function servedSite(files, options = {}) {
  const site = makeSite(files);
  const told = { problems: [], builds: [], changes: [] };
  const server = await serve({
    site: site.root,
    port: 0,
    search: false,
    onProblems: (diagnostics) => told.problems.push(...diagnostics),
    onBuilt: (build) => told.builds.push(build),
    onChange: (changed) => told.changes.push(...changed),
    ...options,
  });
  onTestFinished(() => server.close());
  const { port } = new URL(server.url);

  /** Sends the path as it is, which `fetch` would tidy. */
  const get = (path, headers) =>
    new Promise((resolve, reject) => {
      const sent = request({ host: "127.0.0.1", port, path, headers, agent: false }, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers: response.headers, text });
      });
      sent.on("upgrade", (_, socket) => resolve({ status: 101, socket }));
      sent.on("error", reject).end();
    });
  return Object.assign(site, told, {
    server,
    get,
    text: async (path) => (await get(path)).text,
    status: async (path) => (await get(path)).status,
    /** Makes changes, and waits for the whole build that follows. */
    async rebuild(changes) {
      const before = changes ? told.builds.length : 0;
      site.write(changes ?? {});
      await eventually(() => told.builds.length).toBeGreaterThan(before);
    },
  });
}
