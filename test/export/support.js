import { spawnSync } from "node:child_process";
import { findAll, findOne, textContent } from "domutils";
import { parseDocument } from "htmlparser2";
import { exportDocs } from "stemma-docs";

/** Whether a program is installed. CI installs them all, so there a missing one is a failure. */
export function hasProgram(name) {
  const found = spawnSync(name, ["--help"]).error === undefined;
  if (!found && process.env.STEMMA_REQUIRE_BROWSER)
    throw new Error(`STEMMA_REQUIRE_BROWSER is set, and there is no ${name}.`);
  if (!found) console.warn(`Skipping the tests that need ${name}: it is not on PATH.`);
  return found;
}

/** Exports from a test site. `output` is relative to it. */
export function exportFrom(site, format, what, output, options) {
  return exportDocs({ site: site.root, format, what, output: site.path(output), ...options });
}

/** The elements of a built page's article that have one of these names. */
export function elementsOf(site, url, names) {
  const article = findOne(({ name }) => name === "article", parseDocument(site.page(url)).children);
  return findAll(({ name }) => names.test(name), article.children);
}

export function textsOf(site, url, names) {
  return elementsOf(site, url, names).map((element) => `${element.name} ${textContent(element).trim()}`);
}

/** One product in two releases, from both markups, whose pages share the id `setup`. */
export const WIDGET = {
  "_data/site.yml": "title: Acme Docs\ndescription: All about widgets.\nurl: https://docs.test\nbaseurl: /docs\n",
  "_data/versions.yml": '- {edition: widget, release: "1.0"}\n- {edition: widget, release: "2.0", latest: true}\n',
  "nav/widget-1.0.yml": 'product: widget\nrelease: "1.0"\ngenerate: true\nitems:\n- {text: Start, url: /start}\n',
  "nav/widget-2.0.yml": `product: widget
release: "2.0"
generate: true
items:
- {text: Start, url: /start}
- title: Guides
  items:
  - {text: Install, url: /guides/install}
  - {text: Pricing, url: /guides/pricing}
  - {text: Elsewhere, url: "https://other.test/"}
unlisted:
- {url: /archive}
`,
  "content/about.md": "---\ntitle: About\ndescription: Who we are\n---\nHello.\n",
  "content/_src/widget/start.md": `---
title: Start here
description: First steps with {{ page.release }}
owner: team-red
---
{% if_version gte:2.0 %}
New in two. See [installing](guides/install.adoc#setup), [below](#setup) and [us](/about/).
{% endif_version %}
{% if_version lt:2.0 %}
Old in one.
{% endif_version %}
{% if_audience partner %}
Partner discount.
{% endif_audience %}
{% if_audience agent %}
Robots read this.
{% else %}
People read this.
{% endif_audience %}

## Setup

![Logo](logo.svg)
`,
  "content/_src/widget/logo.svg":
    '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20">Emblem</text></svg>',
  "content/_src/widget/guides/install.adoc": `= Install it
:description: How to install

ifdef::audience-agent[Agents install quietly.]
ifdef::backend-pdf[Only on paper.]

[#setup]
== Prepare

Back to xref:../start.md#setup[the start].
`,
  "content/_src/widget/guides/pricing.md": "---\ntitle: Secret pricing\naudiences: [partner]\n---\nCheap.\n",
  "content/_src/widget/archive.md": "---\ntitle: Archive\n---\nDust.\n",
};

/** A PNG of one pixel. */
export const DOT = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==",
  "base64",
);

/** An AsciiDoc book with a cover, a part, an appendix and an index. */
export const BOOK = {
  "art/cover.png": DOT,
  "book.adoc": `= Pots
Kiln Team; Glaze Team
v2.1
:doctype: book
:imagesdir: art
:front-cover-image: image:cover.png[fit=cover]

= Making

== Shaping

Wedge the ((clay)), and dry the ((clay)).footnote:[For a week.] (((clay, red)))(((mud >> clay)))

<<<

Trim the foot. See <<cones,Cones>>.

== Firing

indexterm2:[clay] shrinks.

[appendix#cones]
== Cones

Six is hot.

[index]
== Index
`,
};
