import fc from "fast-check";
import { expect } from "vitest";
import { makeSite } from "./site.js";
import { snapshotOf } from "./snapshot.js";

/** Builds with the cache and without, links checked, and gives the result of the first. */
export async function expectSameAsClean(site, options) {
  const cached = await site.build({ check: true, ...options });
  const output = makeSite().output;
  const clean = await site.build({ check: true, ...options, cache: false, output });
  expect(snapshotOf(site.output)).toEqual(snapshotOf(output));
  expect(cached.diagnostics).toEqual(clean.diagnostics);
  return cached;
}

/**
 * Makes each edit once, in their own order and then in random ones. An edit gets a number and the site, and may give
 * `files` to write and `options` to build with.
 */
export async function expectSameAfterEdits(make, edits) {
  const kinds = Object.keys(edits);
  const order = fc.shuffledSubarray(kinds, { minLength: kinds.length });
  const values = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: kinds.length, maxLength: kinds.length });
  const property = fc.asyncProperty(order, values, async (chosen, numbers) => {
    const [site, options] = [make(), {}];
    await site.build({ check: true });
    for (const [at, kind] of chosen.entries()) {
      const edit = edits[kind](numbers[at], site);
      site.write(edit?.files ?? {});
      expect((await expectSameAsClean(site, Object.assign(options, edit?.options))).written, kind).toBe(true);
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 2, endOnFailure: true, examples: [[kinds, kinds.map(() => 7)]] });
}

/** Builds, and gives the number of pages that were not taken from the cache. */
export async function countRendered(site, options) {
  let count = 0;
  let last = 0;
  const onProgress = (step, done) => {
    if (step !== "Rendering pages") return;
    count += done > last ? done - last : done;
    last = done;
  };
  expect((await site.build({ ...options, onProgress })).written).toBe(true);
  return count;
}
