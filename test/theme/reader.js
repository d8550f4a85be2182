import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

/** Serves a built site on loopback, and only under its base URL, as a static host would. */
export async function host(folder, base = "") {
  const server = createServer((request, response) => {
    const url = decodeURIComponent(new URL(request.url, "http://127.0.0.1").pathname).replace(/\/$/, "/index.html");
    try {
      if (!url.startsWith(`${base}/`)) throw new Error("Outside the base URL");
      const bytes = readFileSync(path.join(folder, url.slice(base.length)));
      response.writeHead(200, { "content-type": TYPES[path.extname(url)] ?? "text/plain" }).end(bytes);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { root: `http://127.0.0.1:${server.address().port}${base}`, close: () => server.close() };
}

/** A browser window on a site. It blocks and notes any request that leaves the site, and notes any that fails. */
export async function openReader(browser, root, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 800 }, ...options });
  const [requests, problems] = [[], []];
  await context.route(
    ({ href }) => !href.startsWith(`${root}/`),
    (route) => {
      problems.push(`Left the site: ${route.request().url()}`);
      return route.abort();
    },
  );
  context.on("request", (request) => requests.push(request.url().slice(root.length)));
  context.on("response", (response) => response.ok() || problems.push(`${response.status()} ${response.url()}`));
  const tab = await context.newPage();
  tab.on("pageerror", (thrown) => problems.push(thrown.message));
  tab.on("dialog", (dialog) => {
    problems.push(`A script ran: ${dialog.message()}`);
    return dialog.dismiss();
  });
  /** Opens search if need be, and gives the URL of each result's first link, the best first. */
  async function ranked(query) {
    await tab.keyboard.press("Control+k");
    const [field, status] = [tab.getByRole("searchbox"), tab.locator("dialog [role=status]")];
    await field.fill("");
    await status.filter({ hasNotText: /./ }).waitFor({ state: "attached" });
    await field.fill(query);
    await status.filter({ hasText: /./ }).waitFor();
    const links = await tab.locator("dialog li > a:first-child").evaluateAll((all) => all.map(({ href }) => href));
    return links.map((href) => href.replace(root, ""));
  }
  return {
    tab,
    requests,
    problems,
    visit: (url) => tab.goto(root + url),
    arrivesAt: (url) => tab.waitForURL(root + url),
    ranked,
    search: async (query) => (await ranked(query)).sort(),
    close: () => context.close(),
  };
}
