import { expect, test } from "vitest";
import { makeSite } from "./support/site.js";

test("one Markdown file is a site", async () => {
  const site = makeSite({ "content/index.md": "# Hello\n\nWorld.\n" });
  const { status, stderr } = await site.stemma("build", "--strict");
  expect(stderr).toMatch(/Built 1 page from 1 source in [\d.]+ s: 0 errors, 0 warnings\n$/);
  expect(status).toBe(0);
  expect(site.article("/")).toContain("<p>World.</p>");
  expect((await site.build()).diagnostics).toEqual([]);
});
