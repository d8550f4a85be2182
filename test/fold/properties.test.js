import fc from "fast-check";
import { retire } from "stemma-docs";
import { expect, test } from "vitest";
import { history, written } from "./histories.js";
import { articlesOf, expectCopiesBack, folded, foldKiln, sourcesOf } from "./support.js";

const RELEASES = ["1.0", "2.0", "2.1", "3.0"];
const PAGES = 8;
const RUNS = { seed: Number(process.env.SEED ?? 20261224), numRuns: Number(process.env.RUNS ?? 3), endOnFailure: true };

/** The copies of several pages, since a site costs more than a page. Half are Markdown, and half AsciiDoc. */
const copies = fc.array(history(RELEASES.length), { minLength: PAGES, maxLength: PAGES }).map((histories) =>
  Object.fromEntries(
    histories.flatMap((pages, n) =>
      RELEASES.map((release, at) => {
        const extension = n % 2 ? "adoc" : "md";
        return [`old/${release}/page-${n}.${extension}`, written(pages[at], extension, release)];
      }),
    ),
  ),
);
const release = fc.constantFrom(...RELEASES);

test("folding random edit histories gives every copy back, also if one release is folded later", async () => {
  const property = fc.asyncProperty(fc.noBias(copies), fc.noBias(release), async (files, late) => {
    const early = RELEASES.filter((one) => one !== late);
    const { site, result } = await folded(files, early);
    const { unfolded, diagnostics } = await foldKiln(site, [late]);
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    await expectCopiesBack(site, files);
    expect([...result.unfolded, ...unfolded]).toEqual([]);
    // Copying each page would give every copy back too.
    expect(Object.keys(sourcesOf(site)).length).toBeLessThan(PAGES * 2);
  });
  await fc.assert(property, RUNS);
});

test("retiring a release changes no other, and leaves no condition that names it", async () => {
  const property = fc.asyncProperty(fc.noBias(copies), fc.noBias(release), async (files, gone) => {
    const { site } = await folded(files);
    const others = Object.entries(await articlesOf(site)).filter(([url]) => !url.startsWith(`/kiln/${gone}/`));
    expect((await retire({ site: site.root, release: `kiln/${gone}` })).diagnostics).toEqual([]);
    expect(await articlesOf(site)).toEqual(Object.fromEntries(others));
    const tags =
      Object.values(sourcesOf(site))
        .join("")
        .match(/^\s*(\{%-? if_version|ifn?def::).*/gm) ?? [];
    expect(tags.filter((tag) => tag.includes(gone) || tag.includes(gone.replace(".", "-")))).toEqual([]);
  });
  await fc.assert(property, RUNS);
});
