import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { releases } from "../support/fixtures.js";
import { COMMAND, listFiles, makeSite, run } from "../support/site.js";
import { snapshotOf } from "../support/snapshot.js";

const BUILD = [COMMAND, "build", "--no-search", "--no-check"];
const NAMES = Array.from({ length: 60 }, (_, at) => `p${at}`);

/** Enough pages for a build to use a second thread. */
function largeSite(word) {
  return {
    ...releases(
      ["1", "2", "3", "4"],
      NAMES.map((name) => `{text: ${name}, url: /${name}/}`),
    ),
    ...Object.fromEntries(
      NAMES.map((name) => [`content/_src/widget/${name}.md`, `${name} {{ page.release }} {% include word.md %}`]),
    ),
    "_includes/word.md": word,
  };
}

async function cleanSnapshot(files) {
  const site = makeSite(files);
  await site.build();
  return snapshotOf(site.output);
}

test("a build that is killed at any moment leaves whole files, and the next build is correct", async () => {
  const versions = [await cleanSnapshot(largeSite("zero")), await cleanSnapshot(largeSite("one"))];
  const site = makeSite(largeSite("zero"));
  const start = performance.now();
  await run(process.execPath, BUILD, { cwd: site.root });
  const duration = performance.now() - start;

  // Most of the writing comes late in a build.
  for (const [turn, percent] of fc.sample(fc.integer({ min: 40, max: 100 }), { seed: 9, numRuns: 6 }).entries()) {
    const wanted = (turn + 1) % 2;
    site.write({ "_includes/word.md": ["zero", "one"][wanted] });
    const build = spawn(process.execPath, BUILD, { cwd: site.root, stdio: "ignore" });
    const exited = once(build, "exit");
    await sleep((duration * percent) / 100);
    build.kill("SIGKILL");
    await exited;
    const broken = Object.entries(snapshotOf(site.output)).filter(
      ([file, digest]) => !versions.some((version) => version[file] === digest),
    );
    expect(broken).toEqual([]);
    await site.build();
    expect(snapshotOf(site.output)).toEqual(versions[wanted]);
  }
});

test.skipIf(process.platform === "win32")(
  "a build that cannot write leaves the last output, and says why",
  async () => {
    const site = makeSite({ "content/index.md": "Old", "content/a.md": "Old" });
    await site.build();
    const before = snapshotOf(site.output);
    site.write({ "content/a.md": "New", "content/index.md": "word ".repeat(100_000) });
    // A limit on the size of a file fails a write part-way, as a full disk does.
    const { status, stderr } = await run(
      "sh",
      ["-c", 'trap "" XFSZ; ulimit -f 200; exec "$@"', "sh", process.execPath, ...BUILD],
      { cwd: site.root },
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: EFBIG.*\[system-error\]/m)]);
    expect(snapshotOf(site.output)).toEqual(before);
    await site.build();
    expect(site.article("/a/")).toContain("New");
  },
);

test("a build that fails to render leaves the last output", async () => {
  const site = makeSite({ "content/index.md": "Old", "content/a.md": "Old" });
  await site.build();
  const before = snapshotOf(site.output);
  site.write({ "content/a.md": "New", "content/index.md": "{% nope %}" });
  expect((await site.build()).written).toBe(false);
  expect(snapshotOf(site.output)).toEqual(before);
});

test("builds at once take turns", async () => {
  const site = makeSite(largeSite("word"));
  const results = await Promise.all([1, 2, 3].map(() => run(process.execPath, BUILD, { cwd: site.root })));
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(snapshotOf(site.output)).toEqual(await cleanSnapshot(largeSite("word")));
});

test("the same sources give the same bytes in any time zone, locale and folder", async () => {
  const files = {
    ...releases(["1"], ["{text: A, url: /a/}"]),
    "_data/site.yml": "url: https://example.com",
    "_data/versions.yml": "- {edition: widget, release: 1, endOfLifeDate: 2031-01-01}",
    "content/_src/widget/a.md":
      "{{ 'now' | date: '%A %B %d %H' }} {{ site.time | date_to_string }} {{ '2031-02-03 23:30' | date: '%d %H' }} {{ 'March 3, 2031' | date: '%d' }}",
    "content/İ.adoc": "= I\n\n{localdatetime} {docdate}",
    ...Object.fromEntries(["z", "ä", "a", "I"].map((name) => [`content/${name}.md`, name])),
  };
  const builds = [];
  for (const [TZ, LC_ALL] of [
    ["Pacific/Kiritimati", "sv_SE.UTF-8"],
    ["America/Los_Angeles", "tr_TR.UTF-8"],
  ]) {
    const site = makeSite(files);
    await run(process.execPath, [COMMAND, "build"], {
      cwd: site.root,
      env: { TZ, LC_ALL, SOURCE_DATE_EPOCH: "1924990200" },
    });
    expect(site.article("/widget/1/a/")).toContain("Tuesday December 31 23 31 Dec 2030 03 23 03");
    builds.push(snapshotOf(site.output));
  }
  expect(builds[0]).toEqual(builds[1]);
});

test.each([".", "..", "content", "content/out", "_data", "nav/out", "notes", "notes/a.txt", "link"])(
  "--output %s is refused",
  async (output) => {
    const site = makeSite({ "content/index.md": "", "notes/a.txt": "Mine" });
    symlinkSync(site.path("content"), site.path("link"));
    const before = listFiles(site.root);
    const { status, stderr } = await site.stemma("build", "--output", output);
    expect([status, stderr]).toEqual([2, expect.stringContaining("will not build into")]);
    expect(listFiles(site.root)).toEqual(before);
  },
);

test("an output folder keeps its .git", async () => {
  const site = makeSite({ "content/index.md": "", "_site/.git/HEAD": "ref" });
  await site.build();
  await site.build();
  expect(existsSync(site.path("_site/.git/HEAD"))).toBe(true);
});
