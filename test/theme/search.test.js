import { cpSync, readFileSync, rmSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { describeInBrowser, launchChromium } from "../support/browser.js";
import { COMMAND, listFiles, makeSite, run } from "../support/site.js";
import { page } from "./fixture.js";
import { host, openReader } from "./reader.js";

const nav =
  "generate: true\nitems:\n  - {text: Use, url: /use/}\n  - {text: Terms, url: /legal/, src: legal, absolute_url: true}\n";
const FILES = {
  "_data/terms.yml": "- {term: Job, definition: Tooltip words.}\n",
  "nav/a_1.yml": "generate: true\nitems:\n  - {text: Use, url: /use/}\n",
  "nav/a_2.yml": nav,
  "content/_src/a/use.md": page(
    "Use",
    'Turn the crank of {{ page.release }} for a {% term "Job" %}.\n\n## Étape un\n\nPull the lever.',
  ),
  "content/_src/a/legal.md": page("Legal", "No warranty."),
};

const bytesOf = (folder) => listFiles(folder).map((file) => [file, readFileSync(`${folder}/${file}`, "base64")]);
const indexed = (folder) =>
  listFiles(folder)
    .filter((file) => file.endsWith(".pf_fragment"))
    .map((file) => JSON.parse(gunzipSync(readFileSync(`${folder}/${file}`)).subarray("pagefind_dcd".length)).content);

it("indexes only the article, once for the latest release, and ships one runtime", async () => {
  const site = makeSite(FILES);
  await site.build({ search: true });
  expect(indexed(site.path("_site/a/1"))).toEqual(["Use. Turn the crank of 1 for a Job. Étape un. Pull the lever."]);
  expect(indexed(site.path("_site/a/latest"))).toEqual([]);
  expect(listFiles(site.output).filter((file) => /pagefind\/(wasm|.*\.(js|css)$)/.test(file))).toEqual([
    "pagefind/pagefind-worker.js",
    "pagefind/pagefind.js",
    "pagefind/wasm.en.pagefind",
  ]);
});

it("gives the same bytes from the cache as from nothing", async () => {
  const site = makeSite(FILES);
  const changes = [
    () => {},
    () => site.write({ "content/_src/a/legal.md": page("Legal", "Some warranty.") }),
    () => rmSync(site.path("_site/a/1/pagefind"), { recursive: true }),
    () => site.write({ "content/_src/a/legal.md": page("Legal", "Some warranty.", "search_exclude: yes\n") }),
  ];
  await site.build({ search: true });
  for (const change of changes) {
    change();
    await site.build({ search: true });
    await site.build({ search: true, cache: false, output: site.path("clean") });
    expect(bytesOf(site.output)).toEqual(bytesOf(site.path("clean")));
  }
  expect(indexed(site.output).join()).not.toContain("warranty");
});

it("has no index and no search box when search is off", async () => {
  const site = makeSite({ ...FILES, "_data/site.yml": "search: false\n" });
  await site.build({ search: true });
  expect(listFiles(site.output).join()).not.toContain("pagefind");
  expect(site.page("/")).not.toContain("data-search");
});

it("says so when Pagefind's program is missing", async () => {
  const site = makeSite(FILES);
  const env = { npm_config_arch: "unsupported" };
  const { status, stdout, stderr } = await run(process.execPath, [COMMAND, "build", "--format=json"], {
    cwd: site.root,
    env,
  });
  expect([status, JSON.parse(stdout).diagnostics.map(({ code }) => code)]).toEqual([1, ["search-failed"]]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

describeInBrowser("a site built in parts", () => {
  it("joins into the whole site, with working search", async () => {
    const site = makeSite(FILES);
    await site.build({ search: true });
    for (const release of ["1", "2"]) {
      await site.build({ search: true, only: [`a/${release}`], output: site.path(`part${release}`) });
      cpSync(site.path(`part${release}`), site.path("joined"), { recursive: true });
    }
    // Each part's marker lists its own files.
    const published = (folder) => bytesOf(folder).filter(([file]) => file !== ".stemma");
    expect(published(site.path("joined"))).toEqual(published(site.output));

    const [browser, server] = [await launchChromium(), await host(site.path("joined"))];
    try {
      const reader = await openReader(browser, server.root);
      await reader.visit("/a/latest/use/");
      expect(await reader.search("lever")).toEqual(["/a/latest/use/#%C3%A9tape-un"]);
      expect(await reader.search("warranty")).toEqual(["/legal/"]);
      expect(reader.problems).toEqual([]);
    } finally {
      server.close();
      await browser.close();
    }
  });
});
