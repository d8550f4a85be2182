import { retire, UsageError } from "stemma-docs";
import { expect, test } from "vitest";
import { makeSite, placesOf } from "../support/site.js";
import { snapshotOf } from "../support/snapshot.js";
import { articlesOf, BARE_LAYOUT, SOURCES, sourcesOf } from "./support.js";

const nav = (...names) =>
  `generate: true\nitems:\n${names.map((name) => `  - { text: ${name}, url: /${name}/ }\n`).join("")}`;
const only = (range, text) => `{% if_version ${range} %}\n${text}\n{% endif_version %}\n`;
const FIRE = `${only("lte:1.0", "Light the pilot.\n{% else %}\nPress Start.")}\n${only("gte:3.0", "It vents.")}\n${only("gte:9.0", "It flies.")}`;

const kiln = (more) =>
  makeSite({
    ...BARE_LAYOUT,
    "nav/kiln_1.0.yml": nav("fire", "gas", "care", "glaze"),
    "nav/kiln_2.0.yml":
      "# The first electric one.\ninherit:\n  nav: kiln_1.0.yml\n  patches:\n    - { action: delete, entries: [gas, glaze] }\n",
    "nav/kiln_3.0.yml": nav("fire", "care", "glaze"),
    "_data/versions.yml": '- { edition: kiln, release: "1.0" }\n# Supported.\n- { edition: kiln, release: "2.0" }\n',
    [`${SOURCES}fire.md`]: FIRE,
    [`${SOURCES}gas.md`]: "![Valve](valve.png) ![Door](door.png)\n",
    [`${SOURCES}glaze.md`]:
      '---\ntitle: Glaze\noverrides:\n  title:\n    Slip: { lte: "1.0" }\n---\n![Door](door.png)\n',
    [`${SOURCES}care.adoc`]:
      "= Care\r\n\r\nifdef::release-gte-2-0[]\r\nUnplug it.\r\nendif::[]\r\nifdef::backend-pdf[]\r\nPrint it.\r\nendif::[]\r\n",
    [`${SOURCES}valve.png`]: "valve",
    [`${SOURCES}door.png`]: "door",
    [`${SOURCES}notes.md`]: "No release lists this yet.\n",
    ...more,
  });
const without = (release, articles) =>
  Object.fromEntries(Object.entries(articles).filter(([url]) => !url.startsWith(`/kiln/${release}/`)));
const targetOf = (site, url) => /url=([^"]+)/.exec(site.page(url))[1];

test("the oldest release goes with all that only it needed, and its URLs redirect", async () => {
  const site = kiln();
  const before = await articlesOf(site);
  const result = await retire({ site: site.root, release: "kiln/1.0" });
  expect(result).toMatchObject({
    diagnostics: [],
    removed: [`${SOURCES}gas.md`, `${SOURCES}valve.png`, "nav/kiln_1.0.yml"],
  });
  expect(sourcesOf(site)).toEqual({
    "fire.md": `Press Start.\n\n${only("gte:3.0", "It vents.")}\n${only("gte:9.0", "It flies.")}`,
    "glaze.md": "---\ntitle: Glaze\n---\n![Door](door.png)\n",
    "care.adoc": "= Care\r\n\r\nUnplug it.\r\nifdef::backend-pdf[]\r\nPrint it.\r\nendif::[]\r\n",
    "door.png": "door",
    "notes.md": "No release lists this yet.\n",
  });
  expect(site.read("_data/versions.yml")).toBe('# Supported.\n- { edition: kiln, release: "2.0" }\n');
  expect(site.read("nav/kiln_2.0.yml")).toMatch(/^# The first electric one\.\n(?!.*inherit)/s);
  expect(await articlesOf(site)).toEqual(without("1.0", before));
  expect(["fire", "glaze", "gas"].map((name) => targetOf(site, `/kiln/1.0/${name}/`))).toEqual([
    "/kiln/2.0/fire/",
    "/kiln/3.0/glaze/",
    "/kiln/2.0/fire/",
  ]);

  await retire({ site: site.root, release: "kiln/2.0" });
  expect(await articlesOf(site)).toEqual(without("2.0", without("1.0", before)));
  expect(targetOf(site, "/kiln/1.0/fire/")).toBe("/kiln/3.0/fire/");
});

test("the newest release may go, and the one before it becomes the latest", async () => {
  const site = kiln();
  const before = await articlesOf(site);
  await retire({ site: site.root, release: "kiln/3.0" });
  expect(await articlesOf(site)).toEqual(without("3.0", before));
  expect(site.article("/kiln/latest/fire/")).toContain("Press Start.");
  expect(sourcesOf(site)["fire.md"]).not.toContain("It vents.");
  expect(sourcesOf(site)["fire.md"]).toContain("It flies.");
});

test("a tag that trims blanks does not reach further once its neighbour is gone", async () => {
  const fuel = (range, name) => `if_version ${range} -%}\n${name}\n{%- endif_version`;
  const code = `\`\`\`\n{% ${fuel("lte:1.0", "gas")} -%}\n{%- ${fuel("eq:2.0", "wood")} %}\n\`\`\`\n`;
  const site = kiln({ [`${SOURCES}fire.md`]: code });
  expect((await retire({ site: site.root, release: "kiln/1.0" })).diagnostics).toEqual([]);
  expect(sourcesOf(site)["fire.md"]).toBe(`\`\`\`\n{% ${fuel("eq:2.0", "wood")} %}\n\`\`\`\n`);
});

test("the command's dry run lists the same changes, and makes none", async () => {
  const site = kiln();
  const before = snapshotOf(site.root);
  const { stdout } = await site.stemma("retire", "kiln/1.0", "--dry-run", "--format", "json");
  expect(snapshotOf(site.root)).toEqual(before);
  const { kept, ...made } = await retire({ site: site.root, release: "kiln/1.0" });
  expect(JSON.parse(stdout)).toMatchObject(made);
  // Git has none of these files, so each is kept.
  expect(Object.keys(kept).sort()).toEqual([...made.changed, ...made.removed].sort());
});

test("nothing is written if another release would change", async () => {
  const site = kiln({
    [`${SOURCES}fire.md`]: "Read the [first notes](../../kiln/1.0/notes.md).\n",
    "content/kiln/1.0/notes.md": "It burns gas.\n",
  });
  const before = snapshotOf(site.root);
  const { diagnostics } = await retire({ site: site.root, release: "kiln/1.0" });
  expect(placesOf(diagnostics)).toContain(`not-proven ${SOURCES}fire.md:1`);
  expect(snapshotOf(site.root)).toEqual(before);
});

test.each([
  ["kiln", "such as widget/1.0"],
  ["kiln/4.0", "It has: 1.0, 2.0, 3.0"],
  ["wheel/1.0", "only release"],
])("retiring %s is a wrong call", async (release, message) => {
  const site = kiln({ "nav/wheel_1.0.yml": nav("spin"), "content/_src/wheel/spin.md": "Spin.\n" });
  const thrown = await retire({ site: site.root, release }).catch((error) => error);
  expect([thrown instanceof UsageError, thrown.message]).toEqual([true, expect.stringContaining(message)]);
});
