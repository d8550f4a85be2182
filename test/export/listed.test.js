import { existsSync } from "node:fs";
import { exportAll } from "stemma-docs";
import { expect, it } from "vitest";
import { COMMAND, makeSite, placesOf, run } from "../support/site.js";
import { DOT } from "./support.js";

const SHEET = {
  "_data/ports.yml": "[8400, 8401]",
  "dot.png": DOT,
  "sheet.adoc.liquid": `= Ports for {reader}

image::dot.png[Dot]

{% for port in site.data.ports %}
* {{ port }}
{% endfor %}

ifdef::audience-staff[Port 22 is open.]
`,
};

/** Its first entry is at line 3. */
const listing = (...entries) => ({
  "_data/site.yml": `export:\n  outputs:\n${entries.map((one) => `  - { ${one} }\n`).join("")}`,
});

it("the command makes each listed output, with its own attributes and audiences", async () => {
  const site = makeSite({
    ...SHEET,
    ...listing(
      "source: sheet.adoc.liquid, format: html, file: out/guests.html, attributes: { reader: guests }",
      "source: sheet.adoc.liquid, format: markdown, file: out/staff.md, audiences: staff, attributes: { reader: staff }",
    ),
  });
  const stemma = (...args) => run(process.execPath, [COMMAND, "export", ...args], { cwd: site.root });
  expect((await stemma()).stderr).toMatch(/guests.html\n.*staff.md\nMade 2 outputs: 0 errors, 0 warnings/);
  expect(site.read("out/guests.html")).toMatch(/<title>Ports for guests<.*src="data:image\/png;base64,.*8400.*8401/s);
  expect(site.read("out/guests.html")).not.toContain("Port 22");
  expect(site.read("out/staff.md")).toMatch(/Ports for staff.*8401.*Port 22/s);
  expect((await stemma("--audience", "staff")).stderr).toContain("its own file and audiences");
});

it("a bad entry is reported at its line, and the others are still made", async () => {
  const site = makeSite({
    "content/a.md": "# A",
    ...listing(
      "source: content/a.md, format: html, file: ../a.html",
      "source: content/a.md, format: html, file: content/staff.html, audiences: [staff]",
      "source: content/a.md, format: html, file: a.html",
      "source: content/a.md, format: epub, file: a.html",
      "source: gone.adoc, format: html, file: b.html",
      "source: widget/9, format: html, file: c.html",
    ),
  });
  const { outputs, diagnostics } = await exportAll({ site: site.root });
  expect(placesOf(diagnostics)).toEqual([3, 4, 6, 7, 8].map((line) => `bad-settings _data/site.yml:${line}`));
  expect(outputs.map(({ written }) => written)).toEqual([true, false, false]);
  expect(existsSync(site.path("content/staff.html"))).toBe(false);
});

it("a format that does not exist is reported at its line", async () => {
  const site = makeSite({ "content/a.md": "# A", ...listing("source: content/a.md, format: word, file: a.doc") });
  expect((await exportAll({ site: site.root })).diagnostics).toMatchObject([
    { line: 3, message: expect.stringContaining("one of pdf, epub") },
  ]);
});

it("with nothing listed, it says what to do", async () => {
  await expect(exportAll({ site: makeSite({ "content/a.md": "# A" }).root })).rejects.toThrow(/list export.outputs/);
});
