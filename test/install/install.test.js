import { copyFileSync, existsSync, rmSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { makeSite, PROJECT } from "../support/site.js";
import { packCheckout, succeed } from "./package.js";
import { followTutorial } from "./tutorial.js";

const TSC = path.join(PROJECT, "node_modules/typescript/bin/tsc");
const configWith = (plugin) => `${plugin ? 'import stemma from "stemma-docs";' : ""}
export default function (eleventyConfig) {
  ${plugin ? "eleventyConfig.addPlugin(stemma);" : ""}
  eleventyConfig.addFilter("shout", (text) => \`\${text.toUpperCase()}!\`);
  eleventyConfig.addPairedShortcode("boxed", (content, kind) => \`<span class="\${kind}">\${content}</span>\`);
  eleventyConfig.addTransform("sign", (html) => html.replace("SIGNATURE", "The Widget team"));
}
`;
const navOf = (release) => `release: "${release}"\ngenerate: true\nitems: [{ text: Install, url: /install/ }]\n`;
const SITE = {
  "nav/widget_1.0.yml": navOf("1.0"),
  "nav/widget_2.0.yml": navOf("2.0"),
  "content/_src/widget/install.md":
    '{{ page.product | shout }} {% boxed "tag" %}{{ page.release }}{% endboxed %} SIGNATURE',
};

let packed;
beforeAll(async () => {
  packed = await packCheckout();
});
afterAll(() => packed?.close());

async function installInEmptyFolder(origin) {
  const site = makeSite();
  site.shell = (line, folder = ".") => succeed(line, { cwd: site.path(folder), env: packed.env });
  await site.shell(`npm install --prefix . "${origin}"`);
  return site;
}

async function expectOwnCodeToWork(site, command, config) {
  rmSync(site.output, { recursive: true, force: true });
  site.write({ ...SITE, "eleventy.config.js": config });
  await site.shell(command);
  for (const release of ["1.0", "2.0"])
    expect(site.article(`/widget/${release}/install/`)).toContain(
      `WIDGET! <span class="tag">${release}</span> The Widget team`,
    );
}

describe.each([
  ["npm pack", "tarball"],
  ["a git URL", "gitUrl"],
])("the package from %s", (_, origin) => {
  let site;
  beforeAll(async () => {
    site = await installInEmptyFolder(packed[origin]);
    await site.shell("npm pkg set type=module");
  }, 300_000);

  test("builds a site with its own filter, paired shortcode and transform", () =>
    expectOwnCodeToWork(site, "npx --no stemma build --strict", configWith(false)));

  test("builds the same with Eleventy's own command and the plugin", () =>
    expectOwnCodeToWork(site, "npx --no eleventy", configWith(true)));

  test.runIf(origin === "tarball")(
    "has the libraries that it bundles, with their licences and sound types",
    async () => {
      expect(existsSync(site.path("node_modules/linkinator"))).toBe(false);
      expect(site.read("node_modules/stemma-docs/dist/libraries/LICENSES.txt")).toMatch(/^linkinator \d/m);
      site.write({
        "content/code.md": "```rust\nfn main() {}\n```\n\n[Gone](/gone/)",
        "program.ts": `import { build } from "stemma-docs";
        const { diagnostics } = await build({ search: false, cache: false, output: "by-program" });
        console.log(diagnostics.map(({ code }) => code).join());`,
        "eleventy.config.js": null,
        nav: null,
      });
      const types = `--types node --typeRoots "${path.join(PROJECT, "node_modules/@types")}"`;
      await site.shell(`node "${TSC}" program.ts --module nodenext --target es2023 --strict ${types}`);
      expect(await site.shell("node program.js")).toContain("broken-link");
      expect(site.read("by-program/code/index.html")).toContain("t-keyword");
    },
  );

  test.each(origin === "tarball" ? ["docs", "styleguide", "asciidoc"] : ["docs"])(
    "has a %s starter that builds with --strict",
    async (template) => {
      await site.shell(`npx --no stemma init ${template} --template ${template} --title "Acme Handbook"`);
      await site.shell("npm run build -- --strict --base-url /repo/", template);
      expect(site.read(`${template}/_site/index.html`)).toMatch(/<title>[^<]*Acme Handbook/);
      for (const file of [".gitignore", ".github/workflows/pages.yml", "netlify.toml"])
        expect(existsSync(site.path(`${template}/${file}`)), file).toBe(true);
      const { devDependencies } = JSON.parse(site.read(`${template}/package.json`));
      expect(devDependencies["stemma-docs"]).toMatch(origin === "tarball" ? /^file:[^/]*\.tgz$/ : packed.gitUrl);
      // A host has only the site's own repository, so the tarball must be in it.
      expect(existsSync(site.path(`${template}/${path.basename(packed.tarball)}`))).toBe(origin === "tarball");
    },
  );
});

// Ctrl+C is sent to a process group, which Windows lacks.
test.skipIf(process.platform === "win32")(
  "the tutorial works word for word",
  async () => {
    const site = makeSite();
    copyFileSync(packed.tarball, site.path(path.basename(packed.tarball)));
    await followTutorial(site, packed.env, async (url) => {
      const previewed = async () => (await fetch(`${url}widget/latest/configure/`)).text();
      await expect.poll(previewed, { timeout: 30_000 }).toContain("widget.toml");
    });
    expect(site.article("/widget/1.0/configure/")).toMatch(/href="\/widget\/1\.0\/install\/".*widget\.ini/s);
    expect(site.article("/widget/latest/configure/")).toMatch(/install Widget 2\.0.*widget\.toml/s);
    expect(JSON.parse(site.read("package.json")).devDependencies).toEqual({
      "stemma-docs": `file:${path.basename(packed.tarball)}`,
    });
    expect(existsSync(site.path("node_modules/stemma-docs/dist/schemas/nav.json"))).toBe(true);
  },
  300_000,
);
