// Pages that use none of a site's code are cached. Those that do must never be rendered without it.

import { expect, test } from "vitest";
import { countRendered } from "../support/cached-builds.js";
import { textOf } from "../support/fixtures.js";
import { makeSite } from "../support/site.js";
import { snapshotOf } from "../support/snapshot.js";

const config = (body = "") => ({ "eleventy.config.mjs": `export default (c) => { ${body} };` });
const CODE = `
  c.addFilter("shout", (text) => text.toUpperCase());
  c.addFilter("upcase", () => "replaced");
  c.addFilter("firstPost", function () { return this.ctx.getSync(["collections", "post"])[0].content; });
  c.addPairedShortcode("box", (content) => "[" + content + "]");
  c.addGlobalData("global", { list: [1, 2] });
  c.addLayoutAlias("plain", "frame.html");
`;
const FILES = {
  "content/index.md": "# Home",
  "content/post.md": "---\ntags: post\n---\nA *post*",
  "_data/made.mjs": "export default { n: 1, twice: () => 2 };",
  "_data/kinds/a.yml": "n: 3",
  "_data/kinds/b.mjs": "export default { n: 4 };",
  "_includes/inner.md": "{{ 'a' | shout }}",
  "_layouts/frame.html": "<article>framed {{ content }}</article>",
  "_layouts/outer.njk": "<article>{{ 1 + 1 }} {{ collections.post[0].content | safe }}</article>",
  "_layouts/inner.html": "---\nlayout: outer.njk\n---\n{{ content }}",
};
const USES = {
  filter: ["{{ 'a' | shout }}", "A"],
  "replaced-filter": ["{{ 'a' | upcase }}", "replaced"],
  "default-filter": ["{{ '/a/../b' | url }}", "/b"],
  shortcode: ["{% box %}in{% endbox %}", "[in]"],
  include: ["{% include inner.md %}", "A"],
  global: ["{% if global %}yes{% endif %}", "yes"],
  loop: ["{% for n in global.list %}{{ n }}{% endfor %}", "12"],
  data: ["{{ site.data.made.twice }}", "2"],
  "data-folder": ["{{ site.data.kinds.a.n }}{{ site.data.kinds.b.n }}", "34"],
  "whole-data": ["`{{ site.data | jsonify }}`", "made&quot;:{&quot;n&quot;:1}"],
  page: ["{{ page.fileSlug }}!", "page!"],
  "whole-page": ["`{{ page | json }}`", "fileSlug&quot;:&quot;whole-page"],
  content: ["{{ collections.post[0].content }}", "A post"],
  "content-in-filter": ["{{ 1 | firstPost }}", "A post"],
  language: ["---\ntemplateEngineOverride: njk,md\n---\n{{ 2 * 3 }}", "6"],
  alias: ["---\nlayout: plain\n---\nText", "framed Text"],
  "outer-layout": ["---\nlayout: inner\n---\nText", "2 A post"],
};

test("each way of reaching the site's code gives what it gives when Eleventy renders every page", async () => {
  const pages = Object.fromEntries(Object.entries(USES).map(([name, [text]]) => [`content/${name}.md`, text]));
  const [site, whole] = ["", 'c.addTransform("same", (html) => html);'].map((more) =>
    makeSite({ ...FILES, ...pages, ...config(CODE + more) }),
  );
  for (const one of [site, whole, site]) expect((await one.build()).diagnostics).toEqual([]);
  for (const [name, [, shown]] of Object.entries(USES))
    expect(textOf(site.article(`/${name}/`)), name).toContain(shown);
  const butWholePage = ({ output }) =>
    Object.entries(snapshotOf(output)).filter(([file]) => !/^(whole-page|llms)/.test(file));
  expect(butWholePage(site)).toEqual(butWholePage(whole));
});

test.each(["content", "outer-layout"])(
  "a cached page's content is there for the only page that asks: %s",
  async (name) => {
    const site = makeSite({ ...FILES, "content/asks.md": USES[name][0], ...config() });
    await site.build();
    expect(await countRendered(site)).toBe(1);
    expect(textOf(site.article("/asks/"))).toContain("A post");
  },
);

test("a template of Eleventy's own sees the content of cached pages", async () => {
  const feed = "---\npermalink: feed.txt\n---\n{{ collections.post[0].content | safe }}";
  const site = makeSite({ ...FILES, "content/feed.njk": feed, ...config() });
  await site.build();
  expect(await countRendered(site)).toBe(0);
  expect(site.read("_site/feed.txt")).toContain("A <em>post</em>");
});

test.each([
  ["transform", 'c.addTransform("t", (html) => html);'],
  ["linter", 'c.addLinter("l", () => {});'],
  ["bundle", 'c.addBundle("css");'],
  ["URL transform", 'c.htmlTransformer.addUrlTransform("html", (url) => url);'],
  ["listener for the results", 'c.on("eleventy.after", () => {});'],
  ["Markdown plugin", 'c.amendLibrary("md", () => {});'],
])("a %s gets every page in every build", async (_, body) => {
  const site = makeSite({ "content/index.md": "# Home", ...config(body) });
  const first = await countRendered(site);
  expect([first, await countRendered(site)]).toEqual([2, 2]);
});

test("threads render with the text that a preprocessor made, and leave a page that calls code", async () => {
  const pages = Array.from({ length: 300 }, (_, n) => [`content/p${n}.md`, n % 100 ? "Old" : "{{ 'old' | shout }}"]);
  const preprocessor = 'c.addPreprocessor("p", "md", (_, text) => text.replace("Old", "New"));';
  const site = makeSite({ ...Object.fromEntries(pages), "_data/site.yml": "export: {twins: false}" });
  await site.write(config(`c.addFilter("shout", (text) => text.toUpperCase()); ${preprocessor}`)).build();
  const texts = pages.map((_, n) =>
    textOf(site.article(`/p${n}/`))
      .split(" ")
      .at(-1),
  );
  expect(texts).toEqual(pages.map((_, n) => (n % 100 ? "New" : "OLD")));
  expect(await countRendered(site)).toBe(3);
});
