import { expect, test } from "vitest";
import { config, installedSite } from "../eleventy/support.js";
import { textOf } from "../support/fixtures.js";
import { makeSite, placesOf } from "../support/site.js";
import { everythingIn } from "../support/snapshot.js";
import { filesOfSlip, LEFT_OUT, MARKER, page, REFUSED, SETTINGS, SLIPS } from "./routes.js";

const hasMarker = (site) => everythingIn(site.output).toLowerCase().includes(MARKER);
const INTERNAL = { audiences: ["internal"] };

test.each(Object.entries(LEFT_OUT))("left out: %s", async (_name, files) => {
  const site = makeSite({ ...SETTINGS, ...files });
  await site.build(INTERNAL);
  expect(hasMarker(site)).toBe(true);
  expect(await site.build()).toMatchObject({ written: true, diagnostics: [] });
  expect(hasMarker(site)).toBe(false);
});

test.each(Object.entries(REFUSED))("refused: %s", async (_name, [place, files]) => {
  const site = makeSite({ ...SETTINGS, ...files });
  const { written, diagnostics } = await site.build();
  expect([written, placesOf(diagnostics)]).toEqual([false, [`restricted-page ${place}`]]);
  expect((await site.build(INTERNAL)).diagnostics).toEqual([]);
  expect(hasMarker(site)).toBe(true);
});

test.each(Object.entries(SLIPS))("a slip stops the build: %s", async (_name, slip) => {
  const { written, diagnostics } = await makeSite({ ...SETTINGS, ...filesOfSlip(slip) }).build();
  const errors = diagnostics.filter(({ code }) => code === "bad-restriction");
  expect([written, [...new Set(placesOf(errors))]]).toEqual([false, [`bad-restriction ${slip[0]}`]]);
});

test("a misspelt --audience stops the build", async () => {
  const { diagnostics } = await makeSite(SETTINGS).build({ audiences: ["intrenal"] });
  expect(diagnostics).toMatchObject([{ code: "bad-restriction", hint: expect.stringContaining("mean internal?") }]);
});

test("samples, prose and a site's own data restrict nothing", async () => {
  const site = makeSite({
    ...SETTINGS,
    "_data/courses.yml": "- {name: Basics, audiences: [beginners]}\n",
    "content/badge.md": page("audience: partner", "For {{ page.audience }}"),
    "content/level.md": page("audience: beginners", "Audience: internal\n\n{{ site.data.courses[0].name }}"),
    "content/prose.md": page("audience: partners and resellers", '```\n{% snippet "_token.yml" %}\n```'),
    "content/_token.yml": "---\naudiences: [vault]\n---\nb: 1\n",
    "content/k8s/token.yaml": "audiences: [internal]\nexpirationSeconds: 600\n",
    "content/series.md": "{% if_audience external, partner2 %}x{% endif_audience %}",
    "content/own.adoc": '= Own\n:audience: internal\n\nifeval::["{audience}" == "internal"]\nYes\nendif::[]\n',
    "content/samples.adoc":
      "= Samples\n\n----\n\\ifdef::audience-patner[]\n:page-audience: internal\n{% if_audience a %}\n----\n\nWrite `ifdef::audience-internal[]`.\n",
    "content/how.md":
      "{% raw %}Write {% if_audience internal %} first.{% endraw %}\n\n```\n---\naudiences: [internal]\n---\nifdef::audience-internal[]\n```\n\n    audiences: [internal]\n",
  });
  expect(await site.build()).toMatchObject({ pages: 8, diagnostics: [] });
  expect(textOf(site.article("/level/"))).toContain("Basics");
});

test("a site that sorts its entries out itself gets them all", async () => {
  const site = makeSite({
    ...SETTINGS,
    "_data/plans.yml": "- {name: Gold, audiences: [resellers]}\n",
    "content/deal.md": page("audiences: resellers"),
    "content/index.md": "{% for plan in site.data.plans %}{{ plan.name }} for {{ plan.audiences }}{% endfor %}",
  });
  await site.build();
  expect(site.article("/")).toContain("Gold for resellers");
});

test("the public side of a passage stays in a snippet", async () => {
  const site = makeSite({
    "content/index.md": '{% snippet "_a.txt" %}',
    "content/_a.txt":
      "Ask {% if_audience internal %}us{% else %}them{% endif_audience %}.\nifndef::audience-internal[]\nWait.\nendif::[]\n",
  });
  await site.build();
  expect(textOf(site.article("/"))).toContain("Ask them. Wait.");
  await site.build(INTERNAL);
  expect(textOf(site.article("/"))).toMatch(/Ask us\.$/);
});

test("a conversion from before a restriction is not used after it", async () => {
  const nav = (more) => `generate: true\nitems:\n- {text: A, url: /a}\n- {text: B, url: /b${more}}\n`;
  const site = makeSite({
    "nav/app_1.0.yml": nav(""),
    "content/_src/app/a.adoc": "= A\n\ninclude::b.adoc[]\n",
    "content/_src/app/b.adoc": "Text",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  site.write({ "nav/app_1.0.yml": nav(", audiences: internal") });
  expect(placesOf((await site.build()).diagnostics)).toEqual(["restricted-page content/_src/app/a.adoc:3"]);
});

test("a file is published when a published layout, stylesheet or script refers to it", async () => {
  const names = ["a", "b", "c", "d e"].map((name) => `/img/${name}.png`);
  const site = makeSite({
    "content/staff.md": page("audiences: internal", names.map((name) => `![](<${name}>)`).join("")),
    "content/index.md": page("layout: own"),
    "_data/brand.yml": "photo: img/d%20e.png",
    "_layouts/own.html": '<img srcset="{{ site.baseurl }}/{{ site.data.brand.photo }} 2x">',
    "_includes/theme/custom.css": "h1 { background: url(../../img/a.png) }",
    "content/css/site.css": "h1 { background: url('../img/b.png') }",
    "content/js/site.js": 'load("img/c.png")',
    ...Object.fromEntries(names.map((name) => [`content${name}`, "image"])),
  });
  await site.build({ baseUrl: "/repo/" });
  expect(names.filter(site.has)).toEqual(names);
});

test("passthrough copies leave out restricted sources, and what only they use", async () => {
  const site = installedSite(config("c.addPassthroughCopy({ 'content/*.md': 'raw', public: '/' });"), {
    "content/index.md": "![](/shared.png)",
    "content/mixed.md": "{% if_audience internal %}quokka{% endif_audience %}",
    "content/staff.md": page("audiences: internal", "quokka ![](/map.png) ![](/shared.png)"),
    "public/map.png": "quokka",
    "public/shared.png": "image",
  });
  expect(placesOf((await site.build()).diagnostics)).toEqual(["restricted-page content/mixed.md:1"]);
  expect([hasMarker(site), site.has("/raw/index.md"), site.has("/shared.png")]).toEqual([false, true, true]);
});

test("a header link to a restricted page, and an export of a restricted part, are not made", async () => {
  const site = makeSite({
    "_data/site.yml": "theme:\n  links: [{text: Quokka, url: /staff/}]\n",
    "content/index.md": "# Home",
    "content/staff.md": page("audiences: internal"),
    "content/_part.md": page("audiences: internal", "quokka"),
  });
  await site.build();
  expect(hasMarker(site)).toBe(false);
  const { status, stderr } = await site.stemma("export", "markdown", "content/_part.md", "--output", "out.md");
  expect([status, stderr]).toEqual([1, expect.stringContaining("restricted to internal")]);
});
