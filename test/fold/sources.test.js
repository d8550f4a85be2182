// What `fold` writes. One site holds a page of each kind.
import { beforeAll, expect, test } from "vitest";
import { expectCopiesBack, folded, inCopies, SHARED } from "./support.js";

const each = (write) => ["1.0", "2.0", "3.0"].map(write);
const after = (...ends) => ends.map((end) => (end ? `${SHARED}\n${end}\n` : SHARED));
const titled = (title, more = "") => `---\n# Reviewed.\ntitle: ${title}\n${more}---\n${SHARED}`;
const own = (name) => [1, 2, 3].map((n) => `The ${name} has its paragraph ${n}.\n`).join("\n");
const parts = (item, row, line) =>
  `${SHARED}\n- Load\n${item}- Fire\n\n| Cone | Heat |\n|---|---|\n${row}| 6 | 1222 |\n\n\`\`\`yaml\ncone: 6\n${line}hold: 10\n\`\`\`\n`;
const SAMPLE = "Write {{ cone }} for it.\n\n```\n{% if hot %}\n{{ .Values.heat }}\n```";
const withIndentedFence = (lead) => `${lead}\n\n    \`\`\`\n    fire\n    \`\`\`\n\n    ${lead.length} degrees`;
const regions = (fuel, mark) =>
  `= Fuel\n\n${SHARED}\n// tag::fuel[]\n${fuel}\n\nIt is dry.\n\n${fuel} Again.\n// end::fuel[]\n\n` +
  `${mark.replace("MARK", "tag")}Stack it.\n\nCover it.\n${mark.replace("MARK", "end")}\nThe end.\n`;
const excerpt = (tags) => `= Excerpt\n\n${SHARED}\ninclude::regions.adoc[tags=${tags}]\n\nThat is all.\n`;

const FILES = {
  ...inCopies("equal.md", SHARED, SHARED, SHARED),
  ...inCopies("added.md", ...after("", "It vents itself.", "It vents itself.")),
  ...inCopies("dropped.md", ...after("Light the pilot.", "Light the pilot.", "")),
  ...inCopies("changed.md", ...after("Light the pilot.", "Press Start.", "Press Start.")),
  ...inCopies("returned.md", ...after("Wear gloves.", "", "Wear gloves.")),
  ...inCopies("parts.md", parts("", "", ""), parts("- Vent\n", "| 5 | 1186 |\n", "vent: true\n"), parts("", "", "")),
  ...inCopies("steps.md", ...after("1. Load\n2. Fire", "1. Load\n2. Vent\n3. Fire", "1. Load\n2. Vent\n3. Fire")),
  ...inCopies("number.md", ...after(...each((release) => `Get kiln-${release}.zip over TLS 1.0.`))),
  ...inCopies("title.md", titled("Venting (beta)", "beta: true\n"), titled("Venting"), titled("Venting")),
  ...inCopies("liquid.md", ...after(SAMPLE, `${SAMPLE}\n\nNew.`, `${SAMPLE}\n\nNew.`)),
  ...inCopies("install.md", own("installer")),
  ...inCopies("start/setup/index.md", null, own("installer"), own("installer")),
  ...inCopies("start/_index.md", null, null, own("start")),
  ...inCopies("rewritten.md", "Gas is cheap.\n\nOpen the valve.\n", own("socket"), own("socket")),
  ...inCopies(
    "steps-too.adoc",
    ...[". Light the pilot\n", "", ""].map((step) => `= Steps\n\n${SHARED}\n. Load\n${step}. Fire\n`),
  ),
  ...inCopies("number-too.adoc", ...each((release) => `= Get it\n\n${SHARED}\nGet kiln-${release}.zip.\n`)),
  ...inCopies("named.md", ...each((release) => titled(`Kiln ${release}`))),
  ...inCopies(
    "braces.md",
    ...each(() => titled('"The {{ cone }} tag"', 'description: "Write {% if or {{ cone }}."\n')),
  ),
  ...inCopies("spaces.md", ...after("Gas.\n\u00a0\nEnd.", "Wood.\n\u00a0\nEnd.", "\u00a0\n\nEnd.")),
  ...inCopies("indented.md", ...after(" Fuels:\n\n* Gas", " Fuels:\n * Gas\n * Wood", " Fuels:\n * Gas\n * Wood")),
  ...inCopies("fence.md", ...after(...["1. Run it.", "> Run it.", "> Run it."].map(withIndentedFence))),
  ...inCopies("regions.adoc", regions("Gas.", ""), regions("Wood.", ""), regions("Wood.", "// MARK::new[]\n")),
  ...inCopies("excerpt.adoc", ...["fuel", "fuel", "fuel;new"].map(excerpt)),
  ...inCopies(
    "header.adoc",
    ...["gas", "wood", "wood"].map((fuel) => `= Fuel\n:description: ${fuel.repeat(20)}\n\n${own("header")}`),
  ),
  ...inCopies("book.adoc", ...each(() => "= Book\n\ninclude::_parts/care.adoc[]\n")),
  ...inCopies("_parts/care.adoc", ...after("", "", "Dust it.")),
};

let site, sources, result;
beforeAll(async () => {
  ({ site, sources, result } = await folded(FILES));
});
const endOf = (name) => sources[name].slice(sources[name].indexOf(SHARED) + SHARED.length).trim();

test("every copy comes back", async () => {
  await expectCopiesBack(site, FILES);
  expect(result.unfolded).toEqual([]);
});

test("equal copies become one plain source", () => {
  expect(sources["equal.md"]).toBe(SHARED);
});

test.each([
  ["added.md", "{% if_version gte:2.0 %}\nIt vents itself.\n{% endif_version %}"],
  ["dropped.md", "{% if_version lte:2.0 %}\nLight the pilot.\n{% endif_version %}"],
  ["changed.md", "{% if_version gte:2.0 %}\nPress Start.\n{% else %}\nLight the pilot.\n{% endif_version %}"],
  ["returned.md", "{% if_version neq:2.0 %}\nWear gloves.\n{% endif_version %}"],
  ["steps.md", "1. Load\n{% if_version gte:2.0 %}\n2. Vent\n{% endif_version %}\n3. Fire"],
  ["steps-too.adoc", ". Load\nifdef::release-lte-1-0[]\n. Light the pilot\nendif::[]\n. Fire"],
  ["_parts/care.adoc", "ifdef::release-gte-3-0[]\nDust it.\nendif::[]"],
])("%s has the shortest range, which stays open at the newest release", (name, end) => {
  expect(endOf(name)).toBe(end);
});

test("a condition wraps a whole item, row or line of code", () => {
  const wrapped = (line) => `{% if_version eq:2.0 %}\n${line}\n{% endif_version %}\n`;
  expect(sources["parts.md"]).toBe(parts(wrapped("- Vent"), wrapped("| 5 | 1186 |"), wrapped("vent: true")));
});

test("a release's own number becomes a variable, and another's stays", () => {
  expect(endOf("number.md")).toBe("Get kiln-{{ page.release }}.zip over TLS 1.0.");
  expect(endOf("number-too.adoc")).toBe("Get kiln-{page-release}.zip.");
});

test("front matter says what the newest release does, and the rest are overrides", () => {
  const overrides = 'overrides:\n  title:\n    Venting (beta): { lte: "1.0" }\n  beta:\n    "true": { lte: "1.0" }\n';
  expect(sources["title.md"]).toBe(titled("Venting", overrides));
});

test("a title takes the release's number as a variable too", () => {
  expect(sources["named.md"]).toBe(titled("Kiln {{ page.release }}"));
});

test("an AsciiDoc page's title stays its first line", () => {
  expect(sources["header.adoc"]).toMatch(/^= Fuel\nifdef::release-gte-2-0\[\]\n:description: wood/);
});

test("no condition crosses the mark of a region that another page includes", () => {
  expect(endOf("regions.adoc")).toContain("Gas. Again.\nendif::[]\n// end::fuel[]\n\n// tag::new[]\nStack it.\n");
});

test("text that looks like Liquid is marked as text", () => {
  expect(endOf("liquid.md")).toContain("Write {% raw %}{{ cone }}{% endraw %} for it.\n\n{% raw %}\n```\n{% if hot %}");
});

test("a moved page becomes a src, and a rewritten one keeps a source of its own", () => {
  expect(sources["install.md"]).toBeUndefined();
  expect(site.read("nav/kiln_1.0.yml")).toMatch(/url: \/install\/\n +src: start\/setup/);
  expect([sources["rewritten-1.0.md"], sources["rewritten.md"]]).toEqual([
    FILES["old/1.0/rewritten.md"],
    own("socket"),
  ]);
});

test("the result counts pages, sources and bytes, before and after", () => {
  const bytesOf = (files) => Buffer.byteLength(Object.values(files).join(""));
  expect(result.before).toMatchObject({ pages: 70, sources: 73, bytes: bytesOf(FILES) });
  expect(result.after).toMatchObject({ pages: 70, sources: 26, bytes: bytesOf(sources) });
});
