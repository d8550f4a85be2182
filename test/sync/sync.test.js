import { existsSync, readFileSync } from "node:fs";
import { applyPatch } from "diff";
import { sync } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { makeSite, placesOf } from "../support/site.js";

const block = (name, content = "") => `<!-- tag::${name}[] -->\n${content}<!-- end::${name}[] -->\n`;
const hashed = (name, content = "") => `# tag::${name}\n${content}# end::${name}\n`;

async function synced(prime, target, options = {}, more = {}) {
  const folder = makeSite({ prime, ...(target === undefined ? {} : { target }), ...more });
  const result = await sync({ site: folder.root, prime: "prime", targets: [folder.path("target")], ...options });
  const bytes = existsSync(folder.path("target")) ? readFileSync(folder.path("target")) : undefined;
  const places = placesOf(result.diagnostics).map((place) => place.replace(/ .*\//, " "));
  return { ...result, bytes, text: bytes?.toString(), places };
}

describe("blocks", () => {
  test("the target keeps its own markers and everything else, and text without data is not Liquid", async () => {
    const target = (content) =>
      `top\n${hashed("mine", `x\n  // tag::universal-a[]\n${content}  // end::universal-a\n`)}end`;
    const { text, places } = await synced(block("universal-a", "{{ new }}\n") + block("mine", "no\n"), target("old\n"));
    expect([text, places]).toEqual([target("{{ new }}\n"), []]);
  });

  test("blocks see data and earlier _liquid blocks, but not one another", async () => {
    const prime = [
      block("universal-a", "{{ x | default: '-' }}{% assign y = 2 %}\n"),
      block("_liquid", "{%- assign x = data.variables.name | upcase -%}\n"),
      block(
        "universal-b",
        `{{ x }} {{ y | default: '-' }} {{ data.variables.v }}\n${block("_skip", "{% bad %}\n")}z\n`,
      ),
    ].join("");
    const options = { data: ["d.yml"], vars: { v: "9" } };
    const target = block("universal-b") + block("universal-a");
    const { text, places } = await synced(prime, target, options, { "d.yml": "name: n\nv: 1" });
    expect([text, places]).toEqual([block("universal-b", "N - 9\nz\n") + block("universal-a", "-\n"), []]);
  });

  test("a block inside a canonical one keeps the target's markers, or its override", async () => {
    const prime = block("universal-all", `1\n${block("universal-a", "A\n")}${block("universal-b", "B\n")}`);
    const target = (first, a) => hashed("universal-all", first + hashed("universal-a", a) + hashed("local-b", "own\n"));
    expect(await synced(prime, target("", "old\n"))).toMatchObject({ text: target("1\n", "A\n"), places: [] });
  });

  test("a lacking block is a warning, unless it is overridden", async () => {
    const prime = block("shared-intro") + block("shared-long-intro") + block("shared-faq");
    const { diagnostics } = await synced(prime, block("local-long-intro") + block("team-faq"), { prefix: "shared-" });
    expect(diagnostics).toMatchObject([{ severity: "warning", message: "This file lacks the block shared-intro" }]);
  });

  test("Liquid errors name the prime's line, and nothing is written", async () => {
    const { text, places } = await synced(`\n\n${block("universal-a", "a\n{% nope %}\n")}`, block("universal-a"), {
      vars: { a: "" },
    });
    expect([text, places]).toEqual([block("universal-a"), ["bad-liquid prime:5"]]);
  });

  test("markers in data cannot spoil a target", async () => {
    const prime = block("universal-a", "{{ data.variables.a }}\n");
    const { text, places } = await synced(prime, block("universal-a"), { vars: { a: "# end::universal-a" } });
    expect([text, places]).toEqual([block("universal-a"), ["unclosed-block target:1"]]);
  });
});

test.each([
  ["unclosed-block bad:2", "x\n# tag::universal-a\n"],
  ["unclosed-block bad:1", "# end::universal-a\n"],
  ["crossed-block bad:3", "# tag::universal-a\n# tag::b\n# end::universal-a\n# end::b\n"],
  ["repeated-block bad:3", hashed("universal-a") + hashed("universal-a")],
])("%s stops that target only", async (place, bad) => {
  const folder = makeSite({ prime: block("universal-a", "new\n"), bad, good: block("universal-a") });
  const { status, stdout } = await folder.stemma("sync", "prime", "bad", "good", "--format", "json");
  expect([status, placesOf(JSON.parse(stdout).diagnostics)]).toEqual([1, [place]]);
  expect([folder.read("bad"), folder.read("good")]).toEqual([bad, block("universal-a", "new\n")]);
});

describe("--init", () => {
  const prime = [
    block("_skip", `notes\n${block("universal-sample")}`),
    block("_liquid", "{% assign n = 'W' %}\n"),
    "# {{ n }}\n\n",
    block("universal-a", "{%- for i in (1..2) %}{{ n }}{{ i }}\n{% endfor -%}\n"),
    block("local-b", "{{- n }}\n"),
    block("_notes", "x\n"),
  ].join("");
  const expected = `# W\n\n${block("universal-a", "W1\nW2\n")}${block("local-b", "W\n")}`;

  test("renders all but the private blocks, to a target that is in step", async () => {
    expect(await synced(prime, undefined, { init: true })).toMatchObject({ text: expected, places: [] });
    expect((await synced(prime, expected, { check: true })).places).toEqual([]);
  });

  test("refuses to overwrite", async () => {
    const { text, diagnostics } = await synced(prime, "mine", { init: true });
    expect([text, diagnostics[0].code]).toEqual(["mine", "target-exists"]);
  });
});

test("--check and --dry-run write nothing, and the prime is never a target", async () => {
  const [prime, target] = [block("universal-a", "{{ vars.v }}\n"), `\n${block("universal-a")}`];
  const folder = makeSite({ prime, target });
  const run = (...more) => folder.stemma("sync", "prime", "target", "--var", "v=1", ...more);
  const checked = await run("--check");
  expect([checked.status, checked.stderr]).toEqual([1, expect.stringMatching(/^target:2: error/)]);
  const { stdout } = await run("--dry-run");
  expect(folder.read("target")).toBe(target);
  expect((await run("prime")).status).toBe(0);
  expect([folder.read("target"), folder.read("prime")]).toEqual([applyPatch(target, stdout), prime]);
});

test("a Windows-1252 target keeps its bytes, and refuses what it cannot hold", async () => {
  const target = (content) => Buffer.from(`caf\xe9 \x81\n${block("universal-a", content)}`, "latin1");
  expect((await synced(block("universal-a", "é€\n"), target(""))).bytes).toEqual(target("\xe9\x80\n"));
  const { bytes, places } = await synced(block("universal-a", "→\n"), target(""));
  expect([bytes, places[0]]).toEqual([target(""), "wrong-encoding target:3"]);
});

describe("a target's own _liquid block", () => {
  const own = (liquid) => block("_liquid", `${liquid}\n`);
  const prime =
    own("{% assign who = 'all' %}{% assign verb = 'Hi' %}") + block("universal-a", "{{ verb }} {{ who }}\n");

  test("runs after the prime's, wherever it stands, and for that target alone", async () => {
    const targets = (one, two, three) => ({
      one: own("{% assign who = who | upcase %}{% assign verb = 'Yo' %}") + block("universal-a", one),
      two: block("universal-a", two),
      three: block("universal-a", three) + hashed("_liquid", "# {%- assign who = 'you' -%}\n"),
    });
    const folder = makeSite({ prime, ...targets() });
    const options = { site: folder.root, prime: "prime", targets: Object.keys(targets()) };
    expect((await sync(options)).diagnostics).toEqual([]);
    expect(options.targets.map(folder.read)).toEqual(Object.values(targets("Yo ALL\n", "Hi all\n", "Hi you\n")));
    expect((await sync({ ...options, check: true })).diagnostics).toEqual([]);
  });

  test.each([
    ["has no Liquid of its own", block("universal-a", "{{ who }}\n")],
    ["assigns inside the block", block("universal-a", `${own("{% assign who = 'all' %}")}{{ who }}\n`)],
  ])("serves a prime that %s", async (_, text) => {
    const target = (content) => own("{% assign who = 'me' %}") + block("universal-a", content);
    expect(await synced(text, target())).toMatchObject({ text: target("me\n"), places: [] });
  });

  test("has its faults reported at its own lines, and stops only its target", async () => {
    const bad = `\n${own("{% nope %}")}${block("universal-a")}`;
    const folder = makeSite({ prime, bad, good: block("universal-a") });
    const { diagnostics } = await sync({ site: folder.root, prime: "prime", targets: ["bad", "good"] });
    expect(placesOf(diagnostics)).toEqual([expect.stringMatching(/^bad-liquid .*bad:3$/)]);
    expect([folder.read("bad"), folder.read("good")]).toEqual([bad, block("universal-a", "Hi all\n")]);
  });

  test("does not run in a code sample, or inside a canonical block", async () => {
    const assign = own("{% assign who = 'me' %}");
    const sample = `\`\`\`\n${assign}\`\`\`\n`;
    const { text, places } = await synced(prime, sample + block("universal-a", assign));
    expect([text, places]).toEqual([sample + block("universal-a", "Hi all\n"), ["unknown-block target:7"]]);
  });
});
