import { pathToFileURL } from "node:url";
import { plan } from "stemma-docs";
import { expect, test } from "vitest";
import { git } from "../../support/git.js";
import { placesOf } from "../../support/site.js";
import { snapshotOf } from "../../support/snapshot.js";
import { descriptor, makeAntora, PAGES, PLAYBOOK, page, playbook } from "./support.js";

const TIP = "modules/ROOT/partials/tip.adoc";
const INDEX = `${PAGES}index.adoc`;
const releasesOf = async (site) =>
  [
    ...new Set((await plan({ site: site.root })).pages.flatMap(({ url }) => /^\/kiln\/([^/]+)\//.exec(url)?.[1] ?? [])),
  ].sort();

test("patterns pick branches and tags, and the current branch is read from the work tree", async () => {
  const site = makeAntora(playbook({ source: "branches: [main, 'v*', '!v0*'], tags: 'r{9..10}'" }), {
    "antora.yml": descriptor("true"),
    [INDEX]: page("Home", "{page-origin-reftype}\ninclude::partial$tip.adoc[]"),
  });
  site
    .branch("v0", { [TIP]: "zero" })
    .branch("v1/x", { [TIP]: "one" })
    .branch("trial", { [TIP]: "tagged" });
  for (const tag of ["r10", "r11"]) git(site, "tag", "-a", tag, "-m", tag);
  site.branch("main", { [TIP]: "committed" }).write({ [TIP]: "unsaved" });
  const before = snapshotOf(site.path(".git"));
  expect(await site.build()).toMatchObject({ pages: 3, diagnostics: [] });
  expect(["v1-x", "r10", "main"].map((one) => site.text(`/kiln/${one}/`))).toEqual([
    "branch one",
    "tag tagged",
    "branch unsaved",
  ]);
  expect(snapshotOf(site.path(".git"))).toEqual(before);
});

test("a clone has the branches of its origin, and a version can be cut from a branch's name", async () => {
  const origin = makeAntora(playbook({ source: "branches: ['release/*', gone]" }), { [INDEX]: page("Home") });
  origin
    .branch("release/1.4", { "antora.yml": descriptor("{ 'release/(*)': $1 }") })
    .branch("release/2.0")
    .branch("main");
  const clone = makeAntora();
  git(clone, "clone", origin.root, ".");
  expect(await releasesOf(clone)).toEqual(["1.4", "2.0"]);
  expect(placesOf((await clone.build()).diagnostics)).toEqual([`missing-ref ${PLAYBOOK}:5`]);
});

test("a git URL is cloned, and its pages get edit links", async () => {
  const remote = makeAntora({ [`docs/${INDEX}`]: page("Home"), "docs/antora.yml": descriptor("true") });
  remote.branch("v1").branch("main");
  const source = `url: '${pathToFileURL(remote.root)}', start_path: docs, edit_url: 'https://example.org/{refname}/{path}'`;
  const site = makeAntora({ [PLAYBOOK]: `content:\n  sources:\n  - { ${source} }\n` });
  expect(await site.build()).toMatchObject({ pages: 2, diagnostics: [] });
  expect(site.page("/kiln/v1/")).toContain(`href="https://example.org/v1/docs/${INDEX}"`);
});

test("a password in the remote's address reaches no page", async () => {
  const site = makeAntora({ "antora.yml": descriptor("~"), [INDEX]: page("Home", "{page-origin-url}") }).branch("main");
  git(site, "remote", "add", "origin", "https://robot:hunter2@github.com/example/kiln.git");
  await site.build();
  expect(site.page("/kiln/")).toContain(`href="https://github.com/example/kiln/edit/main/${INDEX}"`);
  expect(site.page("/kiln/")).not.toContain("hunter2");
});

test("equal copies of a page each get the links, includes and attributes of their own branch", async () => {
  const site = makeAntora(playbook({ source: "branches: [a, b]" }), {
    "antora.yml": descriptor("true"),
    [`${PAGES}same.adoc`]: page("Same", "xref:title.adoc[] image:dot.svg[] xref:only-a.adoc[gone]"),
    [`${PAGES}part.adoc`]: page("Part", "include::partial$tip.adoc[]"),
    [`${PAGES}head.adoc`]: "include::partial$head.adoc[]\n\nText.\n",
    [`${PAGES}named.adoc`]: page("In {page-version}", "{page-component-version}"),
    "modules/ROOT/images/dot.svg": "<svg/>",
  });
  const own = (name) => ({
    [TIP]: `Tip ${name}`,
    "modules/ROOT/partials/head.adoc": `= Head ${name}`,
    [`${PAGES}title.adoc`]: page(`Title ${name}`),
    [`${PAGES}only-a.adoc`]: name === "a" ? page("Only") : null,
  });
  site.branch("a", own("a")).branch("b", own("b"));
  expect(placesOf((await site.build()).diagnostics)).toEqual([`broken-link ${PAGES}same.adoc:3`]);
  for (const name of ["a", "b"]) {
    const base = `/kiln/${name}/`;
    expect(["same", "part", "named"].map((one) => site.text(`${base}${one}.html`))).toEqual([
      `Title ${name} gone`,
      `Tip ${name}`,
      name,
    ]);
    expect(site.links(`${base}same.html`).slice(0, 2)).toEqual([`${base}title.html`, `${base}_images/dot.svg`]);
    expect(site.page(`${base}head.html`)).toContain(`<title>Head ${name}`);
    expect(site.page(`${base}named.html`)).toContain(`<title>In ${name}`);
  }
});

test("a cached build equals a clean one after each kind of change", async () => {
  const site = makeAntora(playbook({ source: "branches: [a, b]" }), {
    "antora.yml": descriptor("true", "nav: [modules/ROOT/nav.adoc]\n"),
    "modules/ROOT/nav.adoc": "* xref:fire.adoc[]\n",
    [INDEX]: page(
      "Home",
      "xref:fire.adoc[] xref:new.adoc[] {cone}\n\ninclude::partial$tip.adoc[]\n\ninclude::partial$new.adoc[]",
    ),
    [`${PAGES}fire.adoc`]: page("Fire"),
    [TIP]: "Tip",
  });
  await site.branch("a").branch("b").build();
  const changes = [
    () => site.write({ [`${PAGES}fire.adoc`]: page("Flame"), [TIP]: "Hint" }),
    () => site.write({ [`${PAGES}new.adoc`]: page("New"), "modules/ROOT/partials/new.adoc": "Found" }),
    () =>
      site.branch("a").branch("b", { "antora.yml": descriptor("true", "asciidoc: { attributes: { cone: six } }\n") }),
    () => site.write(playbook({ source: "branches: [a, b]", more: "urls: { html_extension_style: indexify }\n" })),
  ];
  for (const change of changes) {
    const before = snapshotOf(site.output);
    change();
    const cached = await site.build();
    const clean = await site.build({ cache: false, output: makeAntora().output });
    expect(snapshotOf(site.output)).not.toEqual(before);
    expect(snapshotOf(site.output)).toEqual(snapshotOf(clean.output));
    expect(cached.diagnostics).toEqual(clean.diagnostics);
  }
});
