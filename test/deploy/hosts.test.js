import { describe, expect, test } from "vitest";
import { makeSite, placesOf } from "../support/site.js";

const ADDRESS = { "_data/site.yml": "url: https://docs.example.com\n" };
const page = (matter = "") => `---\ntitle: Page\n${matter}\n---\nText.\n`;
const nav = (release, ...urls) => ({
  [`nav/app_${release}.yml`]: `release: "${release}"\ngenerate: true\nitems:\n${urls.map((url) => `- { text: Item, url: ${url} }\n`).join("")}`,
});

async function built(files) {
  const site = makeSite(files);
  expect((await site.build()).diagnostics).toEqual([]);
  return site;
}

describe("the sitemap", () => {
  test.each([
    ["the site has no address", { "content/index.md": page() }],
    ["no page wants listing", { ...ADDRESS, "content/index.md": page("sitemap: false") }],
  ])("is absent, and robots.txt does not name it, when %s", async (_, files) => {
    const site = await built(files);
    expect(site.has("/sitemap.xml")).toBe(false);
    expect(site.page("/robots.txt")).not.toContain("Sitemap");
  });

  test("goes away with the site's address", async () => {
    const site = await built({ ...ADDRESS, "content/index.md": page() });
    expect(site.has("/sitemap.xml")).toBe(true);
    await site.write({ "_data/site.yml": null }).build();
    expect(site.has("/sitemap.xml")).toBe(false);
  });

  test("leaves out a preview, and pages that ask for it", async () => {
    const site = await built({
      ...ADDRESS,
      ...nav("1.0", "/start", "/gone"),
      ...nav("2.0", "/start"),
      ...nav("3.0", "/start", "/coming"),
      ...Object.fromEntries(["start", "gone", "coming"].map((name) => [`content/_src/app/${name}.md`, page()])),
      "content/quiet.md": page("noindex: true"),
      "_data/versions.yml": '- { edition: app, release: "3.0", label: preview }\n',
    });
    expect(site.page("/sitemap.xml").match(/(?<=example\.com)[^<]*/g)).toEqual([
      "/",
      "/app/1.0/gone/",
      "/app/latest/start/",
    ]);
  });
});

test("a redirect is permanent only where its target stays", async () => {
  const site = await built({
    ...nav("1.0", "/start", "/gone"),
    ...nav("2.0", "/start"),
    "content/_src/app/start.md": page("redirect_from: /begin/"),
    "content/_src/app/gone.md": page("redirect_from: [/dropped/, former/]"),
    "content/faq.md": page("redirect_from: /questions/"),
  });
  expect(site.page("/_redirects").trim().split("\n").sort()).toEqual([
    "/app/ /app/latest/start/ 302!",
    "/app/1.0/ /app/1.0/start/ 302!",
    "/app/1.0/former/ /app/1.0/gone/ 301!",
    "/app/2.0/ /app/2.0/start/ 302!",
    "/app/latest/ /app/latest/start/ 302!",
    "/begin/ /app/latest/start/ 301!",
    "/dropped/ /app/1.0/gone/ 302!",
    "/questions/ /faq/ 301!",
  ]);
});

// Windows has no file names with a question mark.
test.skipIf(process.platform === "win32")("a name that Netlify refuses is reported once, at its source", async () => {
  const { diagnostics, written } = await makeSite({
    "content/C# client.md": page(),
    "content/F#.md": page("permalink: /f-sharp/"),
    "content/index.md": "![a](why%3F.png)",
    "content/why?.png": "png",
    "content/moved.md": page("permalink: /a%23b/"),
  }).build();
  expect(written).toBe(true);
  expect(placesOf(diagnostics).sort()).toEqual(
    ["C# client.md", "moved.md", "why?.png"].map((file) => `refused-name content/${file}:1`),
  );
});
