import { chmodSync, readFileSync } from "node:fs";
import { importMarkdown } from "stemma-docs";
import { expect, test } from "vitest";
import { COMMAND, listFiles, run } from "../support/site.js";
import { edited, makeManual } from "./review.js";

const CACHE = "[#cache]\n= The cache\n\nClear the cache weekly, or when the disk is full.\n\nIt holds pages.\n";
const FILES = {
  "docs/index.adoc": "= Manual\n\ninclude::cache.adoc[leveloffset=+1]\n\ninclude::logs.adoc[leveloffset=+1]\n",
  "docs/cache.adoc": CACHE,
  "docs/logs.adoc": "[#logs]\n= The logs\n\nRead the logs each morning.\n",
};
const DAILY = ["weekly", "daily"];

function repository(files = {}) {
  const manual = makeManual({ ...FILES, ...files }).commit();
  const settings = { "user.name": "Writer", "user.email": "writer@example.com", "commit.gpgSign": "false" };
  for (const setting of Object.entries(settings)) manual.git("config", ...setting);
  return {
    ...manual,
    send: async (...edits) => manual.write({ "review.md": edited(await manual.export("docs/index.adoc"), ...edits) }),
    toBranch: (options) =>
      importMarkdown({ file: manual.path("review.md"), into: manual.path("docs"), branch: "review", ...options }),
    changes: () => manual.git("diff", "--numstat", "--summary", "HEAD", "review"),
    branches: () => manual.git("for-each-ref", "--format=%(refname:short)", "refs/heads").split("\n"),
    state: () =>
      listFiles(manual.root)
        .filter((file) => !/^\.git\/(objects|refs|logs)\//.test(file))
        .map((file) => [file, readFileSync(manual.path(file), "latin1")]),
  };
}
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test("the command makes one commit, prints a merge request, and changes no file", async () => {
  const manual = repository();
  await manual.send(DAILY, ["morning.", "morning.\n\n<!-- Ask @ops -->\n\n## Backups\n\nCopy the folder."]);
  manual.write({ "staged.txt": "new" });
  manual.git("add", "staged.txt");
  const before = manual.state();
  const { status, stdout } = await manual.stemma("import", "review.md", "--into", "docs", "--branch", "review");
  expect([status, manual.state()]).toEqual([0, before]);
  expect(manual.git("rev-parse", "review^")).toBe(manual.git("rev-parse", "HEAD"));
  expect(manual.git("diff", "--name-status", "HEAD", "review")).toBe(
    "A\tdocs/backups.adoc\nM\tdocs/cache.adoc\nM\tdocs/index.adoc",
  );
  expect(stdout).toContain("- `docs/backups.adoc` (new)\n- `docs/cache.adoc` (1 edit)\n");
  expect(stdout).toContain("- [ ] `docs/logs.adoc:2`: It is a comment.\n  - The reviewer wrote `Ask @ops`");
  expect(manual.git("log", "-1", "--format=%an: %B", "review")).toBe(`Writer: ${stdout.trim()}`);
});

test.each([
  ["before the export", true],
  ["after it", false],
])("uncommitted work from %s stays out of the branch", async (_, early) => {
  const manual = repository();
  const work = { "docs/cache.adoc": CACHE.replace("is full", "is nearly full").replace("pages", "secrets") };
  if (early) manual.write(work);
  await manual.send(DAILY);
  manual.write(work);
  expect(codesOf(await manual.toBranch())).toEqual(["uncommitted-module"]);
  expect(manual.git("show", "review:docs/cache.adoc")).toBe(CACHE.replace(...DAILY).trim());
  expect(manual.read("docs/cache.adoc")).toBe(work["docs/cache.adoc"]);
});

test("a module that is deleted but still committed is edited, and one that was never committed is not", async () => {
  const manual = repository();
  manual.write({
    "docs/index.adoc": `${FILES["docs/index.adoc"]}\ninclude::draft.adoc[leveloffset=+1]\n`,
    "docs/draft.adoc": "[#draft]\n= A draft\n\nNot ready yet.\n",
  });
  await manual.send(DAILY, ["ready", "done"]);
  manual.write({ "docs/cache.adoc": null });
  const { mergeRequest } = await manual.toBranch();
  expect(manual.changes()).toBe("1\t1\tdocs/cache.adoc");
  expect(mergeRequest.body).toContain("`docs/draft.adoc:4`: Its module is not committed yet");
});

test("the reviewer's file is read as it is now, though git has it too", async () => {
  const manual = repository();
  await manual.send();
  manual.git("add", "review.md");
  manual.git("commit", "-m", "Send");
  manual.write({ "review.md": manual.read("review.md").replace(...DAILY) });
  await manual.toBranch();
  expect(manual.changes()).toBe("1\t1\tdocs/cache.adoc");
});

test("modes and committed line ends stay, whatever the work tree has", async () => {
  const manual = repository({ "docs/logs.adoc": FILES["docs/logs.adoc"].replaceAll("\n", "\r\n") });
  chmodSync(manual.path("docs/cache.adoc"), 0o755);
  manual.git("commit", "--allow-empty", "-am", "Mode");
  manual.git("config", "core.autocrlf", "true");
  manual.write({ "docs/cache.adoc": null });
  manual.git("checkout", "docs/cache.adoc");
  await manual.send(DAILY, ["morning", "evening"]);
  expect(codesOf(await manual.toBranch())).toEqual([]);
  expect(manual.changes()).toBe("1\t1\tdocs/cache.adoc\n1\t1\tdocs/logs.adoc");
});

test("a module that git stores through a filter goes through it", async () => {
  const manual = repository({ ".gitattributes": "cache.adoc filter=turn\n" });
  for (const way of ["clean", "smudge"]) manual.git("config", `filter.turn.${way}`, "tr a-z n-za-m");
  manual.git("add", "--renormalize", "docs");
  manual.git("commit", "-m", "Turn");
  await manual.send(DAILY);
  await manual.toBranch();
  expect(manual.git("show", "review:docs/cache.adoc")).toContain("qnvyl");
});

test("a dry run, and a file with no edits, make no branch", async () => {
  const manual = repository();
  const before = manual.branches();
  await manual.send();
  expect(await manual.toBranch()).toMatchObject({ branch: { commit: null }, diagnostics: [] });
  await manual.send(DAILY);
  const args = "import review.md --into docs --branch review --dry-run --format json".split(" ");
  expect(JSON.parse((await manual.stemma(...args)).stdout)).toMatchObject({
    branch: { name: "review", commit: null },
    files: ["docs/cache.adoc"],
    diff: expect.stringContaining("+Clear the cache daily"),
    merge_request: { title: "Import the reviewer's edits from review.md" },
  });
  expect(manual.branches()).toEqual(before);
});

test("a name that is taken or bad is refused", async () => {
  const manual = repository();
  await manual.send(DAILY);
  manual.git("branch", "review/one");
  for (const branch of ["review/one", "review", "review/one/more"])
    expect(codesOf(await manual.toBranch({ branch }))).toEqual(["branch-exists"]);
  for (const branch of ["", "two words", "-f", "a..b", "@{-1}", "HEAD"])
    await expect(manual.toBranch({ branch })).rejects.toThrow("name of a branch");
  expect(manual.branches()).toHaveLength(2);
});

test("no repository, no commit and no identity each get a hint", async () => {
  const manual = makeManual(FILES);
  manual.write({ "review.md": edited(await manual.export("docs/index.adoc"), DAILY) });
  const args = [COMMAND, ..."import review.md --into docs --branch review".split(" ")];
  const said = async () => (await run(process.execPath, args, { cwd: manual.root })).stderr;
  expect(await said()).toContain("needs the modules in a git repository");
  manual.git("init");
  expect(await said()).toContain("has no commit");
  manual.commit().git("config", "user.name", "");
  expect(await said()).toContain("git config user.name");
  expect(manual.git("branch", "--list", "review")).toBe("");
});
