import { statSync } from "node:fs";
import path from "node:path";
import type { Browser } from "playwright-core";
import { error, InputError, messageOf } from "../diagnostics/diagnostic.ts";

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
  "msedge.exe",
];
/** Without these, Chromium calls its maker's servers at every start. */
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

const INSTALL =
  "Install Chromium, with `apt-get install chromium` or `brew install --cask chromium`, or set CHROME_PATH to Chrome's program.";

/** `CHROME_PATH` if it is set, else the first Chromium on `PATH`. */
export function findChromium(): string | undefined {
  const { CHROME_PATH, PATH = "" } = process.env;
  const folders = PATH.split(path.delimiter).filter(Boolean);
  const candidates = CHROME_PATH
    ? [CHROME_PATH]
    : NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return candidates.find((file) => {
    try {
      return statSync(file).isFile();
    } catch {
      return false;
    }
  });
}

/** Throws `missing-browser` or `browser-failed`. */
export async function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) {
    const where = process.env.CHROME_PATH ? `at CHROME_PATH (${process.env.CHROME_PATH})` : "on PATH";
    throw new InputError(error("missing-browser", `There is no Chromium ${where}`, undefined, INSTALL));
  }
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: QUIET }).catch((thrown) => {
    const message = `${executablePath} did not start: ${messageOf(thrown).split("\n")[0]}`;
    throw new InputError(error("browser-failed", message, undefined, INSTALL));
  });
}
