import { expect, test } from "vitest";
import { makeSite, PROJECT, run } from "../support/site.js";

test("one Markdown file is a site", async () => {
  const site = makeSite({ "content/index.md": "# Hello\n\nWorld.\n" });
  const { status, stderr } = await site.stemma("build", "--strict");
  expect(stderr).toMatch(/Built 1 page from 1 source in [\d.]+ s: 0 errors, 0 warnings\n$/);
  expect(status).toBe(0);
  expect(site.article("/")).toContain("<p>World.</p>");
  expect((await site.build()).diagnostics).toEqual([]);
});

test("warnings pass unless --strict, and JSON is all that standard output holds", async () => {
  const site = makeSite({ "content/index.md": "{{ nope }}" });
  const { status, stdout } = await site.stemma("build", "--format", "json");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { pages: 1, diagnostics: [{ code: "undefined-variable", pages: ["/"] }] },
  ]);
  const strict = await site.stemma("build", "--strict", "--quiet");
  expect(strict.status).toBe(1);
  expect(strict.stderr).toMatch(
    /^content\/index.md:1: warning: nope is undefined \[undefined-variable\]\n {2}1 \| \{\{ nope \}\}\n/,
  );
  expect(strict.stderr).not.toContain("Built");
});

test.each([
  [["biuld"], "Did you mean build?"],
  [["build", "--strcit"], "Did you mean --strict?"],
  [["build", "--format", "xml"], "text, json, github"],
  [["build", "--site", "nowhere"], "is not a folder"],
  [["build"], "stemma init"],
])("stemma %s is a wrong call", async (args, advice) => {
  expect(await makeSite().stemma(...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(advice),
  });
});

test("Node accepts the code that was compiled for the command", async () => {
  const check = 'console.log((await import("./dist/cli/bundle.js")).script.cachedDataRejected)';
  const { stdout } = await run(process.execPath, ["--input-type=module", "--eval", check], { cwd: PROJECT });
  expect(stdout.trim()).toBe("false");
});

test("--version prints the version, and each command's help has an example", async () => {
  const site = makeSite();
  expect((await site.stemma("--version")).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  const commands = [...(await site.stemma("--help")).stdout.split("Commands:")[1].matchAll(/^ {2}(?!help)(\w+)/gm)].map(
    ([, name]) => name,
  );
  expect(commands).toContain("build");
  for (const name of commands)
    expect((await site.stemma(name, "--help")).stdout).toMatch(new RegExp(`Examples?:\\n {2}stemma ${name}`));
});
