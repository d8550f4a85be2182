import { expect, test } from "vitest";
import { hrefsOf, navFile, textOf } from "../support/fixtures.js";
import { makeSite } from "../support/site.js";

test("each guide is built with its own audience and attributes, and links stay within it", async () => {
  const guides =
    "guides:\n  - admin\n  - {name: dev, title: For developers, attributes: {shell: zsh}}\nattributes: {shell: sh}\n";
  const site = makeSite({
    "nav/a.yml": navFile(
      "1.0",
      ["{text: A, url: /a/}", "{text: B, url: /b/}", "{text: Keys, url: /keys/, audiences: admin}"],
      guides,
    ),
    "content/_src/widget/a.md":
      "{% if_audience admin %}root{% else %}user{% endif_audience %} {{ site.attributes.shell }} [1](b.adoc) [2](/widget/{{ page.release }}/b/)",
    "content/_src/widget/b.adoc": "= B\n\nifdef::audience-dev[]\n{shell}\nendif::[]\n",
    "content/_src/widget/keys.md": "Keys",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(textOf(site.article("/widget/1.0/admin/a/"))).toBe("A root sh 1 2");
  expect(textOf(site.article("/widget/1.0/dev/a/"))).toBe("A user zsh 1 2");
  expect(hrefsOf(site.article("/widget/latest/dev/a/"))).toEqual(["/widget/latest/dev/b/", "/widget/latest/dev/b/"]);
  expect(["admin", "dev"].map((guide) => textOf(site.article(`/widget/1.0/${guide}/b/`)))).toEqual(["B", "B zsh"]);
  expect(["admin", "dev"].map((guide) => site.has(`/widget/1.0/${guide}/keys/`))).toEqual([true, false]);
  expect(site.article("/widget/1.0/")).toContain("For developers");
  expect(hrefsOf(site.article("/widget/1.0/"))).toEqual(["/widget/1.0/admin/a/", "/widget/1.0/dev/a/"]);
});

test("a link to another release stays in the guide", async () => {
  const site = makeSite({
    "nav/widget_1.0.yml": navFile("1.0", ["{text: A, src: a.md}"], "guides: [admin, dev]\n"),
    "nav/widget_2.0.yml": "inherit: {nav: widget_1.0.yml}",
    "content/_src/widget/a.md": "[Before](/widget/1.0/a/)",
  });
  await site.build();
  expect(hrefsOf(site.article("/widget/latest/dev/a/"))).toEqual(["/widget/1.0/dev/a/"]);
});

test("a guide may be named like a property of every object", async () => {
  const site = makeSite({
    "nav/widget_1.0.yml": navFile("1.0", ["{text: A, url: a}"], "guides: [constructor, __proto__]\n"),
    "content/_src/widget/a.md": "{{ page.guide_title }}",
  });
  await site.build();
  expect(textOf(site.article("/widget/1.0/constructor/a/"))).toBe("A Constructor");
});
