import { describe } from "vitest";
import { launchChromium } from "../../dist/src/export/chromium.js";
import { findChromium } from "../../dist/src/export/find-chromium.js";

const found = findChromium() !== undefined;
if (!found && process.env.STEMMA_REQUIRE_BROWSER)
  throw new Error("STEMMA_REQUIRE_BROWSER is set, and there is no Chromium.");
if (!found) console.warn("Skipping browser tests: there is no Chromium on PATH or in CHROME_PATH.");

/** `describe` for tests that need Chromium. */
export const describeInBrowser = describe.skipIf(!found);

export { launchChromium };
