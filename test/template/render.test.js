import { chmodSync, existsSync, readFileSync, statSync } from "node:fs";
import { applyPatch } from "diff";
import { render, UsageError } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { makeSite, placesOf } from "../support/site.js";

async function rendered(files, options = {}) {
  const folder = makeSite(files);
  const { text, diagnostics } = await render({ site: folder.root, template: "t.txt", ...options });
  expect(diagnostics).toEqual([]);
  return text;
}

describe("data", () => {
  test("a map's keys are variables, the whole is data, and later files win key by key", async () => {
    const files = {
      "t.txt": "{{ name }} {{ data.name }} {{ db.host }}:{{ db.port }} {{ release }} {{ vars.day }}",
      "a.yml": "name: old\nrelease: 3.10\ndb: {host: h, port: 1}",
      "b.json": '{"name": "new", "db": {"port": 2},}',
    };
    expect(await rendered(files, { data: ["a.yml", "b.json"], vars: { day: "Mon" } })).toBe("new new h:2 3.10 Mon");
  });

  test("a name with dots sets one key of a map", async () => {
    const files = { "t.txt": "{{ vars.db.host }}:{{ vars.db.port }}", "a.yml": "vars: {db: {host: h, port: 1}}" };
    expect(await rendered(files, { data: ["a.yml"], vars: { "db.port": "2" } })).toBe("h:2");
  });

  test("a block, a table and an overlay", async () => {
    const files = {
      "t.txt": "{{ colour }} {% for row in data %}{{ row.name }}={{ row.size }};{% endfor %}{{ sizes.size }}",
      "a.yml": "dark: {colour: black}\nlight: {colour: white}",
      "sizes.csv": "name;size\ns;1\nm;2\n",
      "sizes.overlay.yml": "- {name: m, size: 5}",
    };
    expect(await rendered(files, { data: ["a.yml:light", "sizes.csv"] })).toBe("white s=1;m=5;2");
  });

  test("the attributes of an AsciiDoc header", async () => {
    const files = {
      "t.txt": "{{ doctitle }}|{{ full-name }}|{{ late | default: 'none' }}",
      "README.adoc": "= Guide\n:name: R&D\n:full-name: {name} Suite\n\nText.\n\n:late: x\n",
    };
    expect(await rendered(files, { data: ["README.adoc"] })).toBe("Guide|R&D Suite|none");
  });
});

describe("templates", () => {
  test("a leading --- block is output", async () => {
    expect(await rendered({ "t.txt": "---\ntitle: {{ 'a' | upcase }}\n---\n" })).toBe("---\ntitle: A\n---\n");
  });

  test("a site's includes and variables work, and so does an include beside the template", async () => {
    const files = {
      "_data/site.yml": "title: Widget",
      "_data/ports.yml": "http: 80",
      "_includes/shared.md": "{{ site.title }}",
      "make/t.txt": "{% include shared.md %} {% include near.txt %}",
      "make/near.txt": "{{ site.data.ports.http }}",
    };
    expect(await rendered(files, { template: "make/t.txt" })).toBe("Widget 80");
  });

  test("a site's broken data stops only a template that uses the site", async () => {
    const site = makeSite({ "_data/x.yml": "a: [", "plain.txt": "ok", "uses.txt": "{{ site.data.x.a | default: 1 }}" });
    expect((await render({ site: site.root, template: "plain.txt" })).text).toBe("ok");
    expect((await render({ site: site.root, template: "uses.txt" })).diagnostics[0].code).toBe("bad-yaml");
  });

  test("a template may be anywhere, but reads only its own folder and the current one", async () => {
    const { path, stemma } = makeSite({ "here.txt": "here" });
    const other = makeSite({ "t/ok.txt": '{% snippet "a.txt" %} {% snippet "here.txt" %}', "t/a.txt": "a" });
    other.write({ "t/bad.txt": '\n{% snippet "../private.txt" %}', "private.txt": "private" });
    expect((await stemma("render", other.path("t/ok.txt"))).stdout).toBe("a here");
    const { status, stdout, stderr } = await stemma("render", other.path("t/bad.txt"), "--output", "out.txt");
    expect([status, stdout, existsSync(path("out.txt"))]).toEqual([1, "", false]);
    expect(stderr).toMatch(/^\.\.\/.*t\/bad\.txt:2: error.*outside-site/);
  });

  test("errors name their lines, and leave the output as it was", async () => {
    const folder = makeSite({ "t.txt": "a\n{% if x %}\n", "out.txt": "good" });
    const { status, stdout } = await folder.stemma("render", "t.txt", "--output", "out.txt", "--format", "json");
    expect([status, placesOf(JSON.parse(stdout).diagnostics)]).toEqual([1, ["bad-liquid t.txt:2"]]);
    expect(folder.read("out.txt")).toBe("good");
  });
});

describe("regions", () => {
  const code =
    "class A {\n  // tag::run[]\n  run() {\n    // tag::in[]\n    {{ go }}\n    // end::in[]\n  }\n  // end::run[]\n}\n";

  test("--extract prints a region as it stands, and snippet dedents it", async () => {
    const folder = makeSite({ "a.js": code, "t.txt": '{% snippet "a.js" tag="run" %}' });
    expect((await folder.stemma("render", "--extract", "run", "a.js")).stdout).toBe("  run() {\n    {{ go }}\n  }\n");
    expect((await render({ site: folder.root, template: "t.txt" })).text).toBe("run() {\n  {{ go }}\n}");
  });

  test("a misspelt tag gets a suggestion", async () => {
    const { diagnostics } = await render({ site: makeSite({ "a.js": code }).root, template: "a.js", extract: "rum" });
    expect(diagnostics).toMatchObject([{ code: "missing-include", hint: "Did you mean run?" }]);
  });
});

describe("the output file", () => {
  test("--check and --dry-run write nothing", async () => {
    const folder = makeSite({ "t.txt": "a\n{{ vars.v }}\n", "out.txt": "a\n1\n" });
    const run = (...more) => folder.stemma("render", "t.txt", "--output", "out.txt", ...more);
    expect((await run("--var", "v=1", "--check")).status).toBe(0);
    const checked = await run("--var", "v=2", "--check");
    expect([checked.status, checked.stderr]).toEqual([1, expect.stringMatching(/^out\.txt:2: error/)]);
    const { status, stdout } = await run("--var", "v=2", "--dry-run");
    expect([status, applyPatch("a\n1\n", stdout), folder.read("out.txt")]).toEqual([0, "a\n2\n", "a\n1\n"]);
  });

  test("keeps its encoding, line ends and mode", async () => {
    const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
    const folder = makeSite({ "t.txt": "a\né\nc\nd\n", out: utf16("a\r\nb\nc\r\n") });
    chmodSync(folder.path("out"), 0o750);
    const { mode } = statSync(folder.path("out"));
    const options = { template: folder.path("t.txt"), output: folder.path("out") };
    expect(await render(options)).toMatchObject({ changed: true, written: true });
    expect(readFileSync(folder.path("out"))).toEqual(utf16("a\r\né\nc\r\nd\r\n"));
    expect(statSync(folder.path("out")).mode).toBe(mode);
    expect(await render({ ...options, check: true })).toMatchObject({ changed: false, diagnostics: [] });
  });

  test("may not be an input", async () => {
    const template = makeSite({ "t.txt": "" }).path("t.txt");
    await expect(render({ template, output: template })).rejects.toThrow(UsageError);
    await expect(render({ template, check: true })).rejects.toThrow(UsageError);
  });
});
