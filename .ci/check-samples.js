// Holds the sample sites, copied to the given folder, to the results that compare-site does not cover.
import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build, plan } from "stemma-docs";

const folderOf = (name) => path.join(process.argv[2], name);
const errorsOf = ({ diagnostics }) =>
  diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ file, line }) => `${file}:${line}`)
    .sort();
const articleOf = (site, url) =>
  /<article.*<\/article>/s.exec(readFileSync(path.join(site, "_site", url, "index.html"), "utf8"))[0];

async function checkModularDocs() {
  const site = folderOf("modular-docs");
  const { diagnostics } = await build({ site, search: false });
  const article = articleOf(site, "/manual/");
  const images = [...article.matchAll(/<img src="([^"]+)"/g)].map(([, url]) =>
    path.join(site, "_site", decodeURI(url)),
  );
  assert.equal(article.match(/<h[2-6]\b/g).length, 67);
  assert.ok(images.length > 0 && images.every(existsSync));
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ["broken-anchor", "broken-anchor"],
  );
  for (const { file, line, message } of diagnostics) {
    assert.ok(
      readFileSync(path.join(site, file), "utf8")
        .split("\n")
        [line - 1].match(/xref:|<</),
      message,
    );
  }
  console.log(
    `modular-docs: 67 headings, ${images.length} images, broken cross references at ${errorsOf({ diagnostics }).join(" and ")}`,
  );
}

async function checkStyleGuide() {
  const site = folderOf("styleguide");
  const urlsOf = async () => (await plan({ site })).pages.map(({ url }) => url);
  const urls = await urlsOf();
  const headings = () =>
    urls.filter((url) => /^\/\w+\/.+/.test(url)).map((url) => articleOf(site, url).match(/<h[23] id="[^"]*"/g));
  const errors = errorsOf(await build({ site, search: false }));
  assert.deepEqual(errors, [
    "_data/stylerules/formatting_and_organization.yml:172",
    "_data/stylerules/tone_and_content.yml:59",
    "_data/stylerules/tone_and_content.yml:62",
    "content/pages/style_checklist.md:43",
  ]);

  const written = headings();
  for (const folder of ["dev", "tw", "mktg", "all"])
    rmSync(path.join(site, "content/pages", folder), { recursive: true });
  const settings =
    "\naudiences: {dev: Developers, tw: Technical Writers, mktg: Marketers}\nstyleguide: {generate: true}\n";
  writeFileSync(path.join(site, "_data/site.yml"), settings, { flag: "a" });
  assert.deepEqual(errorsOf(await build({ site, search: false })), errors);
  assert.deepEqual(await urlsOf(), urls);
  assert.deepEqual(headings(), written);
  console.log(`styleguide: 4 link errors; generated from its rules, the same ${urls.length} URLs and headings`);
}

await checkModularDocs();
await checkStyleGuide();
