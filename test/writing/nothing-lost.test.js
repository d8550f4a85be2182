import { linkSync, lstatSync, readFileSync, readlinkSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import * as stemma from "stemma-docs";
import { expect, test } from "vitest";
import { releases } from "../support/fixtures.js";
import { listFiles, makeSite, PROJECT } from "../support/site.js";

const BLOCK = "<!-- tag::universal-a[] -->\nShared.\n<!-- end::universal-a[] -->\n";
const FILES = {
  ...releases(["1", "2"], ["{text: A, url: /a/}"]),
  "_data/site.yml": "title: Mine\n",
  "content/index.md": "# Home\n\n[Gone](/gone/)\n",
  "content/faq.md": "---\ntitle: Questions\n---\nA week of work.\n",
  "content/_src/widget/a.md": "Release {{ page.release }} ![Map](map.png)\n",
  "content/_src/widget/map.png": "map",
  "manual/index.adoc": "= kettle(1)\n\n== Name\n\nkettle - boils water\n",
  "review.md": "# kettle(1)\n\n## Name\n\nkettle - boils water\n",
  "notes.liquid": "Notes {{ vars.n }}\n{% include_relative intro.md %}\n",
  "intro.md": "Written by hand.\n",
  "prime.md": BLOCK,
  "README.md": `Above.\n${BLOCK.replace("end::", "end:").replace("Shared", "Old")}Mine.\n\`\`\`\n${BLOCK.split("\n")[2]}\n\`\`\`\n`,
  "package.json": '{"name": "mine"}\n',
  "www/.stemma": "<<<<<<< HEAD\n",
  "www/index.html": "<p>By hand</p>",
};
const LINKS = { "to-faq.md": "content/faq.md", "to-www": "www", "to-nothing": "absent" };
const FREE = [
  "out",
  "out/a.md",
  "out/faq/index.html",
  "out/index.html",
  "new.md",
  "new.json",
  "_site",
  "_site/index.md",
];
const PATHS = [...Object.keys(FILES), ...Object.keys(LINKS), "hard.md", "to-www/index.html", ".", "www", "content"];

/** Each command that writes, with `at` as the path that it is given. */
const COMMANDS = {
  build: (site, at) => site.build({ output: at }),
  "build --only": (site, at) => site.build({ output: at, only: ["widget/1"] }),
  "export a release": ({ root }, at, n) =>
    stemma.exportDocs({ site: root, format: "markdown", what: `widget/${(n % 2) + 1}`, output: at }),
  "export a page": ({ root }, at) =>
    stemma.exportDocs({ site: root, format: "markdown", what: "content/_src/widget/a.md", output: at }),
  "export a manual": ({ root }, at, n) =>
    stemma.exportDocs({ site: root, format: n % 2 ? "man" : "docbook", what: "manual/index.adoc", output: at }),
  render: ({ root }, at, n) => stemma.render({ site: root, template: "notes.liquid", vars: { n: `${n}` }, output: at }),
  sync: ({ root }, at, n) => stemma.sync({ site: root, prime: "prime.md", targets: [at], init: n % 2 === 0 }),
  import: ({ root }, at) =>
    stemma.importMarkdown({ site: root, file: "review.md", into: "manual", apply: true, manifest: at }),
  diff: (site, at) => site.stemma("diff", "widget", "1", "2", "--output", at),
  baseline: ({ root }, at) => stemma.check({ site: root, output: at, writeBaseline: true }),
  init: (_, at) => stemma.init({ site: at }),
  "new page": ({ root }, _, n) => stemma.newPage({ site: root, page: n % 2 ? "widget/a" : `widget/page${n}` }),
  "new release": ({ root }, _, n) => stemma.newRelease({ site: root, product: "widget", release: `${n}` }),
};

function stateOf(site, file) {
  const stats = lstatSync(site.path(file), { throwIfNoEntry: false });
  return stats?.isSymbolicLink() ? `-> ${readlinkSync(site.path(file))}` : stats?.isFile() && site.read(file);
}

/** `new` adds to a nav file, and takes nothing from it. */
function holdsAllOf(text, before) {
  let at = 0;
  for (const character of text) if (character === before[at]) at++;
  return at === before.length;
}

test("no writing command, at any path, loses a byte that Stemma did not make", async () => {
  const step = fc.record({
    command: fc.constantFrom(...Object.keys(COMMANDS), "add", "add", "edit", "edit"),
    at: fc.oneof(fc.constantFrom(...PATHS), fc.constantFrom(...FREE)),
    n: fc.nat(9),
  });
  const everyCommand = (at) => Object.keys(COMMANDS).map((command, n) => ({ command, at, n }));
  const examples = ["content/faq.md", "README.md", "package.json", "to-www", "out"].map((at) => [everyCommand(at)]);
  const property = fc.asyncProperty(fc.array(step, { minLength: 14, maxLength: 14 }), async (steps) => {
    const site = makeSite(FILES);
    for (const [link, target] of Object.entries(LINKS)) symlinkSync(site.path(target), site.path(link));
    linkSync(site.path("intro.md"), site.path("hard.md"));
    const mine = new Map(
      [...Object.keys({ ...FILES, ...LINKS }), "hard.md"].map((file) => [file, stateOf(site, file)]),
    );
    for (const { command, at, n } of steps) {
      try {
        if (command in COMMANDS) await COMMANDS[command](site, site.path(at), n);
        else if (FREE.includes(at)) {
          const present = stateOf(site, at);
          // A build mends its own pages, so an edit to one of those is not the user's to keep.
          const isBuilt = /^(_site|out)\//.test(at) && /"files"/.test(stateOf(site, `${at.split("/")[0]}/.stemma`));
          if (command === "add" ? !present : present && !isBuilt)
            mine.set(at, stateOf(site.write({ [at]: `${present || ""}My own line ${n}.\n` }), at));
        }
      } catch (thrown) {
        if (!(thrown instanceof stemma.UsageError || thrown.diagnostic || thrown.syscall)) throw thrown;
      }
      for (const [file, before] of mine) {
        const now = stateOf(site, file);
        if (file.startsWith("nav/") && command.startsWith("new") && holdsAllOf(now, before)) mine.set(file, now);
        else expect(now, `${command} at ${at} changed ${file}`).toBe(before);
      }
    }
  });
  await fc.assert(property, { seed: 13, numRuns: 20, examples, endOnFailure: true });
});

/** These write only under `.cache/` or the temporary folder. */
const WORK_FILES =
  /^src\/(pipeline\/(cache|lock|stage|work-folder)|files\/work-folder|serve\/workspace|review\/branch|sources\/mounts\/clone|eleventy\/(images|start))\.ts$/;
const READS =
  /^(type |constants$|(access|exists|l?stat|read\w*|realpath|opendir|watch|close|fstat)(Sync)?$|createReadStream$)/;

test("only the writing module changes a user's folders", () => {
  const offenders = ["src", "api", "cli", "plugins"]
    .flatMap((folder) => listFiles(`${PROJECT}/${folder}`).map((file) => `${folder}/${file}`))
    .filter((file) => !file.startsWith("src/files/writing/") && !WORK_FILES.test(file))
    .flatMap((file) => {
      const text = readFileSync(`${PROJECT}/${file}`, "utf8");
      const imports = [
        ...text.matchAll(/import (\{[^}]*\}|[\w* ]+) from "(?:node:)?fs(?:\/promises)?"|(import\("node:fs)/g),
      ];
      const names = imports.flatMap(([all, named]) => named?.replace(/[{}]/g, "").split(",") ?? all);
      const reads = (name) => READS.test(name) || (name === "openSync" && !/openSync\((?!\w+, "r"\))/.test(text));
      return names.flatMap((name) => (name.trim() && !reads(name.trim()) ? `${file}: ${name.trim()}` : []));
    });
  expect(offenders).toEqual([]);
});
