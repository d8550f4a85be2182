// The cache under an Eleventy configuration, with releases from git, and in other tools' repositories.

import { test } from "vitest";
import { expectSameAfterEdits } from "../support/cached-builds.js";
import { navFile } from "../support/fixtures.js";
import { commit, git } from "../support/git.js";
import { makeSite } from "../support/site.js";

const files = (changed) => ({ files: changed });
const matter = (title, text = "") => `---\ntitle: ${title}\n---\n${text}`;

test("under a configuration, a cached build is the clean one", async () => {
  const config = (body) =>
    `import word from "./word.mjs";\nexport default (c) => { c.addShortcode("word", () => word); ${body} };`;
  const start = {
    "eleventy.config.mjs": config(""),
    "word.mjs": 'export default "a";',
    "_data/made.mjs": "export default { n: 0 };",
    "_includes/part.md": "Part",
    "content/index.md": "# Home\n\n[Gone](/gone/) {{ 'A b' | slugify }}",
    "content/word.md": "[{% word %}](/{% word %}/)",
    "content/made.md": "{{ site.data.made.n }}",
    "content/part.md": "{% include part.md %}",
    "content/news/one.md": "---\ntags: news\n---\nOne",
    "content/list.md": "{% for item in collections.news %}{{ item.data.title }} {{ item.content }}{% endfor %}",
    "content/title.adoc": "= T\n\nxref:news/one.md[]",
  };
  await expectSameAfterEdits(() => makeSite(start), {
    import: (n) => files({ "word.mjs": `export default "w${n}";` }),
    "data from code": (n) => files({ "_data/made.mjs": `export default { n: ${n} };` }),
    "include that calls code": (n) => files({ "_includes/part.md": n % 2 ? "{% word %}" : `Part ${n}` }),
    "collected page": (n) => files({ "content/news/one.md": `---\ntags: news\ntitle: N${n}\n---\nOne ${n}` }),
    "filter in place of Stemma's": (n) =>
      files({ "eleventy.config.mjs": config(`c.addFilter("slugify", () => "s${n}");`) }),
    preprocessor: (n) =>
      files({ "eleventy.config.mjs": config(`c.addPreprocessor("p", "md", (_, text) => text + " p${n}");`) }),
    "directory data": (n) => files({ "content/news/news.11tydata.mjs": `export default { description: "D${n}" };` }),
    layout: (n) => files({ "_layouts/default.njk": n % 2 ? `<article>${n}{{ content | safe }}</article>` : null }),
    "copy over a page": (n) =>
      files({
        "over.html": `Over ${n}`,
        "eleventy.config.mjs": config('c.addPassthroughCopy({ "over.html": "title/index.html" });'),
      }),
  });
});

test("with releases from git, a cached build is the clean one", async () => {
  const nav = (ref) => navFile("1", ["{url: /a/}", "{url: /b/}"], `from: {ref: ${ref}, path: docs}\n`);
  const make = () => {
    const docs = { "docs/a.adoc": "= A\n\nxref:b.md[] link:/gone/[Gone]\n\ninclude::_part.adoc[]", "docs/b.md": "B" };
    const site = commit(makeSite(), { ...docs, "docs/_part.adoc": "Part", "content/index.md": "# Home" });
    for (const ref of ["one", "first"]) git(site, "branch", ref);
    return commit(site, { "nav/widget_1.yml": nav("one") });
  };
  const onBranch = (site, changed, n) => {
    commit(site, changed, `2024-01-0${n}T00:00:00Z`);
    git(site, "branch", "--force", "one");
  };
  await expectSameAfterEdits(make, {
    include: (n, site) => onBranch(site, { "docs/_part.adoc": `${"\n".repeat(n)}link:/lost/[${n}]` }, n),
    title: (n, site) => onBranch(site, { "docs/b.md": matter(`B${n}`) }, n),
    "work tree alone": (n) => files({ "docs/b.md": `Unsaved ${n}` }),
    "date of a commit": (n, site) =>
      void commit(site, { "content/index.md": `# Home\n\n${n}` }, `2025-02-0${n}T00:00:00Z`),
    ref: (n) => files({ "nav/widget_1.yml": nav(n % 2 ? "first" : "one") }),
  });
});

test("in an Antora repository, a cached build is the clean one", async () => {
  const root = "docs/modules/ROOT/";
  const descriptor = (more = "") => `name: kiln\nversion: true\nnav: [modules/ROOT/nav.adoc]\n${more}`;
  const make = () => {
    const site = commit(makeSite(), {
      "antora-playbook.yml": "content:\n  sources:\n  - {url: ., branches: [main, 'v*'], start_path: docs}\n",
      "docs/antora.yml": descriptor(),
      [`${root}nav.adoc`]: "* xref:index.adoc[]\n* xref:listed.adoc[]",
      [`${root}pages/index.adoc`]: "= Home\n\nxref:other.adoc[] link:gone.html[Gone]\n\ninclude::partial$p.adoc[]",
      [`${root}pages/listed.adoc`]: "= Listed",
      [`${root}pages/other.adoc`]: "= Other",
      [`${root}partials/p.adoc`]: "Part",
    });
    git(site, "branch", "v1");
    return site;
  };
  await expectSameAfterEdits(make, {
    "linked title": (n) => files({ [`${root}pages/other.adoc`]: `= Other ${n}\n${n % 2 ? `:reftext: R${n}` : ""}` }),
    navtitle: (n) => files({ [`${root}pages/listed.adoc`]: `= Listed\n:navtitle: N${n}` }),
    partial: (n) => files({ [`${root}partials/p.adoc`]: `{heat} ${n}` }),
    attribute: (n) => files({ "docs/antora.yml": descriptor(`asciidoc: {attributes: {heat: h${n}}}`) }),
    branch: (n, site) => void git(commit(site), "branch", "--force", `v${n % 2}`),
  });
});

test("in a MkDocs repository, a cached build is the clean one", async () => {
  const config = (more = "") => `site_name: Kiln\nmarkdown_extensions: [pymdownx.snippets]\n${more}`;
  const start = {
    "mkdocs.yml": config(),
    "docs/index.md": '# Home\n\n[Part](use.md#part)\n\n--8<-- "note.txt"\n',
    "docs/use.md": "# Use",
    "note.txt": "Note",
  };
  await expectSameAfterEdits(() => makeSite(start), {
    title: (n) => files({ "docs/use.md": `# Use ${n}\n\n${n % 2 ? "## Part" : ""}` }),
    snippet: (n) => files({ "note.txt": `[Gone ${n}](gone.md)` }),
    nav: (n) => files({ "mkdocs.yml": config(`nav: [use.md, {Start ${n}: index.md}]`) }),
    page: (n) => files({ "docs/gone.md": n % 2 ? "# Here" : null }),
  });
});

test("in a Jekyll repository, a cached build is the clean one", async () => {
  const start = {
    "_config.yml": "title: Kiln\ndefaults: [{scope: {path: ''}, values: {layout: page}}]",
    "_layouts/page.html": "{% for one in site.pages %}{{ one.title }}{% endfor %}<article>{{ content }}</article>",
    "index.md": matter("Home", "{{ site.posts[0].excerpt }} {{ site.data.kiln.heat }} [Gone](/gone/)"),
    "use.md": matter("Use"),
    "_posts/2024-01-01-first.md": matter("First", "First"),
    "_data/kiln.yml": "heat: 0",
  };
  await expectSameAfterEdits(() => makeSite(start), {
    title: (n) => files({ "use.md": matter(`Use ${n}`) }),
    excerpt: (n) => files({ "_posts/2024-01-01-first.md": matter("First", `[Lost](/lost-${n}/)`) }),
    post: (n) => files({ "_posts/2024-02-01-next.md": n % 2 ? matter("Next", "Next") : null }),
    data: (n) => files({ "_data/kiln.yml": `heat: ${n}` }),
  });
});
