import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Page as Tab } from "playwright-core";
import { error, InputError, messageOf } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { THEME_FOLDERS } from "../../files/folders.ts";
import { launchChromium } from "../chromium.ts";
import { finishPdf, sheetNumbersIn } from "./bookmarks.ts";
import type { Manual } from "./manual.ts";

export interface Printed {
  pdf: Uint8Array;
  /** The diagrams that Mermaid refused, which are printed as their text. */
  undrawn: { text: string; reason: string }[];
}

/** No such host can exist, and every request is answered here. */
const ORIGIN = "http://manual.invalid";
const POLICY = "default-src 'none'; img-src 'self' data:; font-src 'self' data:; style-src 'unsafe-inline'";
const PRINTING = { preferCSSPageSize: true, printBackground: true };

async function open(tab: Tab, manual: Manual, files: SiteFiles): Promise<void> {
  const resources = new Map(manual.resources);
  await tab.route("**/*", (route) => {
    const url = route.request().url();
    const headers = { "content-type": "text/html; charset=utf-8", "content-security-policy": POLICY };
    if (url === `${ORIGIN}/`) return route.fulfill({ body: manual.html, headers });
    const file = url.startsWith(ORIGIN) && resources.get(url.slice(ORIGIN.length));
    if (!file) return route.abort();
    // Chromium knows every other kind of image and font by its first bytes.
    const contentType = /\.svg$/i.test(file) ? "image/svg+xml" : "application/octet-stream";
    return route.fulfill({ body: files.readBytes(file), contentType });
  });
  await tab.emulateMedia({ media: "print", colorScheme: "light" });
  await tab.goto(`${ORIGIN}/`, { timeout: 0 });
}

/** Mermaid must run as a script of its own, and the document's policy allows no `<script>`. */
async function loadMermaid(tab: Tab): Promise<void> {
  const file = createRequire(import.meta.url).resolve("@mermaid-js/tiny/dist/mermaid.tiny.js");
  const session = await tab.context().newCDPSession(tab);
  await session.send("Runtime.evaluate", { expression: readFileSync(file, "utf8") });
}

async function print(tab: Tab, manual: Manual, files: SiteFiles): Promise<Printed> {
  await open(tab, manual, files);
  if (manual.hasDiagram) await loadMermaid(tab);
  await tab.evaluate(files.read(`${THEME_FOLDERS.includes}export/prepare.js`));
  const undrawn = await tab.evaluate<Printed["undrawn"]>("stemmaPrint.prepare()");
  // Page numbers are known only once the manual is printed. They have room already, so they move nothing.
  if (await tab.evaluate("stemmaPrint.hasContents()")) {
    const numbers = await sheetNumbersIn(await tab.pdf(PRINTING));
    await tab.evaluate(`stemmaPrint.numberContents(${JSON.stringify(numbers)})`);
  }
  const pdf = await finishPdf(await tab.pdf({ ...PRINTING, tagged: true }), manual.title, manual.bookmarks);
  return { pdf, undrawn };
}

/** Throws `missing-browser` or `browser-failed`. */
export async function printManual(manual: Manual, files: SiteFiles): Promise<Printed> {
  const browser = await launchChromium();
  try {
    return await print(await browser.newPage({ offline: true, locale: "en-US", timezoneId: "UTC" }), manual, files);
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    const message = `Chromium could not print ${manual.title}: ${messageOf(thrown).split("\n")[0]}`;
    throw new InputError(error("browser-failed", message, undefined, "A large manual needs a few GB of free memory."));
  } finally {
    await browser.close();
  }
}
