import { expect, test } from "vitest";
import { convert, hrefsOf, planOf, textOf } from "../support/fixtures.js";
import { makeSite, placesOf } from "../support/site.js";

const RULES = {
  "_data/stylerules/grammar.yml": `description: About *words*.
content:
  - section: Verbs
    sectionrules:
      - rule: "### Tense\\nWrite for {{ page.audience | default: 'all' }}."
        examples: ["**Yes:** It runs.", "**No:** It will run."]
        audience: [dev, tw]
        featured: "[Tense]({{ page.permalink | default: '/' }}grammar/#tense)"
  - section: Servers
    sectionrules:
      - {rule: Name the host., audience: devops}
`,
  "_data/stylerules/APIs_and_SDKs.yml":
    "content: [{section: Calls, sectionrules: [{rule: Show one., audience: [dev]}]}]",
};
const GENERATE = "audiences: {dev: Developers, tw: Writers, devops: Operators}\nstyleguide: {generate: true";

test.each([
  "site.data.stylerules.grammar",
  "'grammar'",
  "'site.data.stylerules.grammar.yml'",
  "site.data.stylerules.grammar.yml",
  "grammar",
])("filename=%s", async (name) => {
  const { html, diagnostics } = await convert(`{% include get_all_rules.md filename=${name} %}`, RULES);
  expect(diagnostics).toEqual([]);
  expect(textOf(html)).toBe(
    "About words . Verbs Tense Write for all. Yes: It runs. No: It will run. Servers Name the host.",
  );
  expect(html).toMatch(/rule-example yes.*rule-example no/);
});

test("one audience gets only its own rules and sections", async () => {
  const { html } = await convert("{% include get_rules_for_audience.md filename='grammar' audience='dev' %}", RULES);
  expect(html.match(/<h2[^>]*>\w+/g)).toEqual(['<h2 id="verbs">Verbs']);
});

test("featured rules are a list under a linked heading, or nothing", async () => {
  const featured = (audience) =>
    convert(
      `{% include get_featured_rules_for_audience.md filename='grammar' audience='${audience}' sectionname='G' sectionlink='/g/' %}`,
      RULES,
    );
  expect((await featured("tw")).html).toBe(
    '<h3 id="g"><a href="/g/">G</a></h3><ul><li><a href="/grammar/#tense">Tense</a></li></ul>',
  );
  expect((await featured("devops")).html).toBe("");
});

test("a site's own include replaces the packaged one", async () => {
  expect((await convert("{% include get_all_rules.md %}", { "_includes/get_all_rules.md": "Own" })).html).toBe(
    "<p>Own</p>",
  );
});

test("rules are validated, and an unknown ruleset or audience is named", async () => {
  const { diagnostics } = await convert("\n{% include get_all_rules.md filename='gramar' %}", {
    ...RULES,
    "_data/site.yml": "audiences: [dev, tw, devops]",
    "_data/stylerules/bad.yml":
      "content:\n  - section: S\n    sectionrules:\n      - audience: dev\n      - rule: R\n        audience: [deb]",
  });
  expect(placesOf(diagnostics)).toEqual([
    "bad-liquid content/index.md:2",
    "bad-data _data/stylerules/bad.yml:4",
    "unknown-audience _data/stylerules/bad.yml:6",
  ]);
  expect([diagnostics[0].hint, diagnostics[2].hint]).toEqual(["Did you mean grammar?", "Did you mean dev?"]);
});

test("the generated guide has a page for each audience's rulesets, and a written page wins", async () => {
  const { pages } = await planOf({
    ...RULES,
    "_data/site.yml": `${GENERATE}, path: style}`,
    "content/style/tw/grammar.md": "Own",
  });
  expect(pages.map(({ url, listed }) => `${url} ${listed}`)).toEqual([
    ...["", "apis-and-sdks/", "grammar/"].map((path) => `/style/all/${path} false`),
    ...["dev/", "dev/apis-and-sdks/", "dev/grammar/", "devops/", "devops/grammar/", "tw/", "tw/grammar/"].map(
      (path) => `/style/${path} true`,
    ),
  ]);
  expect(pages.at(-1).source).toBe("content/style/tw/grammar.md");
});

test("generated pages set the title, page.permalink and page.audience", async () => {
  const site = makeSite({ ...RULES, "_data/site.yml": `${GENERATE}}\nbaseurl: /b` });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  expect(textOf(site.article("/dev/apis-and-sdks/"))).toBe("APIs and SDKs Calls Show one.");
  expect(site.article("/tw/grammar/")).toContain("Write for tw.");
  expect(hrefsOf(site.article("/tw/"))).toContain("/b/tw/grammar/#tense");
});
