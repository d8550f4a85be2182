// Random edit histories of a page, which can be written in either markup.
import fc from "fast-check";

const WORDS = [
  "Load the shelves from the back.",
  "Glaze needs *two* coats.",
  "Download kiln-RELEASE.zip first.",
  "It has needed TLS 1.0 since 2.0.",
  "Set `{{ cone }}` or {% raw %} here.",
  "A price of $& and 50% {off}.",
  "Café tiles crack at 600 °C.",
  "See the log,\nand then the chart.",
  "Wait.",
  "{% if_version gte:7.7 %}",
];

const line = fc.tuple(fc.constantFrom(...WORDS), fc.nat(3)).map(([words, n]) => (n ? `${words} (${n})` : words));
const block = fc.record({
  kind: fc.constantFrom(
    "paragraph",
    "paragraph",
    "heading",
    "bullets",
    "steps",
    "table",
    "code",
    "note",
    "step with code",
  ),
  lines: fc.array(line, { minLength: 1, maxLength: 4 }),
});
const edit = fc.record({
  kind: fc.constantFrom("add", "drop", "move", "add line", "drop line", "reword", "retitle", "revert"),
  at: fc.nat(20),
  to: fc.nat(20),
  block,
  line,
});

const EDITS = {
  add: ({ blocks }, { at, block }) => blocks.splice(at % (blocks.length + 1), 0, structuredClone(block)),
  drop: ({ blocks }, { at }) => blocks.length > 1 && blocks.splice(at % blocks.length, 1),
  move: ({ blocks }, { at, to }) => blocks.splice(to % blocks.length, 0, ...blocks.splice(at % blocks.length, 1)),
  "add line": (_, { to, line }, lines) => lines.splice(to % (lines.length + 1), 0, line),
  "drop line": (_, { to }, lines) => lines.length > 1 && lines.splice(to % lines.length, 1),
  reword: (_, { to, line }, lines) => lines.splice(to % lines.length, 1, line),
  retitle: (page, { to }) => Object.assign(page, { title: ["Firing", "Firing in RELEASE", "Firing: basics"][to % 3] }),
  revert: (page, _, __, first) => Object.assign(page, structuredClone(first)),
};

/** The page in each of some releases. */
export function history(releases) {
  const steps = fc.array(fc.array(edit, { maxLength: 3 }), { minLength: releases - 1, maxLength: releases - 1 });
  return fc.tuple(fc.array(block, { minLength: 4, maxLength: 7 }), steps).map(([blocks, edits]) => {
    const pages = [{ title: "Firing", blocks }];
    for (const own of edits) {
      const page = structuredClone(pages.at(-1));
      for (const one of own) EDITS[one.kind](page, one, page.blocks[one.at % page.blocks.length].lines, pages[0]);
      pages.push(page);
    }
    return pages;
  });
}

const each = (lines, write) => lines.map((text, at) => write(text.replace("\n", " "), at)).join("\n");

const MARKUPS = {
  md: {
    title: (title) => `---\ntitle: "${title}"\n---`,
    paragraph: (lines) => lines.join("\n"),
    heading: ([first]) => each([first], (text) => `## ${text}`),
    bullets: (lines) => lines.map((text) => `- ${text.replace("\n", "\n  ")}`).join("\n"),
    steps: (lines) => each(lines, (text, at) => `${at + 1}. ${text}`),
    table: (lines) => `| Tip | Length |\n|---|---|\n${each(lines, (text) => `| ${text} | ${text.length} |`)}`,
    code: (lines) => `\`\`\`\n${lines.join("\n").replaceAll(" (3)", "\n")}\n\`\`\``,
    note: (lines) => each(lines, (text) => `> ${text}`).replaceAll(" (3)\n", "\n>\n"),
    "step with code": (lines) => `1. Run this:\n\n   \`\`\`\n${each(lines, (text) => `   ${text}`)}\n   \`\`\``,
  },
  adoc: {
    title: (title) => `= ${title}`,
    paragraph: (lines) => lines.join("\n"),
    heading: ([first]) => each([first], (text) => `== ${text}`),
    bullets: (lines) => lines.map((text) => `* ${text}`).join("\n"),
    steps: (lines) => each(lines, (text) => `. ${text}`),
    table: (lines) => `|===\n|Tip |Length\n\n${each(lines, (text) => `|${text} |${text.length}`)}\n|===`,
    code: (lines) => `[source]\n----\n${lines.join("\n").replaceAll(" (3)", "\n")}\n----`,
    note: (lines) => `[NOTE]\n====\n${lines.join("\n\n")}\n====`,
    "step with code": (lines) => `. Run this:\n+\n----\n${lines.join("\n")}\n----`,
  },
};

export function written({ title, blocks }, extension, release) {
  const markup = MARKUPS[extension];
  const parts = [markup.title(title), ...blocks.map(({ kind, lines }) => markup[kind](lines))];
  return `${parts.join("\n\n")}\n`.replaceAll("RELEASE", release);
}
