import { describe, expect, test } from "vitest";
import { placesOf } from "../../support/site.js";
import { built, builtSite, linksOf, page } from "./support.js";

describe("the lists in site", () => {
  const POSTS = {
    "_posts/2021-03-01-gale.md": page("It blew [hard][h].\n\nAll night.\n\n[h]: /wind/", "tags: wind sea"),
    "_posts/2020-05-01-calm.md": page("{{ page.previous.title }} < {{ page.next.title }}", "tags: [sea]"),
    "port/_posts/2019-04-01-refit.md": "No front matter.",
  };

  test("hold posts from the newest down, with their tags, categories, excerpts and neighbours", async () => {
    const body = `{{ site.posts | map: "title" | join }} {{ site.tags.sea.size }} {{ site.categories.port[0].title }}
      {{ site.posts[0].excerpt }} <a href="{% post_url 2019-04-01-refit %}"></a>`;
    const site = await builtSite("", { ...POSTS, "index.html": page(body) });
    expect(site.text("/")).toBe("Gale Calm Refit 2 Refit It blew hard.");
    expect(linksOf(site.page("/"))).toEqual(["/wind/", "/port/2019/04/01/refit.html"]);
    expect(site.text("/2020/05/01/calm.html")).toBe("Refit &lt; Gale");
  });

  test("hold pages and copied files, and follow a change to another page", async () => {
    const body = `{{ site.html_pages | where_exp: "p", "p.rank" | sort: "rank" | map: "url" | join }} {{ site.static_files[0].path }}`;
    const files = { "a.md": page("A", "rank: 2"), "b.md": page("B", "rank: 1"), "c.png": "", "index.html": page(body) };
    const site = await builtSite("", files);
    expect(site.text("/")).toBe("/b.html /a.html /c.png");
    await site.write({ "b.md": page("B", "rank: 3") }).build();
    expect(site.text("/")).toBe("/a.html /b.html /c.png");
  });
});

test("layouts nest, and includes take parameters and share variables", async () => {
  const site = await builtSite("", {
    "_layouts/hull.html": '<body id="own">{{ layout.paint }} {{ content }}</body>',
    "_layouts/cabin.html": page(
      "{% include {{ page.sign }} word='Mind it' who=page.title %} {{ content }}",
      "layout: hull\npaint: Red",
    ),
    "_includes/sign.html": "{{ include.word }}, {{ include.who }}.{% assign seen = 'Seen' %}",
    "deck/_note.md": "*Near*",
    "deck/a.md": page(
      "{% include sign.html word='Go' %} {{ seen }} {% include_relative _note.md %}",
      "layout: cabin\ntitle: Bo\nsign: sign.html",
    ),
    "bare.md": page("Alone"),
  });
  expect(site.page("/deck/a.html")).toBe('<body id="own">Red Mind it, Bo. <p>Go, . Seen <em>Near</em></p>\n\n</body>');
  expect(site.page("/bare.html")).toBe("<p>Alone</p>\n");
});

describe("include_cached", () => {
  const both = (body) => ({ "a.html": page(body, "title: A"), "b.html": page(body, "title: B") });

  test("gives each page its own text where that depends on the page, a variable or a parameter", async () => {
    const body = `{% assign who = page.title %}{% include_cached page.txt %} {% include_cached who.txt %}
      {% include_cached given.txt is=who %} {% include_cached fixed.txt %}`;
    const site = await builtSite("wood: oak", {
      "_includes/page.txt": "{{ page.title }}",
      "_includes/who.txt": "{{ who }}",
      "_includes/given.txt": "{{ include.is }}",
      "_includes/fixed.txt": "{% assign kind = site.wood %}{{ kind }}",
      ...both(body),
    });
    expect(["/a.html", "/b.html"].map(site.text)).toEqual(["A A A oak", "B B B oak"]);
  });

  test("runs once, so a long list may be asked for many times", async () => {
    const site = await builtSite("", {
      "_includes/long.txt": "{% for n in (1..20000) %}{% assign last = n %}{% endfor %}{{ last }}",
      "index.html": page("{% for n in (1..2000) %}{% include_cached long.txt %}{% endfor %}"),
    });
    expect([site.result.diagnostics, site.text("/")]).toEqual([[], "20000".repeat(2000)]);
  });

  test("makes every page depend on its files, and reports a fault for each", async () => {
    const site = await builtSite("", {
      "_data/boat.yml": "name: Tern",
      "_includes/name.txt": "{{ site.data.boat.name }}",
      "_includes/bad.txt": "{% include gone.txt %}",
      ...both("{% include_cached name.txt %}"),
    });
    await site.write({ "_data/boat.yml": "name: Auk" }).build();
    expect(["/a.html", "/b.html"].map(site.text)).toEqual(["Auk", "Auk"]);
    const { diagnostics } = await site.write(both("{% include_cached bad.txt %}")).build();
    expect(diagnostics).toMatchObject([{ code: "missing-include", pages: ["/a.html", "/b.html"] }]);
  });
});

describe("Stemma's theme", () => {
  const titled = (title, matter = "") => page(`About ${title}`, `title: ${title}\nlayout: default\n${matter}`);
  const sidebarOf = (html) => linksOf(/<nav[^>]*sidebar[\s\S]*?<\/nav>/.exec(html)[0]);

  test("stands in for Just the Docs, whose front matter makes the sidebar", async () => {
    const site = await built({
      "_config.yml": "title: Tern\nremote_theme: just-the-docs/just-the-docs\npermalink: pretty",
      "index.md": titled("Home", "nav_order: 1"),
      "a.md": titled("Ten", "nav_order: 10"),
      "b.md": titled("Unnumbered"),
      "c.md": titled("Two", "nav_order: 2"),
      "d.md": titled("Later", "parent: Two\nnav_order: 2"),
      "e.md": titled("Sooner", "parent: Two\nnav_order: 1"),
      "f.md": titled("Leaf", "parent: Sooner\ngrand_parent: Two"),
      "g.md": titled("Hidden", "nav_exclude: true"),
    });
    expect(sidebarOf(site.page("/b/"))).toEqual(["/", "/c/", "/e/", "/f/", "/d/", "/a/", "/b/"]);
    expect(site.article("/g/")).toContain("About Hidden");
    expect(placesOf(site.result.diagnostics)).toEqual(["missing-plugin _config.yml:2"]);
  });

  test("makes the sidebar of folders where no front matter does, and dates a post", async () => {
    const site = await built({
      "_config.yml": "theme: minima",
      "index.md": titled("Welcome"),
      "cabin.md": titled("Cabin"),
      "cabin/bunk.md": titled("Bunk"),
      "deck/index.md": titled("Deck"),
      "deck/fore/anchor.md": titled("Anchor"),
      "_posts/2021-01-02-gale.md": titled("Gale"),
    });
    expect(sidebarOf(site.page("/"))).toEqual([
      "/",
      "/cabin.html",
      "/cabin/bunk.html",
      "/deck/",
      "/deck/fore/anchor.html",
    ]);
    expect(site.article("/2021/01/02/gale.html")).toContain("<time>2021-01-02</time>");
  });

  test("goes around the site's own layouts, and replaces one that needs the theme's files", async () => {
    const site = await built({
      "_config.yml": "theme: minima",
      "_layouts/default.html": "<html>{% include head.html %}{{ content }}</html>",
      "_layouts/recipe.html": page("Serves four. {{ content }}", "layout: default"),
      "stew.md": page("Boil.", "layout: recipe\ntitle: Stew"),
    });
    expect(site.article("/stew.html")).toMatch(/Serves four\. <p>Boil\./);
    expect(placesOf(site.result.diagnostics)).toEqual([
      "missing-plugin _config.yml:1",
      "missing-plugin _layouts/default.html:1",
    ]);
  });
});

describe("Sass", () => {
  test("is compiled after Liquid, from sass_dir and load_paths, and again when a partial changes", async () => {
    const site = await builtSite("gap: 3px\nsass: { sass_dir: _css, load_paths: [node_modules], style: compressed }", {
      "_css/_paint.scss": "$hull: #102030;",
      "node_modules/kit/_index.scss": "$deck: #405060;",
      "main.scss": page('@import "paint", "kit";\n.boat { b { color: $hull; fill: $deck; gap: {{ site.gap }} } }'),
      "kept.scss": "$a: 1;",
    });
    expect(site.page("/main.css")).toBe(".boat b{color:#102030;fill:#405060;gap:3px}\n");
    expect(site.published()).toEqual(["kept.scss", "main.css"]);
    await site.write({ "_css/_paint.scss": "$hull: #708091;" }).build();
    expect(site.page("/main.css")).toContain("#708091");
  });

  test("is compiled in a Stemma site too", async () => {
    const site = await built({
      "_data/site.yml": "stemma:\n  sass:\n    load_paths: [styles]",
      "styles/_paint.scss": "$hull: #102030;",
      "content/index.md": "Text",
      "content/main.scss": page('@use "paint";\n.boat { b { color: paint.$hull } }'),
    });
    expect(site.result.diagnostics).toEqual([]);
    expect(site.page("/main.css")).toMatch(/\.boat b \{\s+color: #102030/);
  });
});
