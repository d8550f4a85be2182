import fc from "fast-check";
import { expect, test } from "vitest";
import { makeManual } from "./review.js";

// Every word occurs once, so counting words tells what was lost, doubled or published.

const SECTIONS = 3;
const edit = fc.record({
  kind: fc.constantFrom("replace", "insert", "cut", "add", "delete", "move", "split", "join", "section"),
  block: fc.nat(11),
  word: fc.nat(5),
  to: fc.nat(11),
});
const edits = fc.array(edit, { minLength: 1, maxLength: 3 });

function wordMaker(prefix) {
  let count = 0;
  return (length) =>
    Array.from({ length }, () => prefix + String(count++).replace(/\d/g, (digit) => "abcdefghij"[digit]));
}

/** Edits a list of blocks, each `{ words }` or `{ heading }`. New words in a restricted block are restricted too. */
function applyEdits(original, changes, prefix) {
  const blocks = structuredClone(original);
  const [open, secret] = [wordMaker(prefix), wordMaker(`${prefix}secret`)];
  for (const { kind, block, word, to } of changes) {
    const paragraphs = blocks.filter(({ words }) => words);
    const one = paragraphs[block % paragraphs.length];
    const [index, at, fresh] = [blocks.indexOf(one), word % one.words.length, one.isSecret ? secret : open];
    const next = blocks[index + 1];
    if (kind === "replace") one.words.splice(at, 1, ...fresh(1));
    else if (kind === "insert") one.words.splice(at, 0, ...fresh(2));
    else if (kind === "cut" && one.words.length > 1) one.words.splice(at, 1);
    else if (kind === "add") blocks.splice(index + 1, 0, { ...one, words: fresh(5) });
    else if (kind === "delete") blocks.splice(index, 1);
    else if (kind === "move") blocks.splice(1 + (to % (blocks.length - 1)), 0, ...blocks.splice(index, 1));
    else if (kind === "join" && next?.words && (prefix === "r" || next.isSecret === one.isSecret))
      one.words.push(...blocks.splice(index + 1, 1)[0].words);
    else if (/split|section/.test(kind) && at > 0) {
      const heading = kind === "section" ? [{ heading: open(1)[0] }] : [];
      blocks.splice(index + 1, 0, ...heading, { ...one, words: one.words.splice(at) });
    }
  }
  return blocks;
}

const asAsciidoc = ({ heading, words, isSecret }) => {
  if (heading) return `[#${heading}]\n== ${heading}`;
  return isSecret ? `ifdef::audience-staff[]\n${words.join(" ")}.\nendif::[]` : `${words.join(" ")}.`;
};
const manualOf = (blocks) => ({ "index.adoc": `= Manual\n\n${blocks.map(asAsciidoc).join("\n\n")}\n` });
const wordsOf = (blocks) => blocks.flatMap(({ heading, words }) => words ?? heading);

function markdownOf(blocks, isConverted) {
  const headingOf = (heading) => {
    if (!heading.startsWith("o")) return `## ${heading}`;
    return isConverted ? `\\## ${heading}` : `<a id="${heading}"></a>\n## ${heading}`;
  };
  const texts = blocks.map(({ heading, words }) => (heading ? headingOf(heading) : `${words.join(" ")}.`));
  return `# Manual\n\n${texts.join("\n\n")}\n`;
}

test("edits by a writer and a reviewer lose nothing, double nothing and publish nothing restricted", async () => {
  const property = fc.asyncProperty(
    edits,
    edits,
    fc.boolean(),
    fc.nat(17),
    async (writers, reviewers, isConverted, hidden) => {
      const [open, secret] = [wordMaker("o"), wordMaker("osecret")];
      const paragraphOf = (at) => ({ words: (at === hidden ? secret : open)(6), isSecret: at === hidden });
      const original = Array.from({ length: SECTIONS }, (_, at) => [
        { heading: open(1)[0] },
        ...[0, 1, 2].map((offset) => paragraphOf(at * 3 + offset)),
      ]).flat();
      const [written, reviewed] = [applyEdits(original, writers, "w"), applyEdits(original, reviewers, "r")];
      const manual = makeManual(manualOf(original));
      await manual.export("index.adoc", { audiences: ["staff"] });
      manual.write(manualOf(written));
      const { diagnostics, sections } = await manual.import(markdownOf(reviewed, isConverted));

      const text = Object.values(manual.sources()).join("\n");
      const result = text.replace(/^(\[|include::).*/gm, "").match(/\w+/g);
      const [was, now, wanted] = [original, written, reviewed].map(wordsOf);
      const listed = JSON.stringify(sections.map((one) => (one.status === "skipped" ? one.markdown : one.unplaced)));
      for (const word of new Set([...was, ...now, ...wanted])) {
        const count = result.filter((one) => one === word).length;
        const [isOld, isWritten, isWanted] = [was, now, wanted].map((words) => words.includes(word));
        if (isWritten && (isWanted || !isOld)) expect(count, `${word} stays in ${text}`).toBe(1);
        else if (isOld && !isWritten) expect(count, `${word} stays out of ${text}`).toBe(0);
        else if (count !== Number(isWanted))
          expect([count < 2, listed.includes(word)], `${word} is listed for ${text}`).toEqual([true, true]);
      }
      expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      expect(text.replace(/^ifdef::audience-staff\[\]$.*?^endif::\[\]$/gms, "")).not.toMatch(/secret/);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 13), numRuns: Number(process.env.RUNS ?? 40) });
});
