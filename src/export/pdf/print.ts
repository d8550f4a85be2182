import type { Page as Tab } from "playwright-core";
import type { SiteFiles } from "../../files/files.ts";
import { withChromium } from "../chromium.ts";
import { show, TAB } from "../show.ts";
import type { Undrawn } from "../undrawn.ts";
import { finishPdf, sheetNumbersIn } from "./finish.ts";
import type { Manual } from "./manual.ts";

export interface Printed {
  pdf: Uint8Array;
  undrawn: Undrawn[];
}

const PRINTING = { preferCSSPageSize: true, printBackground: true };

async function print(tab: Tab, manual: Manual, files: SiteFiles): Promise<Printed> {
  const undrawn = await show(tab, manual, files);
  // Page numbers are known only once the manual is printed.
  for (let rounds = await tab.evaluate<number>("stemmaPrint.roundsOfNumbering()"); rounds > 0; rounds--) {
    const numbers = await sheetNumbersIn(await tab.pdf(PRINTING));
    await tab.evaluate(`stemmaPrint.fillNumbers(${JSON.stringify(numbers)})`);
  }
  return { pdf: await finishPdf(await tab.pdf({ ...PRINTING, tagged: true }), manual, files), undrawn };
}

/** Throws `missing-browser` or `browser-failed`. */
export function printManual(manual: Manual, files: SiteFiles): Promise<Printed> {
  return withChromium(`print ${manual.title}`, async (browser) => print(await browser.newPage(TAB), manual, files));
}
