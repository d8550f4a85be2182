import fc from "fast-check";
import { expect, test } from "vitest";
import { makeSite } from "../support/site.js";
import { everythingIn } from "../support/snapshot.js";
import { filesOfSlip, LEFT_OUT, MARKER, REFUSED, SETTINGS, SLIPS } from "./routes.js";

const STOPPERS = [...Object.values(REFUSED).map(([, files]) => files), ...Object.values(SLIPS).map(filesOfSlip)];
const SAVED_AS = [(text) => text, (text) => text.replaceAll("\n", "\r\n"), (text) => `\uFEFF${text}`];
const hasMarker = (folder) => everythingIn(folder).toLowerCase().includes(MARKER);

const sites = fc.record({
  routes: fc.shuffledSubarray(Object.values(LEFT_OUT), { minLength: 3 }),
  stopper: fc.option(fc.constantFrom(...STOPPERS), { freq: 2 }),
  audience: fc.constantFrom("internal", "ops-team", "gold"),
  save: fc.constantFrom(...SAVED_AS),
  hasConfig: fc.boolean(),
  options: fc.record({ baseUrl: fc.constantFrom(undefined, "/repo/"), audiences: fc.subarray(["partner"]) }),
});

test("a marker in restricted places is in no byte or name of a public output or its cache", async () => {
  const property = fc.asyncProperty(sites, async ({ routes, stopper, audience, save, hasConfig, options }) => {
    const saved = (files) =>
      Object.fromEntries(
        Object.entries(files).map(([file, text]) => {
          const named = text.replaceAll("internal", audience);
          return [file, /\.(md|adoc|yml|txt)$/.test(file) ? save(named) : named];
        }),
      );
    const settings = { "_data/site.yml": `${SETTINGS["_data/site.yml"]}export: {twins: all}\n` };
    const site = makeSite(saved(Object.assign({}, SETTINGS, settings, ...routes)));
    if (hasConfig) site.write({ "eleventy.config.mjs": "export default function () {}\n" });
    // The internal edition goes first, into the same folder and the same cache.
    await site.build({ ...options, audiences: [audience], search: true, check: true });
    expect(hasMarker(site.output)).toBe(true);
    expect((await site.build({ ...options, search: true, check: true })).written).toBe(true);
    if (stopper) await site.write(saved(stopper)).build({ ...options, search: true });
    expect([hasMarker(site.output), !stopper && hasMarker(site.path(".cache"))]).toEqual([false, false]);
  });
  await fc.assert(property, { seed: 20_260, numRuns: 12, endOnFailure: true });
}, 300_000);
