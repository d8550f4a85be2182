import { existsSync, symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { init, newPage } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { listFiles, makeSite, PROJECT } from "../support/site.js";

describe("stemma init", () => {
  test("writes the project's files into a new folder", async () => {
    const parent = makeSite();
    expect((await parent.stemma("init", "My Docs")).status).toBe(0);
    expect(JSON.parse(parent.read("My Docs/package.json"))).toMatchObject({
      name: "my-docs",
      scripts: { build: "stemma build", serve: "stemma serve" },
    });
    expect(parent.read("My Docs/.gitignore")).toBe("node_modules/\n_site/\n.cache/\n");
  });

  test("another tool's site gets only the project's files, which know its output folder", async () => {
    const site = makeSite({ "mkdocs.yml": "site_name: Kiln\nsite_dir: public\n", "docs/fire.md": "# Fire\n" });
    const { created } = await init({ site: site.root });
    expect(created.filter((file) => /^(content|nav|_data)\//.test(file))).toEqual([]);
    expect(site.read("netlify.toml")).toContain('publish = "public"');
    expect(JSON.parse(site.read("package.json")).type).toBeUndefined();
    await site.build();
    expect(site.read("public/fire/index.html")).toContain("Fire");
    await expect(newPage({ site: site.root, page: "cool" })).rejects.toThrow("never edits");
  });

  test("an Antora site's workflow fetches every branch, and a Jekyll site is told what to exclude", async () => {
    const [antora, jekyll] = [{ "antora.yml": "name: kiln\nversion: ~\n" }, { "_config.yml": "" }].map(makeSite);
    await init({ site: antora.root });
    expect(parse(antora.read(".github/workflows/pages.yml")).jobs.deploy.steps[0].with).toEqual({ "fetch-depth": 0 });
    expect((await init({ site: jekyll.root })).notes.join()).toMatch(/exclude in _config.yml.*package.json/);
  });

  test("a site made from a checkout depends on that checkout", async () => {
    const site = makeSite();
    await init({ site: site.root });
    const origin = JSON.parse(site.read("package.json")).devDependencies["stemma-docs"];
    expect(path.resolve(site.root, origin.replace(/^file:/, ""))).toBe(path.resolve(PROJECT));
  });

  test("the deploy files pass the base URL and keep the cache", async () => {
    const site = makeSite();
    await init({ site: site.root });
    const { steps } = parse(site.read(".github/workflows/pages.yml")).jobs.deploy;
    const build = steps.findIndex(({ run }) => /--base-url "\$\{\{ steps\.pages\.outputs\.base_path/.test(run));
    expect(build).toBeGreaterThan(0);
    expect(steps.slice(0, build).map((step) => step.with?.path ?? step.id)).toEqual(
      expect.arrayContaining([".cache", "pages"]),
    );

    expect(steps.find((step) => step.with?.path === "_site").with["include-hidden-files"]).toBe(true);

    const netlify = site.read("netlify.toml");
    const plugin = await import(pathToFileURL(site.path(/package = "(.*)"/.exec(netlify)[1])).href);
    const calls = [];
    const cache = { restore: (dir) => calls.push(`restore ${dir}`), save: (dir) => calls.push(`save ${dir}`) };
    const event = { inputs: { folder: /folder = "(.*)"/.exec(netlify)[1] }, utils: { cache } };
    plugin.onPreBuild(event);
    plugin.onPostBuild(event);
    expect(calls).toEqual(["restore .cache", "save .cache"]);
  });

  test.each(['A: "b" <i>#1', "yes", "3.10", "$& two\nlines", "{{ x }}"])("the title %j stays text", async (title) => {
    const site = makeSite();
    await init({ site: site.root, title });
    expect(parse(site.read("_data/site.yml")).title).toBe(title);
    expect((await site.build()).diagnostics).toEqual([]);
  });

  test("keeps every file that is there, and says what to add to it", async () => {
    const own = {
      "package.json": '{ "scripts": { "build": "tsc" } }',
      ".gitignore": "/node_modules\r\n",
      "content/index.md": "Mine",
      "_data/site.yaml": "title: Mine\nasciidoc: {attributes: {product_name: W, experimental: ''}}\n",
    };
    const site = makeSite(own);
    const result = await init({ site: site.root, template: "asciidoc", title: "Other" });
    for (const [file, text] of Object.entries(own)) expect(site.read(file)).toBe(text);
    expect(result.kept.sort()).toEqual(Object.keys(own).sort());
    expect(result.notes).toEqual([
      expect.stringContaining("Set the title in _data/site.yaml"),
      expect.stringContaining("The build script does something else"),
      expect.stringContaining('npm pkg set scripts.serve="stemma serve"'),
      expect.stringContaining("npm install --save-dev"),
      "Add to .gitignore: _site/ .cache/",
    ]);
    expect((await site.build()).diagnostics).toEqual([]);
  });

  test("adds no sample pages to a site that has pages", async () => {
    const site = makeSite({ "content/guide.md": "Mine" });
    await init({ site: site.root });
    expect(listFiles(site.path("content"))).toEqual(["guide.md"]);
    expect(existsSync(site.path("netlify.toml"))).toBe(true);
  });

  test("writes nothing when a folder is a link that leaves the site", async () => {
    const [site, elsewhere] = [makeSite(), makeSite()];
    symlinkSync(elsewhere.root, site.path("nav"), "junction");
    const { status, stderr } = await site.stemma("init");
    expect([status, stderr]).toEqual([1, expect.stringContaining("outside-site")]);
    expect([listFiles(elsewhere.root), existsSync(site.path("content"))]).toEqual([[], false]);
  });

  test("an unknown template, or a file for a folder, is a wrong call", async () => {
    const site = makeSite({ file: "" });
    expect((await site.stemma("init", "--template", "blog")).status).toBe(2);
    expect((await site.stemma("init", "file")).status).toBe(2);
    expect(listFiles(site.root)).toEqual(["file"]);
  });
});
