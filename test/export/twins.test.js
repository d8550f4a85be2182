import { beforeAll, describe, expect, it } from "vitest";
import { listFiles, makeSite } from "../support/site.js";
import { WIDGET } from "./support.js";

const twinsOf = (site) => listFiles(site.output).filter((file) => file.endsWith(".md"));
const withSetting = (value) => ({ ...WIDGET, "_data/site.yml": `title: T\nexport:\n  twins: ${value}\n` });

describe("by default", () => {
  const site = makeSite(WIDGET);
  beforeAll(() => site.build());

  it("the latest release and the unversioned pages have twins", () => {
    expect(twinsOf(site)).toEqual([
      "about/index.md",
      "widget/latest/archive/index.md",
      "widget/latest/guides/install/index.md",
      "widget/latest/start/index.md",
    ]);
    expect(site.page("/widget/latest/start/")).toMatch(/rel="alternate"[^>]*\/docs\/widget\/latest\/start\/index.md/);
  });

  it("the agent audience is active in twins, and only there", () => {
    const [twin, page] = [site.page("/widget/latest/start/index.md"), site.page("/widget/latest/start/")];
    expect(twin.match(/\w+ read this|Partner|team-red/g)).toEqual(["Robots read this"]);
    expect(page.match(/\w+ read this/g)).toEqual(["People read this"]);
    expect(site.page("/widget/latest/guides/install/index.md")).toContain("Agents install quietly.");
    expect(site.page("/widget/latest/guides/install/")).not.toContain("quietly");
  });

  it("a twin's links are whole addresses", () => {
    expect(site.page("/widget/latest/start/index.md")).toContain(
      "[installing](https://docs.test/docs/widget/latest/guides/install/#setup), [below](#setup)",
    );
  });

  it("llms.txt lists them in nav order", () => {
    expect(site.page("/llms.txt")).toBe(`# Acme Docs

> All about widgets.

## Docs

- [About](https://docs.test/docs/about/index.md): Who we are

## Widget 2.0

- [Start here](https://docs.test/docs/widget/latest/start/index.md): First steps with 2.0
- [Install it](https://docs.test/docs/widget/latest/guides/install/index.md): How to install
- [Archive](https://docs.test/docs/widget/latest/archive/index.md)
`);
  });

  it("llms-full.txt joins them in that order", () => {
    const twins = [...site.page("/llms.txt").matchAll(/test\/docs(.*)\)/g)].map(([, url]) => site.page(url));
    expect(site.page("/llms-full.txt")).toBe(["# Acme Docs\n\n> All about widgets.\n", ...twins].join("\n"));
  });
});

it("a setting turns them on for all releases, or off", async () => {
  const site = makeSite(withSetting("all"));
  await site.build();
  expect(site.page("/widget/1.0/start/index.md")).toContain("Old in one.");
  const listed = [...site.page("/llms.txt").matchAll(/\]\(\/(.*?)\)/g)].map(([, file]) => file);
  expect(listed.sort()).toEqual(twinsOf(site));
  for (const off of ["off", "false", "no"]) {
    await site.write(withSetting(off)).build();
    expect([twinsOf(site), site.has("/llms.txt"), site.has("/llms-full.txt")]).toEqual([[], false, false]);
  }
});

it("every part writes the whole site's lists, also after an edit", async () => {
  const site = makeSite(WIDGET);
  const lists = (folder) => ["llms.txt", "llms-full.txt"].map((file) => site.read(`${folder}/${file}`));
  for (const text of ["Dust.", "Swept."]) {
    site.write({ "content/_src/widget/archive.md": `# Archive\n\n${text}\n\n\`\`\`js\nlet a = "b";\n\`\`\`\n` });
    await site.build({ only: ["widget/1.0"], output: site.path("part") });
    await site.build({ cache: false });
    expect(lists("part")).toEqual(lists("_site"));
    expect(lists("part")[1]).toContain(text);
  }
});

it("a page at an absolute URL has a twin, and is listed once", async () => {
  const item = "- {text: Terms, url: /terms/, src: terms, absolute_url: true, generate: true}\n";
  const site = makeSite({
    ...WIDGET,
    "nav/widget-2.0.yml": WIDGET["nav/widget-2.0.yml"].replace("unlisted:", `${item}unlisted:`),
    "content/_src/widget/terms.md": "# Terms\n",
  });
  await site.build();
  expect(site.page("/terms/index.md")).toContain("# Terms");
  expect(site.page("/llms.txt").match(/## Widget|\[Terms\]/g)).toEqual(["## Widget", "[Terms]"]);
});

it("the site's own llms.txt wins", async () => {
  const site = makeSite({ "content/index.md": "# Home\n", "content/llms.txt": "mine\n" });
  await site.build();
  expect([site.page("/llms.txt"), site.page("/llms-full.txt")]).toEqual(["mine\n", expect.stringContaining("# Home")]);
});

it("a title stays text, on one line", async () => {
  const site = makeSite({ "content/a (1).md": '---\ntitle: "x](y) <b>\\nz"\ndescription: "one\\n# two"\n---\n' });
  await site.build();
  expect(site.page("/llms.txt")).toContain("- [x\\](y) \\<b> z](/a%20%281%29/index.md): one # two\n");
});
