import { withSiteCode } from "../src/eleventy/site-code.ts";
import { type CheckOptions as AllOptions, type CheckResult, checkSite } from "../src/pipeline/check-links.ts";

export type CheckOptions = Omit<AllOptions, "code" | "startCode">;
export { type HostPolicy, refusalOf as linkRefusal } from "../src/links/external/addresses.ts";
export type { CheckResult };

/** Checks the links of a built site, and traces each broken one to its source line. Problems are never thrown. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  return checkSite(await withSiteCode(options));
}
