import { fold, plan, retire } from "stemma-docs";
import { beforeAll, expect, test } from "vitest";
import { commit, git } from "../support/git.js";
import { listFiles, makeSite } from "../support/site.js";
import { snapshotOf } from "../support/snapshot.js";
import { SHARED, sourcesOf } from "./support.js";

const ROOT = "docs/modules/ROOT/";
const descriptor = (version, fuel) =>
  `name: kiln\ntitle: The Kiln\nversion: "${version}"\nnav: [modules/ROOT/nav.adoc]\nasciidoc:\n  attributes:\n    fuel: ${fuel}\n`;
const index = (step) =>
  `= Start\n\n${SHARED}\nIt burns {fuel}.\n\n. Load\n${step}. Fire\n\ninclude::partial$care.adoc[]\n\nimage::dial.svg[]\n\nxref:glaze:mix.adoc[]\n`;

function repository() {
  const site = commit(
    makeSite({
      "antora-playbook.yml":
        "site:\n  title: Pottery\n  start_page: kiln::index.adoc\ncontent:\n  sources:\n    - { url: ., branches: [v1, HEAD], start_path: docs }\n",
      "docs/antora.yml": descriptor("1.0", "gas"),
      [`${ROOT}nav.adoc`]: "* xref:index.adoc[]\n* More\n** xref:glaze:mix.adoc[Mixing]\n** xref:pilot.adoc[]\n",
      [`${ROOT}pages/index.adoc`]: index(". Light the pilot\n"),
      [`${ROOT}pages/pilot.adoc`]: "= Pilot\n\nHold the valve.\n",
      [`${ROOT}partials/care.adoc`]: "Dust the shelves.\n\nOil the hinge.\n",
      [`${ROOT}images/dial.svg`]: "<svg>old</svg>",
      "docs/modules/glaze/pages/mix.adoc": "= Mix\n:page-aliases: stir.adoc\n\nStir well.\n",
    }),
  );
  git(site, "branch", "v1");
  return commit(
    site.write({
      "docs/antora.yml": descriptor("2.0", "nothing"),
      [`${ROOT}nav.adoc`]: "* xref:index.adoc[]\n* https://example.com/shop[Shop]\n",
      [`${ROOT}pages/index.adoc`]: index(""),
      [`${ROOT}pages/pilot.adoc`]: null,
      [`${ROOT}partials/care.adoc`]: "Dust the shelves.\n\nOil the hinge.\n\nUnplug it.\n",
      [`${ROOT}images/dial.svg`]: "<svg>new</svg>",
    }),
  );
}

/** Each page's content and sidebar, each redirect's target, and each image. */
async function published(site) {
  expect((await site.build()).diagnostics).toEqual([]);
  const files = listFiles(site.output).filter((file) => /^(kiln\/.*\.(html|svg)|index\.html)$/.test(file));
  const partsOf = (text) => text.match(/<nav id="stemma-sidebar.*?<\/nav>|<article.*<\/article>|url=[^"]+|^<svg.*/gs);
  return Object.fromEntries(files.map((file) => [file, partsOf(site.read(`_site/${file}`))]));
}

let site, before, copies;
beforeAll(async () => {
  site = repository();
  [before, copies] = [await published(site), snapshotOf(site.path("docs"))];
  expect(await fold({ site: site.root })).toMatchObject({ diagnostics: [], unfolded: [] });
});

test("an Antora repository folds into one source for each page and partial", () => {
  const sources = sourcesOf(site);
  expect(Object.keys(sources).map((name) => name.replace("modules/", ""))).toEqual([
    "_releases/1.0/ROOT/images/dial.svg",
    "ROOT/images/dial.svg",
    "ROOT/pages/index.adoc",
    "ROOT/pages/pilot.adoc",
    "ROOT/partials/care.adoc",
    "glaze/pages/mix.adoc",
  ]);
  expect(sources["modules/ROOT/pages/index.adoc"]).toBe(
    index("ifdef::release-lte-1-0[]\n. Light the pilot\nendif::[]\n"),
  );
  expect(snapshotOf(site.path("docs"))).toEqual(copies);
});

test("the folded site is Stemma's own, with the same URLs, pages, sidebars, images and redirects", async () => {
  const { pages } = await plan({ site: site.root });
  expect(pages.find(({ url }) => url === "/kiln/1.0/pilot.html").source).toBe(
    "content/_src/kiln/modules/ROOT/pages/pilot.adoc",
  );
  expect(before["kiln/1.0/pilot.html"]).toEqual([expect.stringContaining("Mixing"), expect.stringContaining("valve")]);
  expect(await published(site)).toEqual(before);
});

test("its latest version could be retired", async () => {
  expect(await retire({ site: site.root, release: "kiln/2.0", dryRun: true })).toMatchObject({
    removed: expect.arrayContaining(["nav/kiln_2.0.yml"]),
  });
});

test("one of its versions can be retired", async () => {
  const { diagnostics, redirects } = await retire({ site: site.root, release: "kiln/1.0" });
  expect(diagnostics).toEqual([]);
  expect(redirects["/kiln/1.0/glaze/mix.html"]).toBe("/kiln/2.0/glaze/mix.html");
  expect(Object.keys(sourcesOf(site))).toHaveLength(4);
  expect(sourcesOf(site)["modules/ROOT/pages/index.adoc"]).toBe(index(""));
  const now = await published(site);
  expect(now["kiln/2.0/index.html"].at(-1)).toBe(before["kiln/2.0/index.html"].at(-1));
});
