import { readFileSync } from "node:fs";
import path from "node:path";
import { lintRules } from "stemma-docs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { makeSite, PROJECT, placesOf } from "../support/site.js";
import { diagnosticsOf, found, lines } from "./support.js";

const FAULTS = { "content/a.md": "![](a.png)\n", "content/sub/b.md": "[here](/a/)\n" };

test("warnings pass unless --strict, and JSON is one document", async () => {
  const site = makeSite(FAULTS);
  const text = await site.stemma("lint");
  expect(text).toMatchObject({ status: 0, stdout: "" });
  expect(text.stderr).toContain("Checked 2 pages: 0 errors, 2 warnings");
  const json = await site.stemma("lint", "--strict", "--format", "json");
  expect(json.status).toBe(1);
  expect(JSON.parse(json.stdout)).toMatchObject({
    pages: 2,
    diagnostics: [{ code: "alt-text" }, { code: "link-text" }],
  });
  expect(site.has("/")).toBe(false);
});

test("files and folders narrow the report", async () => {
  const site = makeSite(FAULTS);
  const { stdout } = await site.stemma("lint", "content/sub", "--format", "github");
  expect(stdout).toMatch(/^::warning file=content\/sub\/b.md,line=1,title=link-text::[^\n]*\n$/);
  expect((await site.stemma("lint", "content/absent.md")).status).toBe(2);
});

test("lint.rules sets each level, and a misspelled code gets a suggestion", async () => {
  const settings = lines("lint:", "  rules:", "    alt-text: error", "    link-text: off", "    orphan-sources: off");
  expect(await diagnosticsOf({ ...FAULTS, "_data/site.yml": settings })).toMatchObject([
    { severity: "error", code: "alt-text" },
    { severity: "warning", code: "unknown-rule", line: 5, hint: "Did you mean orphan-source?" },
  ]);
});

test("a comment turns a rule off for a line or a file", async () => {
  const files = {
    "content/a.md": lines(
      ...["<!-- stemma-lint-disable-next-line alt-text -- it is a spacer -->", "", "![](a.png) [here](/)", ""],
      ...[
        "![](b.png) [here](/) {% # stemma-lint-disable-line %}",
        "",
        "`<!-- stemma-lint-disable-file -->` ![](c.png)",
      ],
      "<!-- stemma-lint-disable-line alt-txet -->",
    ),
    "content/b.adoc": lines(
      ...["= B", "// stemma-lint-disable-file alt-text, link-text", "", "image::a.png[]", ""],
      ...["// stemma-lint-disable-next-line code-language", ".Title", "----", "a", "----", "", "----", "b", "----"],
    ),
    "_includes/kept.md": "<!-- stemma-lint-disable-file unused-include -->",
  };
  expect(await found(files)).toEqual([
    "alt-text content/a.md:7",
    "code-language content/b.adoc:12",
    "link-text content/a.md:3",
    "unknown-rule content/a.md:8",
  ]);
});

test("what would fail a build fails lint", async () => {
  const { status, stdout } = await makeSite({ "content/a.md": "\n{% include absent.md %}" }).stemma(
    "lint",
    "--format",
    "json",
  );
  expect([status, placesOf(JSON.parse(stdout).diagnostics)]).toEqual([1, ["missing-include content/a.md:2"]]);
});

test("the manual lists every rule as it is defined", () => {
  const listed = parse(readFileSync(path.join(PROJECT, "_data/diagnostics/lint.yml"), "utf8"));
  const defined = Object.entries(lintRules).map(([code, { level, meaning }]) => ({ code, severity: level, meaning }));
  expect(listed).toEqual(expect.arrayContaining(defined));
});
