import { lstatSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { navFile } from "../support/fixtures.js";
import { listFiles, makeSite, placesOf } from "../support/site.js";
import { everythingIn, snapshotOf } from "../support/snapshot.js";
import { runOnOddDisk } from "./support.js";

const BUILD = ["build", "--no-check", "--no-search"];
const HOME = { "content/index.md": "# Home" };
const STAFF = "---\naudiences: [staff]\n---\n";
const RELEASES = {
  ...HOME,
  "nav/widget_1.yml": navFile("1", ["{text: A, url: /a/}"]),
  "nav/widget_2.yml": navFile("2", ["{text: A, url: /a/}", "{text: B, url: /b/}"]),
  "content/_src/widget/a.md": "# A",
  "content/_src/widget/b.md": "# B\n\nThe heron lands. ![Map](map.png)",
  "content/_src/widget/map.png": "heron map",
};
const OWN = {
  "_site/CNAME": "docs.example.com",
  "_site/google1a2b.html": "google-site-verification",
  "_site/old/notes.md": "# Mine",
  "_site/widget/2/b/extra.zip": "mine",
};
const ownFilesOf = (site) => Object.fromEntries(Object.keys(OWN).map((file) => [file, site.read(file)]));

async function cleanSnapshot(files, options) {
  const site = makeSite(files);
  await site.build(options);
  return snapshotOf(site.write(OWN).output);
}

describe("a file that the user added", () => {
  test("stays, while the pages around it go", async () => {
    const site = makeSite({ ...RELEASES, "content/old.md": "Old" });
    await site.build({ audiences: ["staff"] });
    await site.write({ ...OWN, "content/old.md": null, "nav/widget_2.yml": null }).build();
    expect([site.has("/old/"), site.has("/widget/2/b/"), ownFilesOf(site)]).toEqual([false, false, OWN]);
  });

  test.each([
    ["at a page's place", "_site/faq/index.html", "content/faq.md"],
    ["where a page needs a folder", "_site/faq", "content/faq.md"],
    ["in a folder where a file belongs", "_site/a.png/notes.txt", "content/a.png"],
  ])("%s stops the build, until it is forced", async (_, mine, source) => {
    const site = makeSite(HOME);
    await site.build();
    const before = snapshotOf(
      site.write({ [mine]: "Mine", [source]: "New", "content/index.md": "![A](/a.png)" }).output,
    );
    const { written, diagnostics } = await site.build();
    expect([written, diagnostics.at(-1), snapshotOf(site.output)]).toMatchObject([
      false,
      { code: "foreign-file", file: mine },
      before,
    ]);
    expect((await site.build({ force: true })).written).toBe(true);
    expect(everythingIn(site.output)).not.toContain("Mine");
  });

  test("that is a link to a folder gives way, under --force, to all the site's files", async () => {
    const site = makeSite({
      ...HOME,
      "content/art/a.png": "A",
      "content/art/b.png": "B",
      "content/a.md": "![](/art/a.png) ![](/art/b.png)",
      "mine/a.png": "A",
    });
    await site.build();
    symlinkSync(site.path("mine"), site.write({ "_site/art": null }).path("_site/art"), "junction");
    await site.build({ force: true });
    expect(["_site/art", "mine"].map((folder) => listFiles(site.path(folder)))).toEqual([
      ["a.png", "b.png"],
      ["a.png"],
    ]);
  });

  test("is never reached through a link, or through a name in the marker", async () => {
    const site = makeSite({ ...HOME, "content/old.md": "Old", "mine/index.html": "Mine" });
    await site.build();
    const marker = JSON.parse(site.read("_site/.stemma"));
    site.write({
      "_site/old": null,
      "_site/.stemma": JSON.stringify({ ...marker, files: [...marker.files, "../mine/index.html"] }),
    });
    symlinkSync(site.path("mine"), site.path("_site/old"), "junction");
    expect(placesOf((await site.build()).diagnostics)).toEqual(["foreign-file _site/old:undefined"]);
    expect((await site.write({ "content/old.md": null }).build()).written).toBe(true);
    expect([site.read("mine/index.html"), lstatSync(site.path("_site/old")).isSymbolicLink()]).toEqual(["Mine", true]);
  });
});

describe("the marker", () => {
  test("names nothing of another edition", async () => {
    const site = makeSite({ ...HOME, "content/heron.md": `${STAFF}Secret` });
    await site.build({ audiences: ["staff"] });
    await site.build();
    expect(everythingIn(site.output)).not.toMatch(/heron|staff/);
    expect(JSON.parse(site.read("_site/.stemma")).files).toEqual(
      listFiles(site.output).filter((file) => file !== ".stemma"),
    );
  });

  test.each([
    ["no list", undefined],
    ["a list of one part", ["index.html", "old/index.html", "heron/index.html", "heron.png"]],
  ])("of version 1 with %s still tells Stemma's files from the user's", async (_, files) => {
    const sources = { ...RELEASES, "content/heron.md": `${STAFF}![](/heron.png)`, "content/heron.png": "heron" };
    const site = makeSite({ ...sources, "content/old.md": "Old" });
    await site.build({ audiences: ["staff"], search: true });
    const marker = JSON.stringify({ generator: "stemma", baseUrl: "", audiences: ["staff"], files });
    const later = { ...sources, "content/_src/widget/b.md": `${STAFF}The heron lands.`, "content/index.md": "# New" };
    await site.write({ ...later, ...OWN, "_site/.stemma": marker, "content/old.md": null }).build({ search: true });
    expect(snapshotOf(site.output)).toEqual(await cleanSnapshot(later, { search: true }));
  });

  test("of version 1 gives up an image that no page needs now, and no file that the user supplies", async () => {
    const site = makeSite({ "content/index.md": "![](/a.png) [Get](/big.zip)", "content/a.png": "A" });
    await site.build();
    site.write({ "_site/.stemma": '{"generator":"stemma","baseUrl":"","audiences":[]}', "_site/big.zip": "Mine" });
    site.write({ "content/index.md": "[Get](/big.zip)", "content/a.png": null, "content/faq.md": "New" });
    expect((await site.write({ "_site/faq/index.html": "Mine" }).build()).written).toBe(false);
    await site.write({ "_site/faq": null }).build();
    expect([site.has("/a.png"), site.has("/big.zip")]).toEqual([false, true]);
  });

  test.each([
    "",
    "<<<<<<< HEAD\n",
    "{}",
    "null",
    '{"generator":"stemma","version":9,"files":["prices.csv"]}',
    '{"generator":"stemma","baseUrl":"","audiences":[]}',
  ])("that holds only %j costs nobody a file", async (marker) => {
    const site = makeSite({ ...HOME, "www/.stemma": marker, "www/index.html": "Mine", "www/prices.csv": "3" });
    const before = snapshotOf(site.path("www"));
    const result = await site.build({ output: site.path("www") }).catch(() => ({ written: false }));
    expect([result.written, snapshotOf(site.path("www"))]).toEqual([false, before]);
  });

  test("that is damaged is made anew under --force", async () => {
    const site = makeSite({ ...RELEASES, "content/gone.md": "Old" });
    await site.build();
    site.write({ ...OWN, "_site/.stemma": "<<<<<<< HEAD\n", "content/gone.md": null });
    await expect(site.build()).rejects.toThrow(/\.stemma file is damaged/);
    await site.build({ force: true });
    expect(snapshotOf(site.output)).toEqual(await cleanSnapshot(RELEASES));
  });

  test("strands no file, whenever a build is killed", async () => {
    const wanted = await cleanSnapshot(HOME);
    for (let step = 0, status = 1; status !== 0; step += 3) {
      const site = makeSite({ ...HOME, "content/heron.md": `${STAFF}Secret` });
      await site.build({ audiences: ["staff"] });
      site.write({ ...OWN, "content/new.md": "New" });
      ({ status } = await runOnOddDisk(site, { KILL_IN: site.output, KILL_AT: step }, ...BUILD));
      await site.write({ "content/new.md": null }).build();
      expect(snapshotOf(site.output)).toEqual(wanted);
    }
  });
});

describe("under --only", () => {
  test.each([
    ["a page", `${STAFF}The heron lands. ![Map](map.png)`],
    ["a passage", "{% if_audience staff %}The heron lands. ![Map](map.png){% endif_audience %}"],
    ["a draft", "---\ndraft: true\n---\nThe heron lands. ![Map](map.png)"],
  ])("nothing is left of %s that another part has withdrawn since", async (_, text) => {
    const site = makeSite(RELEASES);
    await site.build({ search: true });
    await site.write({ "content/_src/widget/b.md": text }).build({ only: ["widget/1"], search: true });
    expect(everythingIn(site.output)).not.toContain("heron");
    expect(site.has("/widget/2/a/")).toBe(true);
  });

  test("the other parts of a site without restrictions stay as they were, and are still Stemma's", async () => {
    const site = makeSite(RELEASES);
    await site.build();
    await site.write({ "content/_src/widget/a.md": "Newer" }).build({ only: ["widget/1"] });
    expect([1, 2].map((release) => site.article(`/widget/${release}/a/`).includes("Newer"))).toEqual([true, false]);
    await site.write({ "nav/widget_2.yml": null }).build();
    expect(everythingIn(site.output)).not.toContain("heron");
  });
});

describe("on other disks", () => {
  test("a file or a folder may change only its letter case", async () => {
    const sources = (folder, name) => ({
      [`content/${folder}/${name}.png`]: "logo",
      "content/index.md": `![](/${folder}/${name}.png)`,
    });
    const site = makeSite(sources("Art", "Logo"));
    await site.build();
    site.write({ "content/Art": null, "_site/Art/mine.txt": "Mine" }).write(sources("art", "logo"));
    expect((await runOnOddDisk(site, { IGNORE_CASE_IN: site.output }, ...BUILD)).status).toBe(0);
    expect(listFiles(site.output).filter((file) => /^art/i.test(file))).toEqual(["art/logo.png", "art/mine.txt"]);
    expect(readFileSync(site.path("_site/art/logo.png"), "utf8")).toBe("logo");
  });

  test("a rename that is refused for a moment is tried again", async () => {
    const site = makeSite({ ...HOME, "t.liquid": "Text" });
    await site.build();
    site.write({ "content/index.md": "Newer" });
    for (const args of [BUILD, ["render", "t.liquid", "--output", "_site/t.txt"]])
      expect((await runOnOddDisk(site, { BUSY_IN: site.output }, ...args)).status).toBe(0);
    expect(site.article("/") + site.page("/t.txt")).toMatch(/Newer.*Text/s);
  });
});
