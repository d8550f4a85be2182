// How long a saved edit takes to show in a browser under `stemma serve`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { plan } from "../dist/index.js";
import { launchChromium } from "../dist/src/export/chromium.js";

const COMMAND = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
/** Short enough that the build after one save is still running at the next, as it is for a writer. */
const PAUSE = 1500;

const EDITS = {
  body: (text, mark) => `${text}\n\n${mark}\n`,
  // A title is in the plan, which then has to be made again.
  title: (text, mark) => text.replace(/^(title: *["']?|=+ |#+ )/m, `$1${mark} `),
};

function startServer(site) {
  const server = spawn(process.execPath, [COMMAND, "serve", "--site", site, "--port", "0"]);
  const printed = (stream, pattern) =>
    new Promise((resolve, reject) => {
      stream.on("data", (text) => pattern.test(text) && resolve(pattern.exec(text)[0]));
      server.once("close", () => reject(new Error("The server has stopped.")));
    });
  const ready = Promise.all([printed(server.stdout, /http:\S+/), printed(server.stderr, /^(Built|Stopped after) /m)]);
  return { server, ready };
}

/**
 * Serves `site`, opens a page of `source` in Chromium, and saves that file again and again once the first build has ended.
 * Gives the seconds from each save until its text is in the page, for edits to the body and to the title. The file is put back.
 */
export async function measureServe(site, source, { saves = 5 } = {}) {
  const file = path.join(site, source);
  const original = readFileSync(file, "utf8");
  const { url } = (await plan({ site })).pages.findLast((page) => page.source === source) ?? {};
  if (!url) throw new Error(`${source} is the source of no page.`);
  const browser = await launchChromium();
  const { server, ready } = startServer(site);
  const closed = once(server, "close");
  try {
    const [home] = await ready;
    const page = await browser.newPage();
    await page.goto(home + url.slice(1));
    const figures = {};
    for (const [kind, edit] of Object.entries(EDITS)) {
      const seconds = [];
      for (let save = 0; save < saves; save++) {
        await sleep(PAUSE);
        const mark = `Saved-${kind}-${save}`;
        const start = performance.now();
        writeFileSync(file, edit(original, mark));
        await page.waitForFunction((text) => document.querySelector("article")?.textContent.includes(text), mark);
        seconds.push((performance.now() - start) / 1000);
      }
      figures[kind] = { median: seconds.toSorted((a, b) => a - b)[saves >> 1], slowest: Math.max(...seconds), seconds };
    }
    return figures;
  } finally {
    server.kill();
    await Promise.all([closed, browser.close()]);
    writeFileSync(file, original);
  }
}
