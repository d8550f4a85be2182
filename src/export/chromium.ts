import type { Browser } from "playwright-core";
import { error, InputError, messageOf } from "../diagnostics/diagnostic.ts";
import { findChromium } from "./find-chromium.ts";

/** Without these, Chromium calls its maker's servers at every start. */
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

const INSTALL =
  "Install Chrome, or Chromium with `apt-get install chromium`, or set CHROME_PATH to the browser's program.";

/** Throws `missing-browser` or `browser-failed`. */
export async function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) {
    const where = process.env.CHROME_PATH
      ? `at CHROME_PATH (${process.env.CHROME_PATH})`
      : "on PATH, or where Chrome and Edge are usually installed";
    throw new InputError(error("missing-browser", `There is no Chromium ${where}`, undefined, INSTALL));
  }
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: QUIET }).catch((thrown) => {
    const message = `${executablePath} did not start: ${messageOf(thrown).split("\n")[0]}`;
    throw new InputError(error("browser-failed", message, undefined, INSTALL));
  });
}

/** Throws `missing-browser` or `browser-failed`. `purpose` follows the words "Chromium could not". */
export async function withChromium<T>(purpose: string, job: (browser: Browser) => Promise<T>): Promise<T> {
  const browser = await launchChromium();
  try {
    return await job(browser);
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    const message = `Chromium could not ${purpose}: ${messageOf(thrown).split("\n")[0]}`;
    throw new InputError(error("browser-failed", message, undefined, "A large manual needs a few GB of free memory."));
  } finally {
    await browser.close();
  }
}
