import { describe, expect, test } from "vitest";
import { at, brokenIn, lines, nav } from "./sites.js";

const RELEASES = ["3.2.x", "3.3.x", "3.4.x", "3.10.x"];

/** A page that links to /install/, which only some releases have. */
function siteWithInstallIn(having, page = { "content/_src/widget/start.md": "[Install](install.md)" }) {
  return {
    ...Object.assign(
      {},
      ...RELEASES.map((release) => nav(release, "/start/", ...(having.includes(release) ? ["/install/"] : []))),
    ),
    "content/_src/widget/install.md": "Install it.",
    ...page,
  };
}

describe("a link that breaks in some releases", () => {
  test.each([
    [["3.4.x", "3.10.x"], "3.2.x and 3.3.x", "exists from 3.4.x; wrap the link in {% if_version gte:3.4.x %}"],
    [["3.2.x", "3.3.x"], "3.4.x and 3.10.x", "exists up to 3.3.x; wrap the link in {% if_version lte:3.3.x %}"],
    [
      ["3.3.x", "3.4.x"],
      "3.2.x and 3.10.x",
      "exists from 3.3.x to 3.4.x; wrap the link in {% if_version gte:3.3.x lte:3.4.x %}",
    ],
    [
      ["3.2.x", "3.4.x"],
      "3.3.x and 3.10.x",
      "exists only in 3.2.x and 3.4.x; wrap the link in {% if_version eq:3.2.x,3.4.x %}",
    ],
  ])("gets a condition that mends it, for a page in %j", async (having, broken, advice) => {
    const [found, ...more] = await brokenIn(siteWithInstallIn(having));
    expect(more).toEqual([]);
    expect(found.message).toContain(`breaks in widget ${broken}`);
    expect(found.hint).toBe(`/install/ ${advice}.`);
    const wrapped = `${/\{%.*%\}/.exec(found.hint)[0]}[Install](install.md){% endif_version %}`;
    expect(await brokenIn(siteWithInstallIn(having, { "content/_src/widget/start.md": wrapped }))).toEqual([]);
  });

  test("gets an ifdef that mends it in AsciiDoc", async () => {
    const withText = (text) =>
      siteWithInstallIn(["3.3.x", "3.4.x"], { "content/_src/widget/start.adoc": `= Start\n\n${text}` });
    const [{ hint }] = await brokenIn(withText("link:../install/[Install]"));
    const [condition] = /ifdef::\S+\[\]/.exec(hint);
    expect(condition).toBe("ifdef::release-gte-3-3+release-lte-3-4[]");
    expect(await brokenIn(withText(lines(condition, "link:../install/[Install]", "endif::[]")))).toEqual([]);
  });

  test("is told the release that has the page, when it names a release itself", async () => {
    const [{ hint }] = await brokenIn(
      siteWithInstallIn(["3.2.x"], { "content/_src/widget/start.md": "[a](/widget/latest/install/)" }),
    );
    expect(hint).toContain("link to /widget/3.2.x/install/");
  });

  test("is explained for an anchor, and is one cause where the page is missing too", async () => {
    const found = await brokenIn({
      ...siteWithInstallIn(RELEASES.slice(1), { "content/_src/widget/start.md": "[a](install.md#docker)" }),
      "content/_src/widget/install.md": lines("{% if_version gte:3.10.x %}", "## Docker", "{% endif_version %}"),
    });
    expect(found).toMatchObject([
      { code: "broken-anchor", pages: ["/widget/3.2.x/start/", "/widget/3.3.x/start/", "/widget/3.4.x/start/"] },
    ]);
    expect(found[0].hint).toContain(
      "/install/#docker exists from 3.10.x; wrap the link in {% if_version gte:3.10.x %}",
    );
    expect(found[0].hint).toContain("/widget/3.2.x/install/ does not exist");
  });

  test("is told a condition that covers its anchor too", async () => {
    const [{ code, hint }] = await brokenIn({
      ...siteWithInstallIn(RELEASES.slice(2), { "content/_src/widget/start.md": "[a](install.md#docker)" }),
      "content/_src/widget/install.md": lines("{% if_version gte:3.10.x %}", "## Docker", "{% endif_version %}"),
    });
    expect(code).toBe("broken-link");
    expect(/\{%.*?%\}/.exec(hint)[0]).toBe("{% if_version gte:3.10.x %}");
  });
});

test("a wrong or missing product or release gets the page that was meant", async () => {
  const links = ["/wigdet/1.0/a/", "/widget/1.0.x/a/", "/a/"];
  const found = await brokenIn({
    ...nav("1.0", "/a/"),
    "content/_src/widget/a.md": lines(...links.map((url) => `[a](${url})`)),
  });
  expect(found.map(({ hint }) => hint)).toEqual(links.map(() => "Did you mean /widget/1.0/a/?"));
});

test("each kind of mistake has its own words", async () => {
  const cases = [
    ["[a](/instal/)", "/instal/ does not exist", "Did you mean /install/?"],
    ["[a](/old/place/install/)", "does not exist", "Did you mean /install/?"],
    ["[a](/install/#dokcer)", "/install/ has no #dokcer", "Did you mean #docker?"],
    ["[a](#docker)", "/ has no #docker", "Did you mean /install/#docker?"],
    ["[a](/Install/)", "letter case", "Did you mean /install/?"],
    ["[a](/install/#Docker)", "letter case", "Did you mean #docker?"],
    ["[a](https://docs.example.com/install/)", "missing the base URL /repo", "Did you mean /repo/install/?"],
    ["[a](../install/)", "missing the base URL /repo", "Did you mean /repo/install/?"],
    ["{% raw %}[a](/{{page.release}}/){% endraw %}", "left unrendered: {{page.release}}", "Liquid did not run"],
    ["[a]({docs-url}/x/)", "left unrendered: {docs-url}", "Define the attribute docs-url"],
    ["[a](/soon/)", "does not exist", "content/soon.md is a draft"],
    ["[a](www.example.org/a)", "does not exist", "Did you mean https://www.example.org/a?"],
    ["[a](me@example.org)", "does not exist", "Did you mean mailto:me@example.org?"],
    ["![a](/pictures/cat.png)", "does not exist", "content/pictures/cat.png"],
  ];
  const found = await brokenIn({
    "_data/site.yml": lines("url: https://docs.example.com", "baseurl: /repo"),
    "content/index.md": lines(...cases.map(([link]) => link)),
    "content/install.md": "## Docker",
    "content/soon.md": lines("---", "draft: true", "---"),
  });
  expect(found).toMatchObject(
    cases.map(([, message, hint], at) => ({
      line: at + 1,
      message: expect.stringContaining(message),
      hint: expect.stringContaining(hint),
    })),
  );
});

describe("the web's rules", () => {
  const files = {
    "_data/site.yml": lines("url: https://docs.example.com", "baseurl: /repo"),
    "content/café au lait.md": lines(
      "## Größe",
      "## 日本語",
      '<a name="old"></a><p id="a%20b"></p><p name="not-an-anchor"></p>',
    ),
    "content/moved.md": lines("---", "redirect_from: /was/", "---", "## Here"),
    "content/jump.html": '<meta http-equiv="refresh" content="0; url=/repo/moved/#here">',
    "content/pic.png": "png",
    "content/guide.pdf": "pdf",
  };
  const checked = (...links) => brokenIn({ ...files, "content/index.md": lines(...links) });

  test("let good links pass", async () => {
    const page = "/caf%C3%A9%20au%20lait";
    const hrefs = [
      ...["/", "", "/index.html", "/?q=1#größe", "/#gr%C3%B6%C3%9Fe", "#日本語", "/#old", "/#a%20b"].map(
        (rest) => page + rest,
      ),
      ...[
        "#",
        "#top",
        "#TOP",
        "?page=2",
        "./",
        "moved/../moved/#here",
        "/moved/#:~:text=any",
        "/moved/#here:~:text=any",
      ],
      ...["/was/", "/was#here", "/jump.html#anything", "/guide.pdf#page=2", "/repo", "/pic.png?v=2"],
      ...[
        "mailto:a@example.org",
        "tel:+123",
        "data:text/plain,x",
        "ftp://example.org/x",
        "//example.org/x",
        "https://example.org/x",
      ],
      ...[
        "https://docs.example.com/repo/moved/#here",
        "https://docs.example.com/another-site/",
        "https://docs.example.com/",
      ],
    ];
    expect(
      await checked(
        ...hrefs.map((href) => `<a href="${href}">x</a>`),
        '<img alt="" srcset="/pic.png 1x, /pic.png 2x">',
      ),
    ).toEqual([]);
  });

  test("catch bad ones", async () => {
    const links = [
      "[a](/was/#gone)",
      "[a](/caf%C3%A9%20au%20lait/#not-an-anchor)",
      "[a](https://docs.example.com/repo/gone/)",
      "<http://docs.example.com/repo/moved/#gone>",
      '<img alt="" src="/pic.png" srcset="/pic.png 1x, /gone.png 2x">',
      '<video src="/pic.png" poster="/gone.jpg"></video>',
      "[a](/pic.png/)",
      '<a href="/100%/">a</a>',
      "[a](/..%2F..%2F_data/site.yml)",
      `[a](/${"long".repeat(5000)}/)`,
    ];
    const found = await checked(...links);
    expect(found.map(({ line }) => line)).toEqual(links.map((_, at) => at + 1));
    expect(found[0].message).toBe("/was/ redirects to /moved/, which has no #gone");
  });

  test("follow <base>", async () => {
    const page = lines(
      '<base href="/repo/moved/">',
      '<a href="#here">a</a>',
      '<a href="../was/">b</a>',
      '<a href="was/">c</a>',
    );
    expect(await brokenIn({ ...files, "content/based.html": `---\nlayout: none\n---\n${page}` })).toMatchObject([
      { file: "content/based.html", line: 7 },
    ]);
  });
});

test("a refresh that leads nowhere is one cause, whatever links to its page", async () => {
  const broken = await brokenIn({
    "content/index.md": "[Old](/old/)",
    "content/old.md": lines("# Old", "", '<meta http-equiv="refresh" content="5; url=/gone/">'),
  });
  expect(at(broken)).toEqual(["content/old.md:3"]);
});

test("a slash after a file's name is not taken for another letter case", async () => {
  const [broken] = await brokenIn({ "content/index.md": "[Manual](/a.pdf/)", "content/a.pdf": "" });
  expect([broken.message, broken.hint]).toEqual(["/a.pdf/ does not exist", "Did you mean /a.pdf?"]);
});
