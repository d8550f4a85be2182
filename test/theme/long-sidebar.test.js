import { beforeAll, expect, it } from "vitest";
import { describeInBrowser, launchChromium } from "../support/browser.js";
import { makeSite } from "../support/site.js";
import { host, openReader } from "./reader.js";

const count = (length, make) => Array.from({ length }, (_, at) => make(at));
const group = (name, length) => ({
  title: `Group ${name}`,
  items: count(length, (at) => ({ text: `Page ${name}${at}`, url: `/${name}${at}/`, src: "page" })),
});
const site = makeSite({
  "nav/big_1.yml": JSON.stringify({ generate: true, release: "latest", items: [group("a", 1000), group("b", 30)] }),
  "content/_src/big/page.md": "Text.\n",
});
beforeAll(async () => expect((await site.build()).diagnostics).toEqual([]));

it("puts only a part of a long sidebar on each page, from which every page can be reached", () => {
  const reached = new Set(["/big/latest/a500/"]);
  for (const url of reached) {
    const [sidebar] = /<nav id="stemma-sidebar".*?<\/nav>/s.exec(site.page(url));
    const links = sidebar.match(/(?<=href=")[^"]*/g);
    expect(links.length).toBeLessThan(50);
    expect(sidebar).toContain(`href="${url}" aria-current="page"`);
    for (const link of links) reached.add(link);
  }
  expect(reached.size).toBe(1030);
});

describeInBrowser("a long sidebar in a browser", () => {
  it("is completed, and open at the current page", async () => {
    const [browser, server] = [await launchChromium(), await host(site.output)];
    try {
      const { tab, visit, problems } = await openReader(browser, server.root);
      await visit("/big/latest/a500/");
      await tab.getByText("Page a999").waitFor();
      const current = tab.locator("#stemma-sidebar [aria-current=page]");
      expect(await current.innerText()).toBe("Page a500");
      expect(await current.boundingBox()).toMatchObject({ y: expect.closeTo(400, -2.5) });
      expect([await tab.getByText("Page b0").isVisible(), problems]).toEqual([false, []]);
    } finally {
      server.close();
      await browser.close();
    }
  });
});
