import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { describeInBrowser, launchChromium } from "../support/browser.js";
import { SOURCE, servedSite, WIDGET } from "./preview.js";

describeInBrowser("serve in a browser", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function open(url) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    page.setDefaultTimeout(60_000);
    await page.goto(url);
    return page;
  }

  test("searches what was saved", async () => {
    const site = await servedSite(WIDGET, { search: true, baseUrl: "/repo/" });
    await site.rebuild({ [SOURCE]: "---\ntitle: Install\n---\nFeed the axolotl." });
    const page = await open(site.server.url);
    await page.keyboard.press("/");
    await page.getByRole("dialog").locator("input").first().fill("axolotl");
    const result = page.getByRole("dialog").locator("a[href]").first();
    expect(await result.getAttribute("href")).toMatch(/^\/repo\/widget\/[^/]+\/install\//);
  });

  test.each([undefined, "/repo/"])("reloads, shows an error and recovers, with the base URL %s", async (baseUrl) => {
    const site = await servedSite(WIDGET, { baseUrl });
    const page = await open(`${site.server.url}widget/1.0/install/`);
    const [article, panel] = [page.locator("article"), page.locator("#stemma-problems")];
    site.write({ [SOURCE]: "Second text" });
    await article.getByText("Second text").waitFor();

    site.write({ [SOURCE]: "Text\n\n{% include gone.md %}" });
    await panel.getByText(`${SOURCE}:3`).waitFor();
    site.write({ [SOURCE]: "Third text" });
    await article.getByText("Third text").waitFor();
    expect(await panel.innerText()).toBe("");

    site.write({ [SOURCE]: "---\ndraft: true\n---\n[Away](/nowhere/)" });
    await page.getByRole("main").getByText(/draft/i).waitFor();
    await panel.getByText("1 broken link on this page").waitFor();

    // Only the background build finds an error on another page.
    site.write({ "content/other.md": "{% if %}" });
    await panel.getByText("content/other.md:1").waitFor();
  });
});
