import { beforeAll, expect, test } from "vitest";
import { descriptor, makeAntora, PAGES, page, playbook, under } from "./support.js";

const XREFS = {
  "mix/red.adoc[]": ["/kiln/2.0/glaze/mix/red.html", "Red"],
  "./red.adoc[]": ["/kiln/2.0/glaze/mix/red.html", "Red"],
  "mix/red.adoc#iron[iron]": ["/kiln/2.0/glaze/mix/red.html#iron", "iron"],
  "ROOT:fire.adoc[]": ["/kiln/2.0/fire.html", "New fire"],
  "1.0@ROOT:fire.adoc[]": ["/kiln/1.0/fire.html", "Old fire"],
  "shop::index.adoc[]": ["/shop/", "The shop"],
  "shop:ROOT:page$index.adoc[]": ["/shop/", "The shop"],
  "ROOT:attachment$log.txt[log]": ["/kiln/2.0/_attachments/log.txt", "log"],
  "attachment$old.txt[old]": ["/kiln/2.0/glaze/_attachments/old.txt", "old"],
};

const INCLUDES = {
  "partial$tip.adoc[]": "Glaze tip.",
  "{partialsdir}/tip.adoc[]": "Glaze tip.",
  "partial$legacy.adoc[]": "Legacy.",
  "ROOT:partial$outer.adoc[]": "New tip. Beside.",
  "1.0@ROOT:partial$tip.adoc[]": "Old tip.",
  "shop::partial$tip.adoc[]": "Shop tip.",
  "example$heat.txt[tag=top]": "1200",
  "ROOT:attachment$log.txt[]": "Logged.",
  "./red.adoc[tag=text]": "Rust.",
};

const IMAGES = {
  "image::tile.svg[]": "/kiln/2.0/glaze/_images/tile.svg",
  "image:ROOT:door/open.svg[]": "/kiln/2.0/_images/door/open.svg",
  "image::shop::sign.svg[]": "/shop/_images/sign.svg",
  "image::https://example.org/far.svg[]": "https://example.org/far.svg",
};

const TABS = "[tabs]\n====\nGas::\n+\n--\nSee xref:ROOT:fire.adoc[].\n--\n\n[[wood]]By Wood:: Split it.\n====";

const samples = [
  ...Object.keys(XREFS).map((one) => `xref:${one}`),
  ...Object.keys(INCLUDES).map((one) => `include::${one}`),
  ...Object.keys(IMAGES),
  TABS,
  "include::ROOT:page$fire.adoc[leveloffset=+1]\n\nxref:ROOT:fire.adoc[again]",
  "include::ROOT:partial$link.adoc[]",
];
const urlOf = (sample) => `/kiln/2.0/glaze/mix/s${samples.indexOf(sample)}.html`;

const site = makeAntora(
  playbook({ more: "asciidoc:\n  extensions: ['@asciidoctor/tabs']\n" }),
  under("docs/shop", {
    "antora.yml": descriptor("~", "", "shop"),
    [`${PAGES}index.adoc`]: page("Shop", "Text.", ":reftext: The shop\n"),
    "modules/ROOT/partials/tip.adoc": "Shop tip.",
    "modules/ROOT/images/sign.svg": "<svg/>",
  }),
  under("docs/old", {
    "antora.yml": descriptor(),
    [`${PAGES}fire.adoc`]: page("Old fire"),
    "modules/ROOT/partials/tip.adoc": "Old tip.",
  }),
  { "docs/new/antora.yml": descriptor("'2.0'") },
  under("docs/new/modules/ROOT", {
    "pages/fire.adoc": page("New fire"),
    "partials/tip.adoc": "New tip.",
    "partials/outer.adoc": "include::partial$tip.adoc[]\n\ninclude::./beside.adoc[]\n",
    "partials/beside.adoc": "Beside.",
    "partials/link.adoc": "xref:mix/red.adoc[]",
    "attachments/log.txt": "Logged.",
    "images/door/open.svg": "<svg/>",
  }),
  under("docs/new/modules/glaze", {
    "pages/mix/red.adoc": page("Red", "[#iron]\n== Iron\n\n// tag::text[]\nRust.\n// end::text[]"),
    "pages/_partials/legacy.adoc": "Legacy.",
    "partials/tip.adoc": "Glaze tip.",
    "examples/heat.txt": "20\n# tag::top[]\n1200\n# end::top[]\n",
    "assets/images/tile.svg": "<svg/>",
    "assets/attachments/old.txt": "Old.",
    ...Object.fromEntries(samples.map((sample, at) => [`pages/mix/s${at}.adoc`, page("Sample", sample)])),
  }),
);

beforeAll(async () => {
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
});

test.each(Object.entries(XREFS))("xref:%s leads to %j", (written, [url, text]) => {
  const sample = urlOf(`xref:${written}`);
  expect([site.links(sample), site.text(sample)]).toEqual([[url], text]);
});

test.each(Object.entries(INCLUDES))("include::%s gives %s", (written, text) => {
  expect(site.text(urlOf(`include::${written}`))).toBe(text);
});

test.each(Object.entries(IMAGES))("%s shows %s", (written, url) => {
  expect(site.links(urlOf(written))).toEqual([url]);
});

test("tabs need no extension, and have the ids that it gives", () => {
  const html = site.article(urlOf(TABS));
  expect(html).not.toContain("<dt");
  for (const id of ["_tabs_1", "_tabs_1_gas", "_tabs_1_by_wood", "wood"]) expect(html).toContain(`id="${id}"`);
  expect(site.text(urlOf(TABS))).toMatch(/Gas.*See New fire.*Split it\./);
});

test("a reference to a page that is also included still leads to that page", () => {
  expect(site.links(urlOf(samples.at(-2)))).toEqual(["/kiln/2.0/fire.html"]);
});

test("a reference in a partial starts at the page that includes it", () => {
  expect(site.links(urlOf(samples.at(-1)))).toEqual(["/kiln/2.0/glaze/mix/red.html"]);
});
