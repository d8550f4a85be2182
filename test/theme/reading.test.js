import axe from "axe-core";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { describeInBrowser, launchChromium } from "../support/browser.js";
import { png } from "../support/images.js";
import { makeSite } from "../support/site.js";
import { host, openReader } from "./reader.js";

const PHONE = { viewport: { width: 375, height: 700 } };
const SESSIONS = [
  ["console", "$ ls -l\ntotal 0\n$ echo 'a\nb' \\\n  --x\na", "ls -l\necho 'a\nb' \\\n  --x"],
  ["sh", "# Write it\nme@box:~$ cat <<EOF\n$ kept\nEOF\ndone", "cat <<EOF\n$ kept\nEOF"],
  ["sh", "# Comment\necho $ 5", "# Comment\necho $ 5"],
  ["js", "$ (x)", "$ (x)"],
];
const nav =
  "generate: true\nitems:\n  - text: Basics\n    items: [{text: Warming up, url: /fire/}]\n  - text: Colour\n    items: [{url: /glaze/}]\n";
const FILES = {
  "_data/site.yml": "title: Kiln\nstemma:\n  languages: [en, de, ar]\n",
  "nav/kiln_1.yml": nav,
  "nav/kiln_2.yml": nav,
  "content/p.png": png(1600, 800),
  "content/index.md":
    "---\ntitle: Kiln\nlayout: home\n---\n:::hero\nPots.\n\n[Go](all.md){: .button .primary}\n:::\n\n:::cards\n- [All](all.md) Everything.\n:::",
  "content/all.md": `# All\n\n![A pot](p.png) [![Linked](p.png)](/) :icon-check: $$a^2$$\n\n\`\`\`dot\ndigraph { rankdir=LR; clay -> pot }\n\`\`\`\n
:::steps\n1. One\n:::\n\n| A | B | C |\n|---|---|---|\n|${" A sentence that is long enough to need some room. |".repeat(3)}\n
${SESSIONS.map(([language, code]) => `\`\`\`${language} showLineNumbers\n${code}\n\`\`\``).join("\n\n")}`,
  "content/all.ar.md":
    "# الكل\n\n## قسم\n\n{% tabs %}{% tab أ %}واحد{% endtab %}{% tab ب %}اثنان{% endtab %}{% tab ج %}ثلاثة{% endtab %}{% endtabs %}\n\n```sh\nls\n```",
  "content/tokyo.md": "# 窯の設定\n\n電気窯の設定ファイルを編集して再起動します。",
  "content/_src/kiln/fire.md": "# Fire\n\n## Cones\n\nCall `kiln.probe.get_peak_heat` for the temperature.",
  "content/_src/kiln/fire.de.md": "# Brennen\n\nDie Temperaturen der Öfen.",
  "content/_src/kiln/glaze.md": "# Glaze\n\nFire it, fire it again, and fire it once more. Warming helps.",
};

describeInBrowser("a reader", () => {
  let [browser, server, reader] = [];
  beforeAll(async () => {
    const site = makeSite(FILES);
    expect((await site.build({ search: true, check: true, baseUrl: "/r" })).diagnostics).toEqual([]);
    [browser, server] = [await launchChromium(), await host(site.output, "/r")];
  });
  afterAll(() => {
    server.close();
    return browser.close();
  });
  afterEach(async () => {
    await reader.close();
    expect(reader.problems).toEqual([]);
  });

  async function read(url, options) {
    reader = await openReader(browser, server.root, options);
    await reader.visit(url);
    return reader.tab;
  }

  async function expectAccessible() {
    await reader.tab.evaluate(axe.source);
    const { violations } = await reader.tab.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }

  it("changes the language, and searches within it", async () => {
    const tab = await read("/kiln/2/fire/");
    await tab.locator(".languages summary").click();
    await expectAccessible();
    await tab.getByRole("link", { name: "Deutsch" }).click();
    await reader.arrivesAt("/de/kiln/2/fire/");
    expect(await reader.search("Temperatur")).toEqual(["/de/kiln/2/fire/"]);
    expect(await tab.locator("dialog [role=status]").innerText()).toBe("Gefundene Seiten: 1");
    expect(await reader.search("probe")).toEqual([]);
    await reader.visit("/de/");
    expect(await tab.locator(".untranslated").innerText()).toContain("nicht übersetzt");
    await expectAccessible();
  });

  it("reads from right to left, apart from code", async () => {
    const tab = await read("/ar/all/", { colorScheme: "dark" });
    const leftOf = async (selector) => (await tab.locator(selector).first().boundingBox()).x;
    expect(await leftOf(".stemma-sidebar")).toBeGreaterThan(await leftOf("article"));
    expect(await leftOf(".stemma-outline")).toBeLessThan(await leftOf("article"));
    expect(await tab.locator("pre").evaluate((pre) => getComputedStyle(pre).direction)).toBe("ltr");
    await tab.getByRole("tab").first().press("ArrowLeft");
    expect(await tab.getByRole("tabpanel").innerText()).toBe("اثنان");
    await expectAccessible();
    await tab.setViewportSize(PHONE.viewport);
    await tab.locator(".stemma-menu").click();
    const { x, width } = await tab.locator(".stemma-sidebar").boundingBox();
    expect([Math.round(x + width), await tab.evaluate(() => document.documentElement.scrollWidth)]).toEqual([375, 375]);
  });

  it("enlarges a picture by the keyboard, and scrolls a table on a phone", async () => {
    const tab = await read("/all/", PHONE);
    const picture = tab.getByRole("button", { name: "A pot" });
    await picture.press("Enter");
    expect((await tab.locator("dialog img").boundingBox()).width).toBeGreaterThan(700);
    await expectAccessible();
    await tab.keyboard.press("Escape");
    await tab.locator("dialog").waitFor({ state: "detached" });
    expect(await picture.evaluate((one) => one === document.activeElement)).toBe(true);
    await tab.getByRole("button", { name: "clay, pot" }).click();
    await tab.locator("dialog svg").click();
    await tab.locator("dialog").waitFor({ state: "detached" });
    expect(await tab.locator("a .stemma-zooms").count()).toBe(0);
    await tab.locator(".more-after:not(.more-before)").evaluate((frame) => frame.scrollBy(999, 0));
    await tab.locator(".more-before:not(.more-after)").waitFor();
    expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    await expectAccessible();
  });

  it("copies commands without prompts, output or line numbers", async () => {
    const tab = await read("/all/", { permissions: ["clipboard-read", "clipboard-write"] });
    for (const [at, [, , copied]] of SESSIONS.entries()) {
      await tab.locator(".stemma-copy").nth(at).click();
      await expect.poll(() => tab.evaluate(() => navigator.clipboard.readText())).toBe(copied);
    }
  });

  it("keeps the section and the open groups from page to page", async () => {
    const tab = await read("/kiln/1/fire/");
    const glaze = tab.locator(".stemma-sidebar").getByRole("link", { name: "Glaze" });
    await tab.locator(".stemma-outline").getByRole("link", { name: "Cones" }).click();
    await tab.getByText("Colour").click();
    await tab.locator(".versions summary").click();
    await tab.locator(".versions").getByRole("link", { name: "2" }).click();
    await reader.arrivesAt("/kiln/2/fire/#cones");
    expect(await glaze.isVisible()).toBe(true);
    await tab.getByText("Colour").click();
    await tab.reload();
    expect(await glaze.isVisible()).toBe(false);
  });

  it("finds a page by its names, a part of a name, a question, a typo and Japanese", async () => {
    const tab = await read("/kiln/2/glaze/");
    const first = async (query) => (await reader.ranked(query))[0]?.replace(/#.*/, "");
    for (const query of [
      "fire",
      "warming",
      "peak_heat",
      "probe.get_peak",
      "how do I measure the temperature",
      "tempreature",
    ])
      expect(await first(query), query).toBe("/kiln/2/fire/");
    expect(await tab.locator("dialog").innerText()).toMatch(/Showing results for “temperature”.*Basics/s);
    await expectAccessible();
    for (const query of ["設定ファイル", "再起動", "ファイルを編集する方法"])
      expect(await first(query), query).toBe("/tokyo/");
    expect(await tab.locator("dialog li").innerText()).toContain("電気窯の設定ファイルを編集して");
    for (const query of ["冷蔵庫", "fire zzyzx", '"again fire"']) expect(await reader.ranked(query), query).toEqual([]);
  });
});
