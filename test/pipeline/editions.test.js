import fc from "fast-check";
import { expect, test } from "vitest";
import { hrefsOf, navFile, releases, textOf } from "../support/fixtures.js";
import { makeSite } from "../support/site.js";
import { everythingIn } from "../support/snapshot.js";

/** Each gives the nav items and files that hide `word` in one way. */
const KINDS = {
  "front matter": (word) => ({
    files: {
      [`content/${word}.md`]: `---\ntitle: ${word}\naudiences: [internal]\nalias: /old-${word}/\n---\n${word} ![](/${word}.png)`,
      [`content/${word}.png`]: word,
    },
  }),
  "nested front matter and a style": (word) => ({
    files: {
      [`content/${word}.md`]: `---\naudiences: internal\nhero: {image: ${word}-1.png}\n---\n<p style="background: url('/${word}-2.png')">A</p>`,
      [`content/${word}-1.png`]: "",
      [`content/${word}-2.png`]: "",
    },
  }),
  "a page attribute": (word) => ({
    files: { [`content/${word}.adoc`]: `= ${word}\n:page-audiences: partner, internal\n\n${word}` },
  }),
  "a nav item's children": (word) => ({
    items: [`{text: ${word}, icon: /${word}.svg, audiences: [internal], items: [{text: ${word}, url: /${word}/}]}`],
    files: {
      [`content/_src/widget/${word}.md`]: `${word} ![](${word}.png)`,
      [`content/_src/widget/${word}.png`]: word,
      [`content/${word}.svg`]: word,
    },
  }),
  "a listed page's front matter": (word) => ({
    items: [`{text: ${word}, url: /${word}/}`],
    files: { [`content/_src/widget/${word}.md`]: `---\naudiences: internal\n---\n${word}` },
  }),
  "a Liquid passage": (word, at) => ({
    files: {
      [`content/p${at}.md`]: `{% if_audience internal %}\n# ${word}\n![](${word}.png)\n{% else %}\n# Public\n{% endif_audience %}`,
      [`content/${word}.png`]: word,
    },
  }),
  "an included passage": (word, at) => ({
    files: {
      [`content/p${at}.md`]: `Public {% if_audience partner, internal %}{% include ${word}.md %}{% endif_audience %}`,
      [`_includes/${word}.md`]: word,
    },
  }),
  "an AsciiDoc passage": (word, at) => ({
    items: [`{text: Public, url: /p${at}/}`],
    files: {
      [`content/_src/widget/p${at}.adoc`]: `= Public\n\nifdef::audience-internal[]\n== ${word}\n\nimage::/${word}.png[]\nendif::[]`,
      [`content/${word}.png`]: word,
    },
  }),
  "a glossary entry": (word) => ({
    files: {
      "_data/terms.yml": `- {term: ${word}, definition: ${word}, audiences: internal}`,
      "content/terms.md": "{% include glossary.md %}",
    },
  }),
};

test("nothing that an edition leaves out is in its output or its cache, after another edition was built there", async () => {
  const word = fc.stringMatching(/^zq[bcdfghk]{8}x$/);
  const kinds = fc.shuffledSubarray(Object.keys(KINDS), { minLength: 3 });
  const property = fc.asyncProperty(
    kinds,
    fc.uniqueArray(word, { minLength: 9, maxLength: 9 }),
    async (chosen, words) => {
      const planted = chosen.map((kind, at) => KINDS[kind](words[at], at));
      const site = makeSite({
        "_data/site.yml": "url: https://example.com",
        ...releases(["1", "2"], ["{text: Open, url: /open/}", ...planted.flatMap(({ items = [] }) => items)]),
        "content/_src/widget/open.md": "Open",
        ...Object.assign({}, ...planted.map(({ files }) => files)),
      });
      const found = () => {
        const everything = everythingIn(site.output) + everythingIn(site.path(".cache"));
        return words.filter((one) => everything.includes(one));
      };
      expect((await site.build({ audiences: ["internal"], search: true, check: true })).diagnostics).toEqual([]);
      expect(found()).toEqual(words.slice(0, chosen.length));
      expect((await site.build({ search: true, check: true })).diagnostics).toEqual([]);
      expect(found()).toEqual([]);
    },
  );
  await fc.assert(property, {
    seed: 4,
    numRuns: 4,
    examples: [[Object.keys(KINDS), [..."bcdfghkmn"].map((letter) => `zq${letter.repeat(8)}x`)]],
  });
});

test.each([true, false])(
  "a page that becomes restricted leaves the output and the cache (search: %s)",
  async (search) => {
    const site = makeSite({ "content/index.md": "Open", "content/plans.md": "Moonshot" });
    await site.build({ search: true });
    site.write({ "content/plans.md": "---\naudiences: internal\n---\nMoonshot" });
    await site.build({ search });
    expect(everythingIn(site.output) + everythingIn(site.path(".cache"))).not.toMatch(/moonshot|plans/i);
  },
);

test("a link to a restricted page is an error that says why, and plain text, also under --no-check", async () => {
  const site = makeSite({
    "content/index.md": "Open\n\nSee [the *plan*](/secret/#a).",
    "content/b.adoc": "= B\n\nxref:secret.adoc[]",
    "content/secret.adoc": "= Moonshot\n:page-audiences: internal\n\n[#a]\nText",
  });
  const { status, stdout } = await site.stemma("build", "--no-check", "--format", "json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).diagnostics).toMatchObject(
    ["content/b.adoc", "content/index.md"].map((file) => ({
      code: "broken-link",
      file,
      line: 3,
      message: expect.stringContaining("restricted to internal"),
    })),
  );
  expect(site.article("/")).toContain("See the <em>plan</em>.");
  expect(everythingIn(site.output) + everythingIn(site.path(".cache"))).not.toMatch(/moonshot|\/secret|secret\.adoc/i);
  expect((await site.stemma("build", "--audience", "partner", "--audience", "internal")).status).toBe(0);
  expect(hrefsOf(site.article("/"))).toEqual(["/secret/#a"]);
});

test("a singular audience that names none restricts nothing, and an image that a public page uses too is published", async () => {
  const site = makeSite({
    "content/a.md": "---\naudience: beginners\n---\nOpen ![](x.png)",
    "content/b.md": "---\naudiences: internal\n---\n![](x.png)",
    "content/x.png": "",
  });
  await site.build();
  expect([textOf(site.article("/a/")), site.has("/x.png")]).toEqual(["A Open", true]);
});

test("a part withholds an image that only another part's restricted content uses", async () => {
  const site = makeSite({
    ...releases(["1", "2"], ["{text: A, url: /a/}"]),
    "content/x.png": "",
    "content/_src/widget/a.md":
      "{% if_version eq:1 %}{% if_audience internal %}![](/x.png){% endif_audience %}{% endif_version %}",
  });
  await site.build({ only: ["widget/2"] });
  expect(site.has("/x.png")).toBe(false);
});

test("a restricted release is nowhere in the public edition, and is not its latest", async () => {
  const site = makeSite({
    "_data/site.yml": "url: https://example.com",
    ...releases(["1"], ["{text: A, url: /a/}"]),
    "nav/next.yml": navFile("2-moonshot", ["{text: A, url: /a/}"], "audiences: internal\nguides: [admin]\n"),
    "nav/moonshot.yml": "generate: true\naudiences: internal\nitems: [{text: A, url: /a/, src: /widget/a}]",
    "content/_src/widget/a.md": "{{ page.release }}",
    "content/widget/2-moonshot/notes.md": "Notes",
  });
  expect((await site.build({ search: true, check: true })).diagnostics).toEqual([]);
  expect(textOf(site.article("/widget/latest/a/"))).toBe("A 1");
  expect(everythingIn(site.output) + everythingIn(site.path(".cache"))).not.toMatch(/moonshot/i);
});
