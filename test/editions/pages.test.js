import { expect, test } from "vitest";
import { navFile, planOf, textOf } from "../support/fixtures.js";
import { listFiles, makeSite, placesOf } from "../support/site.js";

test("an entry below the header restricts the page, with a warning", async () => {
  const { sources, diagnostics } = await planOf({ "content/a.adoc": "= A\n\n:page-audiences: internal\n\nText" });
  expect(sources).not.toHaveProperty(["/a/"]);
  expect(placesOf(diagnostics)).toEqual(["bad-asciidoc content/a.adoc:3"]);
});

test.each(["= A\n\n----\n:page-audiences: internal\n----", "= A\nifdef::beta[]\n:page-audiences: internal\nendif::[]"])(
  "a sample, or an entry whose condition fails, restricts nothing: %j",
  async (text) => {
    const { sources, diagnostics } = await planOf({ "content/a.adoc": text });
    expect([sources["/a/"], diagnostics]).toEqual(["a.adoc", []]);
  },
);

test("no spelling of a restricted page's address is published, nor a download that a restricted item offers", async () => {
  const site = makeSite({
    "_data/site.yml": "url: https://example.com",
    "nav/widget.yml": navFile("1.0", [
      "{text: A, url: a}",
      "{text: Secret, url: 'https://example.com/secret/'}",
      "{text: Secret, url: /secret/index.html, absolute_url: true}",
      "{text: Secret, url: /old-secret/, absolute_url: true}",
      "{text: Secret, url: /secret.pdf, absolute_url: true, audiences: internal}",
    ]),
    "content/_src/widget/a.md": "<https://example.com/secret/>, [old](/old-secret/)",
    "content/secret.md": "---\naudiences: internal\nalias: /old-secret/\n---\n",
    "content/secret.pdf": "",
  });
  const { diagnostics } = await site.build();
  expect(placesOf(diagnostics)).toEqual(Array(2).fill("broken-link content/_src/widget/a.md:1"));
  expect(textOf(site.article("/widget/1.0/a/"))).toBe("A another page, old");
  for (const file of listFiles(site.output)) expect(file + site.page(`/${file}`)).not.toMatch(/secret/i);
});

test("a restricted page stays restricted where a public one includes it", async () => {
  const site = makeSite({
    "content/a.adoc": "= A\n\nOpen\n\ninclude::b.adoc[leveloffset=+1]\n\nEnd",
    "content/b.adoc": "= Secret\n:page-audiences: internal\n\nSecret",
    "content/whole.adoc": "include::b.adoc[]",
    "content/c.md": "Open {% include_relative d.md %}",
    "content/d.md": "---\naudiences: [internal]\n---\nSecret",
  });
  const texts = () => ["/a/", "/c/"].map((url) => textOf(site.article(url)));
  expect((await site.build({ audiences: ["internal"] })).diagnostics).toEqual([]);
  expect(texts()).toEqual(["A Open Secret Secret End", "C Open Secret"]);
  expect((await site.build()).diagnostics).toEqual([]);
  expect([texts(), site.has("/whole/")]).toEqual([["A Open End", "C Open"], false]);
});
