import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { beforeAll, describe, expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { COMMAND, makeSite, placesOf, run } from "../support/site.js";
import { readPdf, rightEdgeOf } from "./read-pdf.js";
import { exportFrom, hasProgram, WIDGET } from "./support.js";

const SLOW = 120_000;
const WITH_MANUAL = { ...WIDGET, "nav/widget-2.0.yml": `pdf: true\n${WIDGET["nav/widget-2.0.yml"]}` };
const describeWithText = describe.skipIf(!hasProgram("pdftotext"));

function withoutChromium(site, ...args) {
  const options = { cwd: site.root, env: { CHROME_PATH: site.path("no-chromium") } };
  return run(process.execPath, [COMMAND, ...args], options);
}

describeInBrowser("a PDF", () => {
  describeWithText("of a release", () => {
    const site = makeSite(WITH_MANUAL);
    let pdf;
    beforeAll(async () => {
      expect((await exportFrom(site, "pdf", "widget/2.0", "a.pdf")).diagnostics).toEqual([]);
      pdf = await readPdf(site.path("a.pdf"));
    }, SLOW);

    it("has a cover, and linked contents with page numbers", () => {
      expect(pdf.sheet(1).text).toMatch(/Acme Docs\s+Widget\s+Release 2.0/);
      expect(pdf.sheet(2).text).toMatch(/Start here +3\s+Setup +3\s+Guides +4\s+Install it +4\s+Prepare +4/);
      expect(pdf.sheet(2).links).toEqual([3, 3, 4, 4, 4]);
    });

    it("has bookmarks in nav order", () => {
      expect(pdf.bookmarks).toEqual(["Start here 3", "  Setup 3", "Guides 4", "  Install it 4", "    Prepare 4"]);
    });

    it("has running headers and page numbers", () => {
      expect(pdf.sheet(4).text).toMatch(/^\s*Widget 2.0 +Guides\n[\s\S]*\s4\s*$/);
    });

    it("links between pages that share an id, and to the site for the rest", () => {
      expect(pdf.sheet(3).links).toEqual([4, 3, "https://docs.test/docs/about/"]);
      expect(pdf.sheet(4).links).toEqual([3]);
    });

    it("honours the release, the audience and backend-pdf, and shows images", () => {
      for (const text of ["New in two", "People read this", "Only on paper", "Emblem"])
        expect(pdf.text).toContain(text);
      expect(pdf.text).not.toMatch(/Old in one|Partner|Secret|Robots/);
    });

    it("is what pdf: true publishes, byte for byte, and is printed again only on a change", {
      timeout: SLOW,
    }, async () => {
      expect((await site.build({ check: true })).diagnostics).toEqual([]);
      for (const release of ["2.0", "latest"]) {
        const url = `/widget/${release}/widget-2.0.pdf`;
        expect(readFileSync(site.path(`_site${url}`)).equals(readFileSync(site.path("a.pdf")))).toBe(true);
        expect(site.page(`/widget/${release}/start/`)).toContain(`href="/docs${url}"`);
      }
      expect(site.page("/widget/1.0/start/")).not.toContain(".pdf");

      const build = () => withoutChromium(site, "build", "--no-search");
      expect((await build()).status).toBe(0);
      site.write({ "content/about.md": "# About us\n" });
      expect((await build()).status).toBe(0);
      site.write({ "content/_src/widget/logo.svg": "<svg/>" });
      expect((await build()).stderr).toMatch(/nav\/widget-2.0.yml:1: error: .*\[missing-browser\]/);
    });
  });

  describeWithText("of one file", () => {
    const columns = Array.from({ length: 11 }, (_, at) => `column_${"w".repeat(18)}${at}`);
    let [requests, pdf, result, site] = [0];
    beforeAll(async () => {
      const server = createServer((_, response) => response.end(String(++requests)));
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
      const remote = `http://127.0.0.1:${server.address().port}`;
      site = makeSite({
        "_data/site.yml": "export:\n  pdf:\n    paper: Letter\n    stylesheet: print.css\n",
        "content/logo.svg": WIDGET["content/_src/widget/logo.svg"],
        "print.css": `h1::after { content: " (draft)" } body { background: url(${remote}/a.png) }`,
        "a.md": `---
title: A "</style><b>" title
---
{% tabs %}
{% tab Linux %}
Use apt.
{% endtab %}
{% tab Windows %}
Use winget.
{% endtab %}
{% endtabs %}

<details><summary>More</summary>Unfolded.</details>

\`\`\`mermaid
graph LR; A[Source]-->B["Manual <img src='/logo.svg'>"]
\`\`\`

\`\`\`mermaid
no such diagram
\`\`\`

\`\`\`sh
${"x".repeat(300)} end-of-code
\`\`\`

| ${columns.join(" | ")} | Z |
|${"---|".repeat(12)}
|${" a |".repeat(11)} END |

![Badge](${remote}/b.png)
<script>document.body.append("Script ran")</script>
<p><img src="data:," onerror="document.body.append('Script ran')"></p>
`,
      });
      result = await exportFrom(site, "pdf", "a.md", "a.pdf").finally(() => server.close());
      pdf = await readPdf(site.path("a.pdf"));
    }, SLOW);

    it("prints every tab, and what is folded", () => {
      expect(pdf.text).toMatch(/Linux\s+Use apt.\s+Windows\s+Use winget.\s+More\s+Unfolded./);
    });

    it("draws diagrams, and warns of one that it cannot draw", () => {
      expect(pdf.text).toMatch(/Source[\s\S]*no such diagram/);
      expect(pdf.text).toMatch(/Manual[\s\S]*Emblem/);
      expect(pdf.text).not.toContain("graph LR");
      expect(placesOf(result.diagnostics)).toEqual(["bad-diagram a.md:20"]);
    });

    it("cuts off neither code nor a wide table", async () => {
      expect(pdf.text).toMatch(/end-of-code[\s\S]*END/);
      expect(await rightEdgeOf(site.path("a.pdf"))).toBeLessThan(612 - 50);
    });

    it("takes the paper and the stylesheet from the settings, and keeps the title as text", () => {
      expect(pdf.size).toEqual([612, 792]);
      expect(pdf.text).toMatch(/^\s*A "<\/style><b>" title\s+A "<\/style><b>" title \(draft\)/);
    });

    it("runs no script and makes no request", () => {
      expect([requests, pdf.text.includes("Script ran")]).toEqual([0, false]);
      expect(pdf.text).toContain("[Image: Badge]");
    });
  });
});

it("says how to install Chromium", async () => {
  const { status, stderr } = await withoutChromium(
    makeSite({ "a.md": "# A\n" }),
    "export",
    "pdf",
    "a.md",
    "--output=x",
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/missing-browser[\s\S]*apt-get install chromium/)]);
});

it("names the line of a paper size or a stylesheet that does not exist", async () => {
  const site = makeSite({ "_data/site.yml": "export:\n  pdf:\n    paper: huge\n    stylesheet: x.css\n", "a.md": "A" });
  const { diagnostics } = await exportFrom(site, "pdf", "a.md", "a.pdf");
  expect(placesOf(diagnostics)).toEqual(["bad-settings _data/site.yml:3", "bad-settings _data/site.yml:4"]);
});
