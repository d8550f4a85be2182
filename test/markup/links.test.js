import { expect, test } from "vitest";
import { hrefsOf, releases } from "../support/fixtures.js";
import { listFiles, makeSite } from "../support/site.js";

test("a link to a source becomes its page in the same release, and images beside a source are published", async () => {
  const site = makeSite({
    ...releases(["1", "2"], ["{text: A, url: /deep/er/, src: guide/a}", "{text: B, url: /setup/, src: install}"]),
    "content/_src/widget/guide/a.md":
      '[1](../install.adoc#docker) [2](../../../about.md) ![3](<img/a b.png>) <img srcset="img/a%20b.png 2x">',
    "content/_src/widget/guide/img/a b.png": "PNG",
    "content/_src/widget/guide/img/unused.png": "PNG",
    "content/_src/widget/install.adoc": "= Install",
    "content/about.md": "[1](_src/widget/install.adoc) ![2](pic.png)",
    "content/pic.png": "PIC",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  const [first, second, image] = hrefsOf(site.article("/widget/1/deep/er/"));
  expect([first, second]).toEqual(["/widget/1/setup/#docker", "/about/"]);
  expect(site.page(decodeURI(image))).toBe("PNG");
  expect(site.article("/widget/1/deep/er/")).toContain(`srcset="${image} 2x"`);
  expect(hrefsOf(site.article("/widget/latest/deep/er/"))[0]).toBe("/widget/latest/setup/#docker");
  expect(hrefsOf(site.article("/about/"))).toEqual(["/widget/latest/setup/", "/pic.png"]);
  expect(listFiles(site.output).join()).not.toContain("unused");
});

test("the base URL is added exactly once, in pages and in a site's own layout", async () => {
  const site = makeSite({
    "_data/site.yml": "baseurl: /docs",
    "_layouts/default.html": '<article><a href="/a/">0</a>{{ content }}</article>',
    "content/index.md":
      "[1](/a/) [2]({{ site.baseurl }}/a/) [3]({{ '/a/' | relative_url }}) [4](/docs/b/) [5]({{ site.baseurl }}/docs/b/) [6](//example.com/) `[7](/a/)`",
    "content/a.md": "",
    "content/docs/b.md": "",
  });
  await site.build();
  expect(hrefsOf(site.article("/"))).toEqual([
    ...Array(4).fill("/docs/a/"),
    "/docs/docs/b/",
    "/docs/docs/b/",
    "//example.com/",
  ]);
  expect(site.article("/")).toContain("<code>[7](/a/)</code>");
});

test("a link publishes no settings or hidden file", async () => {
  const site = makeSite({
    "content/index.md": "[a](../_data/keys.yml) [b](../.env) [c](_x/.key.png)",
    "_data/keys.yml": "a: SECRET",
    ".env": "SECRET",
    "content/_x/.key.png": "SECRET",
  });
  await site.build();
  expect(listFiles(site.output).filter((file) => site.page(`/${file}`).includes("SECRET"))).toEqual([]);
});

test("a site's own partial leaves the link to a page's twin as it is", async () => {
  const site = makeSite({
    "_data/site.yml": "baseurl: /b",
    "_includes/theme/head-extra.html": "",
    "content/index.md": "",
  });
  await site.build();
  expect(site.page("/")).toContain('href="/b/index.md"');
});

test("each release has its own number in links, and in code that looks like a link", async () => {
  const link = "[a](/widget/{{ page.release }}/a/)";
  const site = makeSite({
    ...releases(["1.0", "2.0"], ["{text: A, url: /a/}", "{text: B, url: /b/}"]),
    "content/_src/widget/a.md": link,
    "content/_src/widget/b.md": `${link}\n\n~~~js\n${link}\n~~~`,
  });
  await site.build();
  for (const release of ["1.0", "2.0"]) {
    for (const page of ["a", "b"])
      expect(hrefsOf(site.article(`/widget/${release}/${page}/`))).toEqual([`/widget/${release}/a/`]);
    expect(site.article(`/widget/${release}/b/`).replace(/<[^>]*>/g, "")).toContain(`[a](/widget/${release}/a/)`);
  }
});
