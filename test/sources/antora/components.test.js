import { symlinkSync } from "node:fs";
import { plan } from "stemma-docs";
import { expect, test } from "vitest";
import { hrefsOf, textOf } from "../../support/fixtures.js";
import { listFiles, placesOf } from "../../support/site.js";
import { everythingIn, snapshotOf } from "../../support/snapshot.js";
import { descriptor, makeAntora, PAGES, page, playbook, under } from "./support.js";

const urlsOf = async (site) => (await plan({ site: site.root })).pages.map(({ url }) => url).sort();
const versions = (list, files = { [`${PAGES}fire.adoc`]: page("Fire") }) =>
  Object.assign({}, ...list.map((one, at) => under(`docs/${at}`, { "antora.yml": descriptor(one), ...files })));
const sidebarOf = (site, url) => /<nav[^>]*id="stemma-sidebar".*?<\/nav>/s.exec(site.page(url))[0];

test("a component builds in place, with Antora's URLs and ids, and publishes only what Antora does", async () => {
  const site = makeAntora({
    "antora.yml": descriptor(),
    [`${PAGES}index.adoc`]: page("Home", "== Warm Up\n\n=== Warm Up\n\n{% raw %} {{ cone }}"),
    [`${PAGES}_notes.adoc`]: page("Notes", "unsaid"),
    [`${PAGES}_later/plan.adoc`]: page("Plan", "unsaid"),
    [`${PAGES}stray.md`]: "unsaid",
    "modules/glaze/pages/mix/blue.adoc": page("Blue", "Cobalt."),
    "modules/glaze/partials/secret.adoc": "unsaid",
    "modules/glaze/examples/recipe.txt": "unsaid",
    "README.adoc": "unsaid",
  });
  const before = snapshotOf(site.root);
  const lines = [];
  const result = await site.build({ search: true, check: true, onRead: (line) => lines.push(line) });
  expect(result).toMatchObject({ pages: 2, diagnostics: [] });
  expect(lines).toEqual(["Reading this Antora site from antora.yml"]);
  expect(site.text("/kiln/1.0/glaze/mix/blue.html")).toBe("Cobalt.");
  expect(site.article("/kiln/1.0/")).toMatch(/id="_warm_up".*id="_warm_up_2".*\{% raw %\} \{\{ cone \}\}/s);
  expect(everythingIn(site.output)).toContain("Cobalt");
  expect(everythingIn(site.output)).not.toContain("unsaid");
  expect(snapshotOf(site.root)).toMatchObject(before);
  expect(listFiles(site.root).filter((file) => !(file in before) && !/^(_site|\.cache)\//.test(file))).toEqual([]);
});

test.each([
  ["kiln", "~", "/kiln/fire.html"],
  ["kiln", "master", "/kiln/fire.html"],
  ["ROOT", "'2'", "/2/fire.html"],
  ["ROOT", "~", "/fire.html"],
])("the component %s at version %s has the URL %s", async (name, version, url) => {
  const site = makeAntora({ "antora.yml": descriptor(version, "", name), [`${PAGES}fire.adoc`]: page("Fire") });
  expect(await urlsOf(site)).toContain(url);
});

test.each([
  [["'1.9'", "'1.10'"], "/kiln/1.10/"],
  [["v3.1", "'3.0'", "'4.0'\nprerelease: true"], "/kiln/v3.1/"],
  [["'9.0'", "alder", "birch"], "/kiln/birch/"],
  [["'9.0'", "~"], "/kiln/"],
  [["'1.0'\nprerelease: true", "'2.0'\nprerelease: true"], "/kiln/2.0/"],
])("of the versions %j, the latest is %s", async (list, base) => {
  const hub = {
    "antora.yml": descriptor("~", "", "hub"),
    [`${PAGES}index.adoc`]: page("Hub", "xref:kiln::fire.adoc[]"),
  };
  const site = makeAntora(playbook(), versions(list), under("docs/hub", hub));
  await site.build();
  expect(site.links("/hub/")).toEqual([`${base}fire.html`]);
});

test("the switcher shows display versions, and follows a page that was renamed", async () => {
  const site = makeAntora(playbook(), versions(["'1.0'\ndisplay_version: Spring", "'3.0'\nprerelease: -rc.1"]), {
    "docs/new/antora.yml": descriptor("'2.0'"),
    [`docs/new/${PAGES}burn.adoc`]: page("Burn", "Text.", ":page-aliases: fire.adoc\n"),
  });
  await site.build();
  const around = site.page("/kiln/1.0/fire.html").replace(/<head.*<\/head>|<article.*<\/article>/gs, "");
  expect(hrefsOf(around)).toEqual(expect.arrayContaining(["/kiln/2.0/burn.html", "/kiln/3.0/fire.html"]));
  expect(textOf(around)).toMatch(/3\.0-rc\.1.*2\.0.*Spring/);
});

test("several sources make one version, and a file that two of them have is an error", async () => {
  const site = makeAntora(playbook(), versions(["'1.0'"]), {
    "docs/more/antora.yml": descriptor(),
    [`docs/more/${PAGES}cool.adoc`]: page("Cool", "xref:fire.adoc[]"),
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.links("/kiln/1.0/cool.html")).toEqual(["/kiln/1.0/fire.html"]);
  site.write({ [`docs/more/${PAGES}fire.adoc`]: page("Other") });
  expect(placesOf((await site.build()).diagnostics)).toEqual(["duplicate-resource docs/more/antora.yml:2"]);
});

test("nav files give the sidebar, with list titles, includes and navtitle", async () => {
  const site = makeAntora({
    "antora.yml": descriptor("~", "nav: [modules/glaze/nav.adoc, modules/ROOT/nav.adoc]\n"),
    "modules/glaze/nav.adoc": ".Colours <b>\n* xref:blue.adoc[]\n",
    "modules/ROOT/nav.adoc":
      "* xref:fire.adoc[]\n** xref:fire.adoc#hot[Heat]\n* Tools\n+\n--\ninclude::partial$tools.adoc[]\n--\n",
    "modules/ROOT/partials/tools.adoc": "* https://example.org/tongs[Tongs]\n",
    "modules/glaze/pages/blue.adoc": page("Blue"),
    [`${PAGES}fire.adoc`]: page("How to fire", "[#hot]\n== Hot", ":navtitle: Firing\n"),
    [`${PAGES}unlisted.adoc`]: page("Unlisted"),
  });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  const sidebar = sidebarOf(site, "/kiln/unlisted.html");
  expect(textOf(sidebar)).toMatch(/Colours &lt;b&gt; Blue Firing Heat Tools Tongs$/);
  expect(hrefsOf(sidebar).slice(-4)).toEqual([
    "/kiln/glaze/blue.html",
    "/kiln/fire.html",
    "/kiln/fire.html#hot",
    "https://example.org/tongs",
  ]);
});

test("attributes are hard or soft at each level, and a page is told where it is", async () => {
  const own = ":clay: page\n:cone: page\n:wheel: page\n:door: page\n:vent: page\n";
  const set = "{clay} {cone} {wheel} {vent} {label}\nifdef::door[open]";
  const given = "{page-component-name} {page-component-title} {page-version} {page-module} {page-relative-src-path}";
  const site = makeAntora(
    playbook({
      source: "branches: HEAD",
      site: "url: 'https://example.org/'",
      more: "asciidoc:\n  attributes: { clay: site, cone: site@, door: ~, vent: false }\n",
    }),
    {
      "antora.yml": descriptor(
        "'1.0'",
        "title: Kiln\nasciidoc:\n  attributes: { clay: kiln, cone: kiln, wheel: kiln@, label: '{clay}+{cone}' }\n",
      ),
      [`${PAGES}set.adoc`]: page("Set", set, own),
      "modules/glaze/pages/a/b.adoc": page("B", `${given} {site-title} pass:a[{site-url}] {site-gen}`),
    },
  );
  await site.build();
  expect(site.text("/kiln/1.0/set.html")).toBe("site kiln page page site+kiln");
  expect(site.text("/kiln/1.0/glaze/a/b.html")).toBe("kiln Kiln 1.0 glaze a/b.adoc Pottery https://example.org antora");
});

test("aliases and start pages redirect, and a reference by an alias finds the page", async () => {
  const site = makeAntora(playbook({ source: "branches: HEAD", site: "start_page: 'kiln:glaze:blue.adoc'" }), {
    "antora.yml": descriptor("'1.0'", "start_page: fire.adoc\n"),
    [`${PAGES}fire.adoc`]: page("Fire", "Text.", ":page-aliases: burn.adoc, old:heat/up\n"),
    "modules/glaze/pages/blue.adoc": page("Blue", "xref:ROOT:burn.adoc[]"),
  });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  for (const url of ["/kiln/", "/kiln/1.0/", "/kiln/1.0/burn.html", "/kiln/1.0/old/heat/up.html"])
    expect(site.redirect(url)).toBe("/kiln/1.0/fire.html");
  expect(site.redirect("/")).toBe("/kiln/1.0/glaze/blue.html");
  expect(site.links("/kiln/1.0/glaze/blue.html")).toEqual(["/kiln/1.0/fire.html"]);
});

test("the playbook's urls and output.dir decide where pages are", async () => {
  const files = versions(["'1.0'", "'2.0'"], {
    [`${PAGES}fire.adoc`]: page("Fire", "xref:1.0@fire.adoc[] image:cone.svg[]"),
    "modules/ROOT/images/cone.svg": "<svg/>",
  });
  const urls =
    "urls: { html_extension_style: indexify, latest_version_segment: now, latest_version_segment_strategy: 'redirect:to' }\n";
  const site = makeAntora(playbook({ more: urls }), files);
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  expect(site.links("/kiln/now/fire/")).toEqual(["/kiln/1.0/fire/", "/kiln/now/_images/cone.svg"]);
  expect(site.redirect("/kiln/2.0/fire/")).toBe("/kiln/now/fire/");

  const more = "urls: { html_extension_style: drop }\noutput: { dir: ./public }\n";
  site.write(playbook({ site: "url: 'https://example.org/docs', robots: disallow", more }));
  expect(await site.build({ check: true })).toMatchObject({ output: site.path("public"), diagnostics: [] });
  expect(site.read("public/kiln/2.0/fire.html")).toContain('href="/docs/kiln/1.0/fire"');
  expect(site.read("public/robots.txt")).toContain("Disallow: /");
});

test("a symbolic link brings in the project's code, in the work tree and in a branch", async () => {
  const site = makeAntora(playbook({ source: "branches: [old, new], start_path: docs" }), {
    "docs/antora.yml": descriptor("true"),
    [`docs/${PAGES}index.adoc`]: page("Home", "include::example$code/heat.txt[]"),
    "docs/modules/ROOT/examples/other.txt": "",
  });
  symlinkSync("../../../../lib", site.path("docs/modules/ROOT/examples/code"), "dir");
  site.branch("old", { "lib/heat.txt": "Low." }).branch("new", { "lib/heat.txt": "High." });
  expect((await site.build()).diagnostics).toEqual([]);
  expect([site.text("/kiln/old/"), site.text("/kiln/new/")]).toEqual(["Low.", "High."]);
});
