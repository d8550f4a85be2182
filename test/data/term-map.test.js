import { expect, test } from "vitest";
import { makeSite, placesOf } from "../support/site.js";

const siteWith = (terms) =>
  makeSite({
    "_data/site.yml": "audiences: [internal]",
    "_data/terms.yml": terms,
    "content/glossary.md": "{% include glossary.md %}",
    "content/index.md": '{% term "worker" %} is {{ site.data.terms.Worker }} {{ site.data.terms.Canary.definition }}',
    "content/scale.adoc": "= Scale\n\nA term:Worker[].",
  });

test("terms may be a map, whose entries may be restricted", async () => {
  const site = siteWith(
    "Worker: Runs *jobs*.\n404: Not found.\nAudiences: Groups of readers.\nCanary: {definition: Secret, audiences: [internal]}",
  );
  const terms = () => [...site.article("/glossary/").matchAll(/<dt.*?>(.*?)</g)].map(([, term]) => term);
  await site.build();
  expect(terms()).toEqual(["404", "Audiences", "Worker"]);
  for (const url of ["/", "/scale/"]) expect(site.article(url)).toMatch(/#term-worker.*Runs jobs/s);
  expect(site.article("/")).not.toContain("Secret");
  expect((await site.build({ audiences: ["internal"], output: site.path("staff") })).diagnostics).toEqual([]);
  expect(site.read("staff/glossary/index.html")).toContain("Secret");
});

test("an entry without a definition, or with a slip in its restriction, is reported at its line", async () => {
  const terms =
    "Worker: Runs.\nEmpty:\nList: [a]\nMap: {text: a}\nCanary:\n  definition: Secret\n  audience: internal\n";
  const { diagnostics } = await siteWith(terms).build();
  expect(placesOf(diagnostics).sort()).toEqual([
    ...[2, 3, 4].map((line) => `bad-data _data/terms.yml:${line}`),
    "bad-restriction _data/terms.yml:7",
  ]);
});
