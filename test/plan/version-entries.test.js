import { expect, test } from "vitest";
import { planOf, releases } from "../support/fixtures.js";

async function problemsOf(versions) {
  const files = { ...releases(["1.0", "2.0"], ["{text: A, url: /a/}"]), "content/_src/widget/a.md": "A" };
  const { diagnostics } = await planOf({ ...files, "_data/versions.yml": versions });
  return diagnostics.map(({ line, hint }) => `${line}: ${hint}`);
}

test.each([
  ...[
    "2020-04-03",
    "2020-04-03T10:00:00Z",
    "2020/4/3",
    "2020-04",
    "3 April 2020",
    "06/30/2020",
    "03/03/2020",
    "TBA",
  ].map((date) => [date, []]),
  ["03/04/2020", ["3: Write 2020-03-04 or 2020-04-03."]],
  ["3.4.2020", ["3: Write 2020-03-04 or 2020-04-03."]],
  ["30/06/2020", ["3: Write 2020-06-30."]],
  ...["03/04/20", "2020-02-31", "2020-30-06", "Q3 2020", "April 3"].map((date) => [
    date,
    [expect.stringMatching(/^3: Write the year/)],
  ]),
])("the end of life %s", async (date, problems) => {
  expect(await problemsOf(`- edition: widget\n  release: "1.0"\n  endOfLifeDate: ${date}\n`)).toEqual(problems);
});

test.each([
  ["- {edition: widgit, release: 2.0}", true],
  ["- {product: wdiget, release: 2.0}", true],
  ["- {edition: Widget, release: 9.0}", true],
  ["- {edition: billing, release: 2.0}", false],
  ["- {edition: widgets, release: 2.0}\n- {edition: widget, release: 2.0}", false],
])("%j is a slip: %s", async (versions, isSlip) => {
  expect(await problemsOf(versions)).toEqual(isSlip ? ["1: Did you mean widget?"] : []);
});
