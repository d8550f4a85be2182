import { describe, expect, test } from "vitest";
import { diagnosticsOf, found, lines, TWO_RELEASES } from "./support.js";

const GUIDE = "content/_src/widget/guide.md";

describe("dead-condition", () => {
  test("reports what is true in none or all of the releases", async () => {
    const guide = lines(
      "{% if_version gte:2.0 %}Alive{% endif_version %}",
      "{% if_version gte:3.0 %}Never{% endif_version %}",
      "{% if_version gte:1.0 %}Always{% endif_version %}",
      "{% raw %}{% if_version gte:9.0 %}{% endraw %}",
    );
    const diagnostics = await diagnosticsOf({ ...TWO_RELEASES, [GUIDE]: guide });
    expect(diagnostics.map(({ line, message }) => [line, message])).toEqual([
      [2, "{% if_version gte:3.0 %} is true in none of the releases that use it: widget 1.0 and 2.0"],
      [3, "{% if_version gte:1.0 %} is true in all the releases that use it: widget 1.0 and 2.0"],
    ]);
  });

  test("counts every page that shares an include, in any edition", async () => {
    const files = {
      ...TWO_RELEASES,
      [GUIDE]: "Text.",
      "content/widget/1.0/old.md": "{% if_audience staff %}{% include shared.md %}{% endif_audience %}",
      "content/widget/2.0/new.md": "{% include shared.md %}",
      "_includes/shared.md": "{% if_version gte:2.0 %}New{% endif_version %}",
    };
    expect(await found(files)).toEqual([]);
    expect(await found({ ...files, "content/widget/1.0/old.md": "" })).toEqual([
      "dead-condition _includes/shared.md:1",
    ]);
  });

  test("finds one in AsciiDoc that runs through Liquid, and in a layout", async () => {
    const files = {
      ...TWO_RELEASES,
      "content/_src/widget/guide.adoc": lines(
        "= Guide",
        ":page-liquid:",
        "",
        "{% if_version lt:1.0 %}No{% endif_version %}",
      ),
      "_layouts/default.html": lines("{{ content }}", "{% if_version lt:1.0 %}No{% endif_version %}"),
    };
    expect(await found(files)).toEqual([
      "dead-condition _layouts/default.html:2",
      "dead-condition content/_src/widget/guide.adoc:4",
    ]);
  });
});

describe("unused files", () => {
  test("a link, a comment or an orphan does not make a file used", async () => {
    const files = {
      ...TWO_RELEASES,
      [GUIDE]: "[The lost page](lost.md) {% comment %}{% include commented.md %}{% endcomment %}",
      "content/_src/widget/lost.md": "{% include of-lost.md %}",
      "content/_src/widget/lost.png": "",
      "content/_parts/lost.adoc": "",
      "_includes/of-lost.md": "",
      "_includes/commented.md": "",
    };
    expect(await found(files)).toEqual([
      "orphan-source content/_src/widget/lost.md:1",
      "orphan-source content/_src/widget/lost.png:1",
      "unused-include _includes/commented.md:1",
      "unused-include _includes/of-lost.md:1",
      "unused-include content/_parts/lost.adoc:1",
    ]);
  });

  test("any edition, branch, layout or setting may be what uses a file", async () => {
    const items = ["guide", "secret", "draft", "future", "manual"].map((name) => `  - url: /${name}/`);
    const used = ["staff", "by-name", "of-secret", "of-draft", "untaken", "of-data"].map(
      (name) => `_includes/${name}.md`,
    );
    const beside = ["shot.png", "sample.sh", "print.adoc", "print.png", "names.adoc"].map(
      (name) => `content/_src/widget/${name}`,
    );
    const files = {
      ...Object.fromEntries(
        [...used, ...beside, "_includes/footer.html", "_includes/theme/custom.css"].map((file) => [file, ""]),
      ),
      "_data/site.yml": "asciidoc:\n  attributes_from: content/_src/widget/names.adoc\n",
      "_data/notes.yml": 'first: "{% include of-data.md %}"',
      "_layouts/default.html": "{{ content }}{% include footer.html %}",
      "nav/widget_1.0.yml": lines("generate: true", "items:", ...items),
      [GUIDE]: lines(
        '![A shot](shot.png) {% snippet "sample.sh" %} {% if page.never %}{% include untaken.md %}{% endif %}',
        '{% if_audience staff %}{% include staff.md %}{% assign name = "by-name.md" %}{% include {{ name }} %}{% endif_audience %}',
      ),
      "content/_src/widget/secret.md": "---\naudiences: [staff]\n---\n{% include of-secret.md %}\n![](unchecked.png)",
      "content/_src/widget/draft.md": "---\ndraft: true\n---\n{% include of-draft.md %}",
      "content/_src/widget/future.md": "---\nminimum_version: 9.0\n---\n",
      "content/_src/widget/manual.adoc": lines(
        "= Manual",
        "",
        "ifdef::backend-pdf[]",
        "include::print.adoc[]",
        "endif::[]",
      ),
      "content/_src/widget/print.adoc": "image::print.png[A print]",
    };
    expect(await found(files)).toEqual([]);
    expect(await found(files, { audiences: ["staff"] })).toEqual(["alt-text content/_src/widget/secret.md:5"]);
  });

  test("a broken nav file or source is an error, and makes no orphans", async () => {
    expect(await found({ "nav/widget_1.0.yml": "items: [", [GUIDE]: "Text." })).toEqual([
      "bad-yaml nav/widget_1.0.yml:1",
    ]);
    expect(await found({ ...TWO_RELEASES, [GUIDE]: "---\ntitle: a: b\n---\n" })).toEqual([`bad-yaml ${GUIDE}:2`]);
  });
});

test("FIXME-PREPUB is found in comments and prose, but not in code", async () => {
  const files = {
    "content/a.md": lines(
      "<!-- FIXME-PREPUB -->",
      "`FIXME-PREPUB`",
      "```text",
      "FIXME-PREPUB",
      "```",
      "FIXME-PREPUB: ask",
    ),
    "content/b.adoc": lines("= B", "", "// FIXME-PREPUB", "....", "// FIXME-PREPUB", "...."),
    "_data/links.yml": "a: b # FIXME-PREPUB",
  };
  expect(await found(files)).toEqual([
    "fixme-prepub _data/links.yml:1",
    "fixme-prepub content/a.md:1",
    "fixme-prepub content/a.md:6",
    "fixme-prepub content/b.adoc:3",
  ]);
});

test("a condition within a comment is not dead, but one in a code sample's comment is", async () => {
  const dead = "{% if_version gte:9.0 %}x{% endif_version %}";
  const guide = lines(
    "# Guide",
    `<!-- ${dead} -->`,
    "<!--",
    dead,
    "-->",
    "",
    "```html",
    `<!-- ${dead} -->`,
    "```",
    dead,
  );
  expect(await found({ ...TWO_RELEASES, "content/_src/widget/guide.md": guide })).toEqual([
    "dead-condition content/_src/widget/guide.md:8",
    "dead-condition content/_src/widget/guide.md:10",
  ]);
});
