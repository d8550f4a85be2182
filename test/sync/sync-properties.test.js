import { readFileSync } from "node:fs";
import fc from "fast-check";
import { sync } from "stemma-docs";
import { expect, test } from "vitest";
import { makeSite } from "../support/site.js";

const folder = makeSite();
const RUNS = { seed: 20260301, numRuns: 150 };
const NAMES = ["universal-a", "universal-b", "universal-c"];

async function syncOnce(options) {
  const result = await sync({ site: folder.root, prime: "prime", targets: ["target"], ...options });
  return { ...result, bytes: readFileSync(folder.path("target")) };
}

const words = fc.constantFrom("", " ", "text", "\ttabbed  ", "café", "# heading", "a::b", "$& $1", "<!-- note -->");
const lineEnd = fc.constantFrom("\n", "\r\n", "\r");
const comment = fc.constantFrom(
  (marker) => `<!-- ${marker}[] -->`,
  (marker) => `<!--${marker}-->`,
  (marker) => `  // ${marker}[]`,
  (marker) => `# ${marker}`,
);
const savedLines = fc.array(fc.tuple(words, lineEnd), { maxLength: 4 }).map((lines) => lines.flat().join(""));
const encoding = fc.constantFrom(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  (text) => Buffer.from(text, "latin1"),
);

test("sync is idempotent, and keeps every byte outside the canonical blocks", async () => {
  const part = fc.record({ before: savedLines, old: savedLines, comment, lineEnd, wrapped: fc.boolean() });
  const input = fc.record({
    contents: fc.array(fc.array(words, { maxLength: 4 }), { minLength: 3, maxLength: 3 }),
    names: fc.shuffledSubarray(NAMES),
    parts: fc.array(part, { minLength: 3, maxLength: 3 }),
    last: words,
    encode: encoding,
  });
  const property = fc.asyncProperty(input, async ({ contents, names, parts, last, encode }) => {
    const prime = NAMES.flatMap((name, at) => [`# tag::${name}`, ...contents[at], `# end::${name}`]).join("\n");
    // The text around the blocks' contents, which has one piece more than there are blocks.
    const outside = ["é\n"];
    names.forEach((name, at) => {
      const { before, comment, lineEnd, wrapped } = parts[at];
      const line = (marker) => comment(marker) + lineEnd;
      outside[at] += `.${before}\n${wrapped ? line("tag::own") : ""}${line(`tag::${name}`)}`;
      outside.push(line(`end::${name}`) + (wrapped ? line("end::own") : ""));
    });
    outside[names.length] += last;
    const join = (inside) => outside.map((piece, at) => piece + (at < names.length ? inside(at) : "")).join("");
    folder.write({ prime, target: encode(join((at) => `old${parts[at].old}\n`)) });

    const first = await syncOnce();
    expect(first.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    // New lines end as their neighbours do, so any line end will do inside a block.
    const bytesOf = (text) => encode(text).subarray(encode("").length).toString("hex");
    const anyEnd = `(${["\r\n", "\r", "\n"].map(bytesOf).join("|")})`;
    const inside = (name) => contents[NAMES.indexOf(name)]?.map((line) => bytesOf(line) + anyEnd).join("") ?? "";
    const pattern = outside.map((piece, at) => bytesOf(piece) + inside(names[at])).join("");
    expect(first.bytes.toString("hex")).toMatch(new RegExp(`^${encode("").toString("hex")}${pattern}$`));

    const second = await syncOnce();
    expect([second.targets[0].status, second.bytes]).toEqual(["unchanged", first.bytes]);
  });
  await fc.assert(property, RUNS);
});

test("mutated markers give a stable result or diagnostics, never an exception", async () => {
  const marked = (name, ...content) => [`<!-- tag::${name}[] -->`, ...content, `<!-- end::${name}[] -->`];
  const prime = [
    ...marked("_liquid", "{% assign x = 1 %}"),
    ...marked("universal-a", "{{ x }}", ...marked("universal-b", "b"), ...marked("_skip", "secret")),
    ...marked("universal-c", "{% if x %}", "c", "{% endif %}"),
  ];
  const target = [...marked("own", ...marked("universal-a", ...marked("local-b", "mine"))), ...marked("universal-c")];
  const edits = {
    drop: (lines, at) => lines.toSpliced(at, 1),
    repeat: (lines, at, to) => lines.toSpliced(to, 0, lines[at]),
    move: (lines, at, to) => lines.toSpliced(at, 1).toSpliced(to, 0, lines[at]),
    swap: (lines, at, to) => lines.with(at, lines[to]).with(to, lines[at]),
    cut: (lines, at, to) => lines.with(at, lines[at].slice(0, to * 2)),
    rename: (lines, at, to) => {
      const name = /::([\w-]+)/.exec(lines[at])?.[1] ?? "text";
      return lines.map((line) => line.replace(`::${name}[`, `::${[...NAMES, "_skip", "local-a"][to % 5]}[`));
    },
  };
  const mutations = fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(40), fc.nat(40)), {
    maxLength: 2,
  });
  const mutate = (original, steps) =>
    steps.reduce((lines, [edit, at, to]) => edits[edit](lines, at % lines.length, to % lines.length), original);
  const outcomes = new Set();
  const property = fc.asyncProperty(mutations, mutations, async (ofPrime, ofTarget) => {
    const text = mutate(target, ofTarget).join("\n");
    folder.write({ prime: mutate(prime, ofPrime).join("\n"), target: text });
    const first = await syncOnce();
    const errors = first.diagnostics.filter(({ severity }) => severity === "error");
    outcomes.add(first.targets[0].status);
    if (errors.length > 0) {
      expect(first.bytes.toString()).toBe(text);
      for (const { line, hint } of errors) expect([line > 0, typeof hint]).toEqual([true, "string"]);
    } else expect((await syncOnce()).targets[0].status).toBe("unchanged");
  });
  await fc.assert(property, { ...RUNS, numRuns: 400 });
  expect([...outcomes]).toEqual(expect.arrayContaining(["updated", "skipped"]));
});
