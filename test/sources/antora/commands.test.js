import { diff, explain, exportDocs, lint, serve } from "stemma-docs";
import { expect, test, vi } from "vitest";
import { placesOf } from "../../support/site.js";
import { everythingIn } from "../../support/snapshot.js";
import { descriptor, makeAntora, PAGES, page, playbook } from "./support.js";

const TIP = "modules/ROOT/partials/tip.adoc";
const NAV = "modules/ROOT/nav.adoc";

function twoVersions() {
  const nav = `nav: [${NAV}]\n`;
  return makeAntora(playbook({ source: "branches: [v1, main]" }), {
    [NAV]: "* xref:fire.adoc[]\n",
    [`${PAGES}index.adoc`]: page("Home"),
    [`${PAGES}fire.adoc`]: page("Fire", "include::partial$tip.adoc[]"),
  })
    .branch("v1", { "antora.yml": descriptor("'1.0'", nav), [TIP]: "Use wood.", [`${PAGES}ash.adoc`]: page("Ash") })
    .branch("main", {
      "antora.yml": descriptor("'2.0'", nav),
      [TIP]: "Use gas.",
      [`${PAGES}ash.adoc`]: null,
      [`${PAGES}valve.adoc`]: page("Valve", "== Open\n\n==== Slowly\n\nTurn."),
    });
}

test("diff, explain, lint and export work on an Antora site", async () => {
  const site = twoVersions();
  const changes = await diff({ site: site.root, product: "kiln", from: "1.0", to: "2.0" });
  expect(["added", "removed", "changed"].map((kind) => changes[kind].map(({ title }) => title))).toEqual([
    ["Valve"],
    ["Ash"],
    ["Fire"],
  ]);
  expect((await explain({ site: site.root, target: TIP })).pages).toMatchObject([{ url: "/kiln/2.0/fire.html" }]);
  expect(placesOf((await lint({ site: site.root })).diagnostics)).toContain(`skipped-heading ${PAGES}valve.adoc:5`);
  await exportDocs({ site: site.root, format: "markdown", what: "kiln/1.0", output: site.path("kiln") });
  expect(everythingIn(site.path("kiln"))).toContain("Use wood.");
});

test("serve shows every version, and follows edits to a partial and a nav file", async () => {
  const site = twoVersions();
  const server = await serve({ site: site.root, port: 0, search: false, check: false });
  const get = async (url) => (await fetch(new URL(url, server.url))).text();
  const shows = (words) => vi.waitFor(async () => expect(await get("/kiln/2.0/fire.html")).toContain(words), 15_000);
  try {
    expect(await get("/kiln/1.0/fire")).toContain("Use wood.");
    site.write({ [TIP]: "Use oil." });
    await shows("Use oil.");
    site.write({ [NAV]: "* xref:fire.adoc[Lighting up]\n" });
    await shows("Lighting up");
  } finally {
    await server.close();
  }
});
