import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Page as Tab } from "playwright-core";
import type { SiteFiles } from "../files/files.ts";
import { THEME_FOLDERS } from "../files/folders.ts";
import type { Undrawn } from "./undrawn.ts";

/** A document that is shown to Chromium. It may load its `resources`, and nothing else. */
export interface Shown {
  html: string;
  /** The file behind each URL. */
  resources: [url: string, file: string][];
  hasDiagram: boolean;
}

export const TAB = { offline: true, locale: "en-US", timezoneId: "UTC" };

/** No such host can exist, and every request is answered here. */
const ORIGIN = "http://manual.invalid";
const POLICY = "default-src 'none'; img-src 'self' data:; font-src 'self' data:; style-src 'unsafe-inline'";

/** Mermaid must run as a script of its own, and the document's policy allows no `<script>`. */
async function loadMermaid(tab: Tab): Promise<void> {
  const file = createRequire(import.meta.url).resolve("@mermaid-js/tiny/dist/mermaid.tiny.js");
  const session = await tab.context().newCDPSession(tab);
  await session.send("Runtime.evaluate", { expression: readFileSync(file, "utf8") });
}

/** Opens a document, draws its diagrams and fits its tables. */
export async function show(tab: Tab, shown: Shown, files: SiteFiles): Promise<Undrawn[]> {
  const resources = new Map(shown.resources);
  await tab.route("**/*", (route) => {
    const url = route.request().url();
    const headers = { "content-type": "text/html; charset=utf-8", "content-security-policy": POLICY };
    if (url === `${ORIGIN}/`) return route.fulfill({ body: shown.html, headers });
    const file = url.startsWith(ORIGIN) && resources.get(url.slice(ORIGIN.length));
    if (!file) return route.abort();
    // Chromium knows every other kind of image and font by its first bytes.
    const contentType = /\.svg$/i.test(file) ? "image/svg+xml" : "application/octet-stream";
    return route.fulfill({ body: files.readBytes(file), contentType });
  });
  await tab.emulateMedia({ media: "print", colorScheme: "light" });
  await tab.goto(`${ORIGIN}/`, { timeout: 0 });
  if (shown.hasDiagram) await loadMermaid(tab);
  await tab.evaluate(files.read(`${THEME_FOLDERS.includes}export/prepare.js`));
  return tab.evaluate<Undrawn[]>("stemmaPrint.prepare()");
}
