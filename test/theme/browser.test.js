import axe from "axe-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { describeInBrowser, launchChromium } from "../support/browser.js";
import { makeSite } from "../support/site.js";
import { SITE } from "./fixture.js";
import { host, openReader } from "./reader.js";

const PHONE = { viewport: { width: 375, height: 700 } };
const SOON = { timeout: 20_000 };

describeInBrowser("in a browser", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  describe.each(["", "/some/repo"])("under the base URL '%s'", (baseUrl) => {
    let server;
    let reader;
    beforeAll(async () => {
      const site = makeSite(SITE);
      expect((await site.build({ baseUrl, search: true })).diagnostics).toEqual([]);
      server = await host(site.output, baseUrl);
    });
    afterAll(() => server.close());
    afterEach(async () => {
      await reader.close();
      expect(reader.problems).toEqual([]);
    });

    async function read(url, options) {
      reader = await openReader(browser, server.root, options);
      await reader.visit(url);
      return reader.tab;
    }

    it("searches the reader's release and the unversioned pages, and loads search on first use", async () => {
      const tab = await read("/widget/1.0/");
      expect(reader.requests.filter((url) => /pagefind|mermaid/.test(url))).toEqual([]);
      expect(await reader.search("sprockets")).toEqual(["/about/", "/widget/1.0/setup/#oil-it"]);
      expect(await tab.locator("dialog").innerText()).toContain("About <img src=x onerror=alert(1)>");
      expect(await tab.locator("dialog").innerText()).toContain("<script>alert(1)</script> &amp; all");
      expect(await reader.search("flywheel")).toEqual(["/widget/1.0/legacy/"]);

      await reader.visit("/widget/latest/");
      expect(await reader.search("sprockets")).toEqual(["/about/", "/widget/latest/install/#oil-it"]);
      expect(await reader.search("flywheel")).toEqual([]);
      expect(await reader.search("aardvark")).toEqual([]);
      await reader.visit("/widget/4.0/developer/");
      expect(await reader.search("sprockets")).toEqual(["/about/", "/widget/4.0/developer/install/#oil-it"]);
      await reader.visit("/widget/4.0/");
      expect(await reader.search("oil")).toHaveLength(1);
      await reader.visit("/");
      expect(await reader.search("sprockets")).toEqual([
        "/about/",
        "/gadget/latest/use/",
        "/widget/latest/install/#oil-it",
      ]);
    });

    it("switches to the same page, to the same source, or to the home page with a notice", async () => {
      const tab = await read("/widget/3.0/install/");
      const notice = tab.getByText("does not exist in Widget 2.0");
      const choose = async (release, url) => {
        await tab.locator(".versions summary").click();
        await tab.locator(".versions").getByRole("link", { name: release }).click();
        await reader.arrivesAt(url);
      };
      await choose("2.0", "/widget/2.0/install/");
      await choose("1.0", "/widget/1.0/setup/");
      await reader.visit("/widget/1.0/legacy/");
      await choose("2.0", "/widget/2.0/");
      expect(await notice.isVisible()).toBe(true);
      await reader.visit("/widget/2.0/");
      expect(await notice.isVisible()).toBe(false);
    });

    it("keeps the fragment through a redirect", async () => {
      await read("/old/install/?from=mail#oil-it");
      await reader.arrivesAt("/widget/latest/install/?from=mail#oil-it");
    });

    // The rest builds no address, so once is enough.
    if (baseUrl === "") return;

    it("carries a choice of tab to other groups, pages and markups", async () => {
      const tab = await read("/widget/3.0/tour/");
      const selected = () => tab.getByRole("tab", { selected: true }).allInnerTexts();
      expect(await selected()).toEqual(["Linux", "macOS", "One"]);
      await tab.getByRole("tab", { name: "Linux" }).press("ArrowRight");
      expect(await selected()).toEqual(["Windows", "Windows", "One"]);
      expect(await tab.getByRole("tabpanel").allInnerTexts()).toEqual(["Use Windows.", "Use Windows.", "First."]);
      await tab.getByRole("link", { name: "Inside a tab" }).click();
      await tab.getByRole("heading", { name: "Inside a tab" }).waitFor();
      await reader.visit("/widget/3.0/blocks/");
      expect(await selected()).toEqual(["Windows"]);
    });

    it("has a menu on a phone, and nothing wider than the screen", async () => {
      const tab = await read("/widget/3.0/tour/", PHONE);
      const [menu, sidebar] = [tab.getByRole("button", { name: "Menu" }), tab.locator("#stemma-sidebar")];
      expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
      expect(await sidebar.isVisible()).toBe(false);
      await menu.click();
      expect(await menu.getAttribute("aria-expanded")).toBe("true");
      await tab.keyboard.press("Escape");
      expect(await sidebar.isVisible()).toBe(false);
      await menu.click();
      await sidebar.getByRole("link", { name: "Install" }).click();
      await reader.arrivesAt("/widget/3.0/install/");
    });

    it("works with the keyboard alone", async () => {
      const tab = await read("/widget/3.0/tour/");
      const focused = () => tab.evaluate(() => document.activeElement.closest("a, summary")?.textContent ?? "");
      const press = async (...keys) => {
        for (const key of keys) await tab.keyboard.press(key);
      };
      const tabTo = async (text) => {
        for (let steps = 0; steps < 30 && !text.test(await focused()); steps++) await press("Tab");
        expect(await focused()).toMatch(text);
      };
      await press("Tab");
      expect(await focused()).toBe("Skip to content");
      await press("Enter", "Tab");
      expect(await tab.locator("main :focus").count()).toBe(1);
      await tabTo(/^Job$/);
      expect(await tab.getByRole("tooltip").innerText()).toBe("A unit of work.");
      await press("Escape");
      expect(await tab.getByRole("tooltip").count()).toBe(0);

      await reader.visit("/widget/3.0/tour/");
      await tabTo(/Version/);
      await press("Enter", "ArrowDown", "ArrowDown", "ArrowDown", "Enter");
      await reader.arrivesAt("/widget/2.0/tour/");
      await tabTo(/^More$/);
      await press("Enter");
      await tabTo(/^Blocks$/);
      await press("/", "Escape");
      expect(await focused()).toBe("Blocks");
      await press("/", "o", "i", "l");
      await tab.locator("dialog a").waitFor();
      await press("ArrowDown", "Enter");
      await reader.arrivesAt("/widget/2.0/install/#oil-it");
    });

    it("draws a diagram, and again in the other scheme", async () => {
      const tab = await read("/widget/3.0/flow/");
      const fill = () =>
        tab
          .locator(".mermaid svg .node rect")
          .first()
          .evaluate((box) => getComputedStyle(box).fill);
      const light = await fill();
      expect(await tab.locator(".mermaid svg .node").allTextContents()).toEqual(["Start", "Finish"]);
      await tab.getByRole("button", { name: "Dark theme" }).click();
      await expect.poll(fill, SOON).not.toBe(light);
      await reader.visit("/");
      expect(await tab.locator("html").getAttribute("data-theme")).toBe("dark");
    });

    it("copies code without callouts, and the page as Markdown", async () => {
      const tab = await read("/widget/latest/blocks/", { permissions: ["clipboard-read", "clipboard-write"] });
      const clipboard = () => tab.evaluate(() => navigator.clipboard.readText());
      await tab.getByRole("button", { name: "Copy code" }).click();
      await expect.poll(clipboard, SOON).toBe('puts "hi"');
      await tab.getByRole("button", { name: "Copy as Markdown" }).click();
      await expect.poll(clipboard, SOON).toContain("## Code");
    });

    if (baseUrl) return;

    it("follows the scroll in the outline", async () => {
      const tab = await read("/widget/3.0/tour/");
      const current = () => tab.locator(".stemma-outline [aria-current]").allInnerTexts();
      expect(await current()).toEqual(["Tabs"]);
      await tab.locator("#last").evaluate((heading) => heading.scrollIntoView());
      await expect.poll(current, SOON).toEqual(["Last"]);
    });

    it("reads well without JavaScript, also on a phone", async () => {
      const tab = await read("/widget/1.0/tour/", { ...PHONE, javaScriptEnabled: false });
      expect(await tab.locator("article").innerText()).toMatch(/Linux\s+Use Linux.\s+Windows\s+Use Windows./);
      expect(await tab.getByRole("button").count()).toBe(1);
      await tab.getByRole("button", { name: "Menu" }).click();
      await tab.locator("summary", { hasText: "More" }).click();
      await tab.getByRole("link", { name: "Legacy" }).click();
      await tab.getByRole("link", { name: "latest version" }).click();
      await tab.getByText("does not exist in Widget 3.0").waitFor();
    });

    it("prints only the content, with every tab", async () => {
      const tab = await read("/widget/3.0/install/");
      await tab.emulateMedia({ media: "print" });
      const text = await tab.locator("body").innerText();
      expect(text).toMatch(/^Install Widget[\s\S]*Use Linux[\s\S]*Use Windows[\s\S]*sprockets of 3.0.\s*$/);
    });

    it.each(["light", "dark"])("gives axe nothing to find in the %s scheme", async (colorScheme) => {
      const tab = await read("/widget/1.0/tour/", { colorScheme });
      const audit = async () => {
        await tab.evaluate(axe.source);
        const { violations } = await tab.evaluate(() => window.axe.run());
        expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
      };
      await tab.locator(".versions summary").click();
      await audit();
      await reader.search("sprockets");
      await audit();
      for (const url of ["/", "/widget/latest/blocks/", "/widget/4.0/admin/#page-not-here"]) {
        await reader.visit(url);
        await audit();
      }
      await tab.setViewportSize(PHONE.viewport);
      await reader.visit("/widget/2.0/tour/");
      await audit();
      await tab.getByRole("button", { name: "Menu" }).click();
      await audit();
    });
  });
});
