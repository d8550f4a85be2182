import { check } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { COMMAND, makeSite, placesOf, run } from "../support/site.js";
import { brokenIn, lines } from "./sites.js";

const linksTo = (...urls) => lines(...urls.map((url) => `[a](${url})`));
const html = (body) => `<!doctype html><html><body>${body}</body></html>`;

/** Which of some links are reported, on a site with these other files. */
async function reported(urls, files) {
  const found = await brokenIn({ "content/index.md": linksTo(...urls), ...files });
  return found.map(({ line }) => urls[line - 1]);
}

describe("linkinator", () => {
  // Notes each request that the server gets, and takes a file away just before it is asked for.
  const WATCHER = `const fs = require("node:fs");
    require("node:diagnostics_channel").subscribe("http.server.request.start", ({ request }) => {
      fs.appendFileSync("asked.txt", request.url + "\\n");
      if (request.url === "/vanishes.png") fs.rmSync("_site/vanishes.png");
    });`;

  test.each([
    ["a small site", 0, ["/a/"]],
    ["a large site, except for pages that were just read", 300, []],
  ])("asks the output folder for each distinct URL once, and its answer counts, on %s", async (_, more, pages) => {
    const site = makeSite({
      "content/index.md": linksTo("/a/", "/vanishes.png", "/a/#top", "/a/?again", "/a", "/gone/", "/a/#gone"),
      "content/a.md": "A",
      "content/vanishes.png": "png",
      "watch.cjs": WATCHER,
    });
    await site.build();
    site.write(Object.fromEntries(Array.from({ length: more }, (_, at) => [`_site/${at}.html`, ""])));
    const command = ["--require", "./watch.cjs", COMMAND, "check", "--format", "json"];
    const { diagnostics } = JSON.parse((await run(process.execPath, command, { cwd: site.root })).stdout);
    expect(diagnostics.map(({ message }) => message).sort()).toEqual([
      "/a/ has no #gone",
      "/gone/ does not exist",
      "/vanishes.png does not exist",
    ]);
    const asked = site.read("asked.txt").match(/^\/(a\b|gone|vanishes).*/gm);
    expect(asked.filter((url) => !url.endsWith(".md")).sort()).toEqual(["/a", ...pages, "/gone/", "/vanishes.png"]);
  });

  test("finds a planned redirect that the output lacks", async () => {
    const site = makeSite({ "content/index.md": linksTo("/old/"), "content/new.md": "---\nalias: /old/\n---\nNew" });
    await site.build();
    for (const [removed, count] of [
      ["_site/_redirects", 0],
      ["_site/old", 1],
    ])
      expect((await check({ site: site.write({ [removed]: null }).root })).diagnostics).toHaveLength(count);
  });
});

describe("as on Netlify and GitHub Pages", () => {
  test("a page is reached without .html, but not with a slash instead", async () => {
    const good = ["/file", "/file#in-file", "/both#in-file", "/both/#in-folder", "/folder", "/folder/index", "/50%25"];
    const bad = ["/file/", "/file#other", "/both#in-folder", "/folder.html", "/File"];
    expect(
      await reported([...good, ...bad], {
        "content/file.html": html('<p id="in-file">'),
        "content/50%.html": html("Half"),
        "content/both.html": html('<p id="in-file">'),
        "content/both/index.html": html('<p id="in-folder">'),
        "content/folder/index.html": html("Folder"),
      }),
    ).toEqual(bad);
  });

  test("a rule may rewrite, read a query or name the site's host, and one for some readers does not count", async () => {
    const good = ["/app/any/thing", "/store?id=new", "/own/", "/api/users", "/new/#here"];
    const bad = ["/store?id=gone", "/store", "/store?id=new&more=1", "/other/", "/swiss/", "/chained/"];
    expect(
      await reported([...good, ...bad], {
        "_data/site.yml": "url: https://docs.example.com",
        "content/new.md": "## Here",
        "content/app/index.html": html("App"),
        "content/_redirects": lines(
          "/app/* /app/index.html 200!",
          "/store id=:id /:id/ 301",
          "https://docs.example.com/own /new/",
          "https://old.example.com/other /new/",
          "/api/* https://api.example.com/:splat 200",
          "/swiss /new/ 302 Country=ch",
          "/chained /own 200",
          "/new /gone/",
        ),
      }),
    ).toEqual(bad);
  });

  test("the rules of netlify.toml come after those of _redirects", async () => {
    const rule = (from, to, more = "") => lines("[[redirects]]", `from = "${from}"`, `to = "${to}"`, more);
    expect(
      await reported(["/old/new", "/first", "/old/gone", "/french"], {
        "content/new.md": "New",
        "content/_redirects": "/first /new/",
        "netlify.toml":
          rule("/old/*", "/:splat") +
          rule("/first", "/gone/") +
          rule("/french", "/", 'conditions = { Language = ["fr"] }'),
      }),
    ).toEqual(["/old/gone", "/french"]);
  });

  test.each([
    ["content/_redirects", lines("# Moved", "/a /", "/alone", "/b new/", "/c / permanent", "old /"), [3, 4, 5, 6]],
    ["netlify.toml", lines("[[redirects]]", 'from = "/a"', 'to = "/"', "[[redirects]]", 'from = "/b"'), [4]],
    ["netlify.toml", lines("[[redirects]]", "from = /a"), [2]],
  ])("a rule that Netlify cannot read is reported in %s", async (file, text, faulty) => {
    const { diagnostics } = await makeSite({ "content/index.md": "Home", [file]: text }).build({ check: true });
    expect(placesOf(diagnostics)).toEqual(faulty.map((line) => `bad-redirect ${file}:${line}`));
  });
});

test("a link that could work on no host is a warning at its line", async () => {
  const good = ["mailto:a@example.com,b@example.com", "mailto:?subject=Read", "tel:+15550100", "https://example.com"];
  const found = await brokenIn({
    "content/index.md": lines(
      "`[code]()`",
      "[a](mailto:)",
      "[a](mailto:nobody)",
      "[a](tel:)",
      '<a href="https://example.com:port/">a</a>',
      "[a]({{ page.nothing | default: '' }})",
      '<img src="" alt="">',
      '<img src="" data-src="late.png" alt=""> <a name="here"></a>',
      linksTo(...good),
    ),
  });
  expect(found.map(({ severity, code, line }) => `${severity} ${code} ${line}`)).toEqual(
    [2, 3, 4, 5, 6, 7].map((line) => `warning malformed-link ${line}`),
  );
});

test("data-proofer-ignore keeps an element's links out of the check, and its ids in", async () => {
  const found = await brokenIn({
    "content/index.md": lines(
      '<a href="/one/" data-proofer-ignore>a</a>',
      "",
      '<div data-proofer-ignore><img src="/two.png"><ul id="list"><li><a href="/three/">a</a></ul></div>',
      "",
      "[a](#list) [b](/four/)",
    ),
  });
  expect(found.map(({ message }) => message)).toEqual(["/four/ does not exist"]);
});
