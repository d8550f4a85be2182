import { cpSync, rmSync } from "node:fs";
import { check } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { COMMAND, makeSite, run } from "../support/site.js";
import { at, brokenIn, lines, linkProblems, nav } from "./sites.js";

test("build writes the site, shows the line and exits 1, also from the cache", async () => {
  const site = makeSite({ "content/index.md": lines("Text.", "See [this](/gone/).") });
  for (const _ of ["cold", "cached"]) {
    const { status, stderr } = await site.stemma("build", "--no-search");
    expect(status).toBe(1);
    expect(stderr).toContain("content/index.md:2: error: /gone/ does not exist");
    expect(stderr).toContain("2 | See [this](/gone/).");
  }
  expect(site.has("/")).toBe(true);
  expect((await site.stemma("build", "--no-search", "--no-check")).status).toBe(0);
});

describe("stemma check", () => {
  test("prints JSON and annotations, with the widest cause first", async () => {
    const site = makeSite({
      "content/a.md": "[a](/once/) {% include wide.md %}",
      "content/b.md": "{% include wide.md %}",
      "_includes/wide.md": "[a](/twice/)",
    });
    await site.build();
    const json = await site.stemma("check", "--format", "json");
    expect(json.status).toBe(1);
    expect(at(JSON.parse(json.stdout).diagnostics)).toEqual(["_includes/wide.md:1", "content/a.md:1"]);
    const { stdout } = await run(process.execPath, [COMMAND, "check", "--format", "github"], {
      cwd: site.root,
      env: { GITHUB_WORKSPACE: site.root },
    });
    expect(stdout).toMatch(/^::error file=_includes\/wide\.md,line=1,title=broken-link::\/twice\/ does not exist/);
  });

  test("is a wrong call before a build", async () => {
    const { status, stderr } = await makeSite({ "content/index.md": "Home" }).stemma("check");
    expect([status, stderr]).toEqual([2, expect.stringContaining("stemma build")]);
  });

  test("takes the base URL and the audiences from the output, or from its options", async () => {
    const site = makeSite({
      "content/index.md": lines("[a](/)", "{% if_audience staff %}[b](/gone/){% endif_audience %}"),
    });
    const edition = { baseUrl: "/repo/", audiences: ["staff"] };
    const where = { site: site.root, output: site.path("out") };
    await site.build({ ...where, ...edition });
    expect(at((await check(where)).diagnostics)).toEqual(["content/index.md:2"]);
    rmSync(site.path("out/.stemma"));
    expect(at((await check({ ...where, ...edition })).diagnostics)).toEqual(["content/index.md:2"]);
  });

  test("does not send its own requests through a proxy", async () => {
    const site = makeSite({ "content/index.md": "![a](/pic.png)", "content/pic.png": "png" });
    await site.build();
    // Any request that used this proxy would fail, and its link would be reported.
    const env = Object.fromEntries(["http_proxy", "https_proxy"].map((name) => [name, "not a proxy"]));
    expect((await run(process.execPath, [COMMAND, "check"], { cwd: site.root, env })).status).toBe(0);
  });

  test("follows _redirects, with its anchors, patterns and loops", async () => {
    const links = [
      "/old/#here",
      "/blog/new#here",
      "/v/1/new/",
      "/away",
      "/old/#gone",
      "/blog/gone/",
      "/loop/",
      "/dead/",
    ];
    const site = makeSite({
      "content/index.md": lines(...links.map((url) => `[a](${url})`)),
      "content/new.md": "## Here",
    });
    await site.build();
    site.write({
      "_site/_redirects": lines(
        "# Moved pages",
        "/old /new/ 301",
        "/blog/* /:splat",
        "/v/:number/:name /:name/ 302",
        "/away https://example.invalid/",
        "/loop /loop/",
        "/dead /new/ 410",
      ),
    });
    const { diagnostics } = await check({ site: site.root });
    expect(diagnostics.map(({ line, message }) => [line, message])).toEqual([
      [5, "/old/ redirects to /new/, which has no #gone"],
      [6, "/blog/gone/ redirects to /gone, which does not exist"],
      [7, "/loop/ redirects in a loop"],
      [8, "/dead/ does not exist"],
    ]);
  });
});

test("a part is judged by the plan, and the joined parts by what they hold", async () => {
  const site = makeSite({
    ...nav("1.0", "/a/"),
    ...nav("2.0", "/a/", "/b/"),
    "content/_src/widget/a.md": lines(
      "[b](/widget/2.0/b/)",
      "[anchor](/widget/2.0/b/#gone)",
      "[page](/widget/2.0/gone/)",
    ),
    "content/_src/widget/b.md": "B",
  });
  const part = (only, output) => site.build({ check: true, only: [only], output: site.path(output) });
  expect(linkProblems(await part("widget/1.0", "one")).map(({ line }) => line)).toEqual([3]);
  await part("widget/2.0", "two");
  cpSync(site.path("one"), site.output, { recursive: true });
  expect((await check({ site: site.root })).diagnostics.find(({ line }) => line === 1).hint).toContain(
    "copy in the part",
  );
  cpSync(site.path("two"), site.output, { recursive: true });
  expect((await check({ site: site.root })).diagnostics).toEqual(
    linkProblems(await site.build({ check: true, output: site.path("whole") })),
  );
});

describe("linkcheck.ignore", () => {
  const settings = (...patterns) =>
    lines("baseurl: /repo", "linkcheck:", "  ignore:", ...patterns.map((one) => `    - '${one}'`));

  test("takes prefixes, wildcards and regular expressions", async () => {
    const ignored = [
      "/hub",
      "/hub/a/b/",
      "/api/v1/x",
      "/files/a.zip",
      "/v12/",
      "/#generated-1",
      "/based/x",
      "/old/a/",
      "/a.b.c/x",
    ];
    const reported = ["/hubs/", "/files/a.zipper", "/vx/", "/#other"];
    const found = await brokenIn({
      "_data/site.yml": settings(
        "/hub/",
        "/api/**",
        "*.zip",
        "^/v\\d+/",
        "#generated-*",
        "/repo/based/*",
        "/old/.*",
        "/a.*/x",
      ),
      "content/index.md": lines(...[...reported, ...ignored].map((url) => `[a](${url})`)),
    });
    expect(found.map(({ line }) => line)).toEqual([1, 2, 3, 4]);
  });

  test("reports a pattern that is malformed or runs away", async () => {
    const site = makeSite({
      "_data/site.yml": settings("^(", "^/(a+)+$"),
      "content/index.md": `[a](/${"a".repeat(60)}!)`,
    });
    const { diagnostics } = await site.build({ check: true });
    expect(diagnostics.map(({ code, line }) => `${code}:${line}`).sort()).toEqual([
      "bad-settings:4",
      "broken-link:1",
      "too-large:5",
    ]);
  });
});

describe("the baseline", () => {
  const SOURCE = "content/_src/widget/a.md";
  const known = ["[a](../gone/)", "[b](#gone)"];
  async function adopted() {
    const site = makeSite({ ...nav("1.0", "/a/"), [SOURCE]: lines(...known) });
    await site.build();
    expect(await check({ site: site.root, writeBaseline: true })).toMatchObject({ baselined: 2, diagnostics: [] });
    return site;
  }

  test("is sorted, has no lines, and is written by the command", async () => {
    const site = await adopted();
    site.write({ "linkcheck-baseline.json": null });
    expect(await site.stemma("check", "--write-baseline")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("Recorded 2"),
    });
    const links = { [SOURCE]: { "/widget/{release}/a/#gone": 1, "/widget/{release}/gone/": 1 } };
    expect(site.read("linkcheck-baseline.json")).toBe(`${JSON.stringify({ version: 1, links }, null, 2)}\n`);
  });

  test("survives moved lines, a new release and another base URL", async () => {
    const site = (await adopted()).write({
      ...nav("2.0", "/a/"),
      [SOURCE]: lines("New text.", "", ...known.toReversed()),
    });
    expect(linkProblems(await site.build({ check: true, baseUrl: "/repo/" }))).toEqual([]);
  });

  test("lets no new link through, not even another copy of a known one", async () => {
    const site = (await adopted()).write({
      [SOURCE]: lines(...known, "[c](/new/)", known[0]),
      "content/index.md": "[a](/widget/1.0/gone/)",
    });
    expect(at(linkProblems(await site.build({ check: true })))).toEqual([
      `${SOURCE}:3`,
      `${SOURCE}:4`,
      "content/index.md:1",
    ]);
  });

  test.each(["<<<<<<< HEAD", "null", '{"version": 2}'])("that holds %s is an error", async (text) => {
    const found = await brokenIn({ "content/index.md": "Home", "linkcheck-baseline.json": text });
    expect(found).toMatchObject([{ code: "bad-baseline", file: "linkcheck-baseline.json" }]);
  });
});

test("FIXME-PREPUB in a comment makes a link pending, on its line or the next", async () => {
  const found = await brokenIn({
    "content/index.md": lines(
      "[a](/a/) <!-- FIXME-PREPUB -->",
      "",
      "{% comment %}FIXME-PREPUB{% endcomment %}",
      "[b](/b/)",
      "[c](/c/)",
      "",
      "FIXME-PREPUB [d](/d/)",
    ),
    "content/page.adoc": lines("= Page", "", "// FIXME-PREPUB: after the launch", "link:/e/[e]"),
  });
  expect(found.map(({ code }) => code)).toEqual([
    "pending-link",
    "pending-link",
    "broken-link",
    "broken-link",
    "pending-link",
  ]);
});
