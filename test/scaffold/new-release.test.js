import { newRelease, plan, UsageError } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { listFiles, makeSite } from "../support/site.js";

const VERSIONS = "_data/versions.yml";
const navOf = (release) => `# The sidebar.
product: widget
release:   ${release}   # bump me
generate: true
items:
    - text: Widget 3.9
      url: "/widget/${release}/"
      absolute_url: true

    - { text: Old, url: /widget/3.99/, absolute_url: true }
`;

function siteWith(files) {
  const site = makeSite({
    "nav/docs_nav_w_3.9.yml": navOf("3.9"),
    "content/_src/widget/index.md": "Release {{ page.release }}",
    ...files,
  });
  const add = (release, options) => newRelease({ site: site.root, product: "widget", release, ...options });
  return Object.assign(site, { add });
}

async function latestOf(site) {
  const { pages, diagnostics } = await plan({ site: site.root });
  expect(diagnostics).toEqual([]);
  return pages.find(({ url }) => url === "/widget/latest/").release;
}

describe("stemma new release", () => {
  test("copies the newest nav file with its comments, and moves its own URLs", async () => {
    const site = siteWith({ "nav/docs_nav_w_3.2.yml": "product: widget\nitems: []\n" });
    expect((await site.stemma("new", "release", "widget", "3.10")).status).toBe(0);
    expect(site.read("nav/docs_nav_w_3.10.yml")).toBe(navOf("3.10"));
    expect(site.read("nav/docs_nav_w_3.9.yml")).toBe(navOf("3.9"));
    expect(site.read(VERSIONS)).toBe('- edition: widget\n  release: "3.10"\n');
    await site.build();
    expect(site.article("/widget/latest/")).toContain("Release 3.10");
  });

  test("adds its entry after the product's last, carries data over and moves the latest mark", async () => {
    const earlier =
      "# All releases\n- edition: widget\n  release: 3.9 # old\n  ee-version: 3.9.1.1\n  lua: 5.10\n  lts: true\n";
    const rest = "\n# Others\n- edition: gadget\n  release: 1\n  latest: true\n";
    const site = siteWith({ [VERSIONS]: `${earlier}  latest: yes\n  endOfLifeDate: 2030-01-01\n${rest}` });
    const { notes } = await site.add("4.0.x");
    const added = '- edition: widget\n  release: 4.0.x\n  ee-version: 4.0.0\n  lua: "5.10"\n  latest: true\n';
    expect(site.read(VERSIONS)).toBe(`${earlier}  endOfLifeDate: 2030-01-01\n${added}${rest}`);
    expect(notes).toEqual([`Check the new entry in ${VERSIONS}: ee-version, lua.`]);
    expect(await latestOf(site)).toBe("4.0.x");
  });

  test.each([
    [
      "the newest first",
      "# Top\n- release: 3.9\n- release: 3.8\n",
      '# Top\n- release: "4.0"\n- release: 3.9\n- release: 3.8\n',
    ],
    [
      "a comment on the mark",
      "- release: 3.9\n  latest: true # ours",
      '- release: 3.9\n  latest: false # ours\n- release: "4.0"\n  latest: true',
    ],
    [
      "the mark on the dash's line",
      "- latest: true\r\n  release: 3.9\r\n",
      '- latest: false\r\n  release: 3.9\r\n- release: "4.0"\r\n  latest: true\r\n',
    ],
    [
      "flow style",
      "[{ release: 3.9, latest: true }]\n",
      '[{ release: 3.9, latest: false }, {"release": "4.0", "latest": true}]\n',
    ],
    [
      "an entry already",
      "- release: 3.9\n  latest: true\n- release: 4.0\n  lts: true\n",
      "- release: 3.9\n- release: 4.0\n  latest: true\n  lts: true\n",
    ],
    ["only a comment", "# None yet\n", '# None yet\n- edition: widget\n  release: "4.0"\n'],
  ])("edits a versions file with %s", async (_, before, after) => {
    const site = siteWith({ [VERSIONS]: before });
    await site.add("4.0");
    expect(site.read(VERSIONS)).toBe(after);
    expect(await latestOf(site)).toBe("4.0");
  });

  test("a release with a label, or a lower one, does not become the latest", async () => {
    const site = siteWith({ [VERSIONS]: "- release: 3.9\n  latest: true\n" });
    await site.add("4.0", { label: "dev" });
    await site.add("3.5", { from: "3.9.x" });
    expect(site.read(VERSIONS)).toBe(
      '- release: "3.5"\n- release: 3.9\n  latest: true\n- release: "4.0"\n  label: dev\n',
    );
    expect(await latestOf(site)).toBe("3.9");
  });

  test("can inherit, and can start from a file that inherits", async () => {
    const site = siteWith();
    await site.add("4.0", { inherit: true });
    await site.add("5.0");
    expect(site.read("nav/docs_nav_w_5.0.yml")).toBe(
      'product: widget\nrelease: "5.0"\ninherit:\n  nav: docs_nav_w_3.9.yml\n',
    );
    expect(await latestOf(site)).toBe("5.0");
  });

  test("names the release where the file's name would not give it", async () => {
    const site = siteWith({
      "nav/docs_nav_w_3.9.yml": null,
      "nav/widget_3.9.yml": "generate: true\nitems: [{ url: / }]\n",
    });
    await site.add("spring");
    expect(site.read("nav/widget_spring.yml")).toBe(
      "generate: true\nproduct: widget\nrelease: spring\nitems: [{ url: / }]\n",
    );
  });

  test("copies the release's ordinary pages and files", async () => {
    const site = siteWith({
      "content/widget/3.9/notes.md": "---\npermalink: /widget/3.9/news/\n---\n![Logo](logo.png) since /widget/3.9/",
      "content/widget/3.9/logo.png": "png",
      "content/widget/3.9/about.md": "---\npermalink: /about/\n---\n",
    });
    const { notes } = await site.add("4.0");
    expect(listFiles(site.path("content/widget/4.0"))).toEqual(["logo.png", "notes.md"]);
    expect(notes).toEqual([expect.stringContaining("about.md is not copied")]);
    expect((await site.build()).diagnostics).toEqual([]);
    expect(site.article("/widget/4.0/news/")).toMatch(/\/widget\/4\.0\/logo\.png.*since \/widget\/3\.9\//);
  });

  test.each([
    [{ release: "3.9.0" }, /widget 3.9 exists already/],
    [{ release: "../x" }, /cannot name a release/],
    [{ release: "latest" }, /cannot name a release/],
    [{ release: "4", product: "widgets" }, /Did you mean widget/],
    [{ release: "4", from: "2" }, /has no release 2. It has: 3.9/],
  ])("refuses %j", async (options, message) => {
    const site = siteWith();
    const before = listFiles(site.root);
    const failure = await site.add(options.release, options).catch((thrown) => thrown);
    expect(failure).toBeInstanceOf(UsageError);
    expect(failure.message).toMatch(message);
    expect(listFiles(site.root)).toEqual(before);
  });
});
