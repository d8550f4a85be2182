import { expect, test } from "vitest";
import { makeSite, placesOf } from "../support/site.js";

async function built(code, text, more = {}) {
  const site = makeSite({
    "_data/site.yml": "asciidoc:\n  extensions: [ext/old.cjs]\n",
    "ext/old.cjs": code,
    "content/index.adoc": `= Home\n:name: Kiln\n\n${text}\n`,
    ...more,
  });
  const { diagnostics } = await site.build();
  const html = site.has("/") ? site.article("/").replace(/<h1>.*|<\/?(div|p)\b.*?>/g, "") : "";
  return { site, diagnostics, html: html.replace(/\s+/g, " ").trim() };
}

/** The body is on the second line. */
const processor = (kind, body, setup = "") =>
  `module.exports.register = (registry) => registry.${kind}(function () { const self = this; ${setup}; self.process(\n${body}) })`;
const inline = (body) => processor("inlineMacro", body, "self.named('say'); self.positionalAttributes('how')");
const block = (body) => processor("block", body, "self.named('box'); self.onContext('open')");
const BOX = "[box]\n--\n*One*\n\nTwo\n--";
const SAY = "this.inlineMacro('say', function () { this.process((parent, word) => word + '!') })";

test.each([
  ["registers as it loads", `require('@asciidoctor/core')().Extensions.register(function () { ${SAY} })`],
  [
    "registers when called",
    `exports.register = () => require('asciidoctor')().Extensions.register(function () { ${SAY} })`,
  ],
  ["expects the global registry", `exports.register = (all) => all.register(function () { ${SAY} })`],
  ["stores a group", `exports.register = (one) => one.$groups().$store('say', function () { ${SAY} })`],
  ["is a group", `module.exports = function () { ${SAY} }`],
  [
    "makes a class",
    `const Say = require('@asciidoctor/core')().Extensions.createInlineMacroProcessor('Say', {
      postConstruct () { this.named('say') }, process: (parent, word) => word + '!' })
    exports.register = (registry) => registry.inlineMacro(Say)`,
  ],
])("an extension that %s runs, in each build of its own site only", async (_, code) => {
  const { site, html, diagnostics } = await built(code, "say:hi[]");
  expect([html, diagnostics]).toEqual(["hi!", []]);
  await site.write({ "content/index.adoc": "say:again[]" }).build();
  expect(site.article("/")).toContain("again!");
  await site.write({ "_data/site.yml": "title: Plain" }).build();
  expect(site.article("/")).toContain("say:again[]");
});

test.each([
  [
    "convert",
    inline("(parent, word, { how }) => '(' + self.createInline(parent, 'quoted', word, { type: how }).convert() + ')'"),
    "say:hi[strong]",
    "(<strong>hi</strong>)",
  ],
  [
    "applySubstitutions",
    block("(parent, reader) => self.createBlock(parent, 'pass', parent.applySubstitutions(reader.readLines()[0]))"),
    BOX,
    "<strong>One</strong>",
  ],
  [
    "Ruby's names",
    inline("(parent) => parent.$apply_subs('{name}', ['attributes']).toUpperCase()"),
    "say:hi[]",
    "KILN",
  ],
  [
    "Opal's maps",
    inline("(parent) => self.createInline(parent, 'quoted', 'a', Opal.hash('type', 'strong'))"),
    "say:hi[]",
    "<strong>a</strong>",
  ],
  [
    "positional attributes",
    block("(parent, reader, given) => self.createBlock(parent, 'pass', given.$positional + ('1' in { ...given }))"),
    BOX,
    "boxfalse",
  ],
  [
    "parseContent, among other blocks",
    block(`(parent, reader) => { const box = self.createBlock(parent, 'open');
      self.parseContent(box, reader); box.append(self.createBlock(box, 'paragraph', 'Three'));
      self.parseContent(box, 'Four'); return box }`),
    BOX,
    "<strong>One</strong> Two Three Four",
  ],
  [
    "parseContent and then convert",
    block(`(parent, reader) => { const box = self.parseContent(self.createBlock(parent, 'open'), reader);
      return self.createBlock(parent, 'pass', '<aside>' + box.getContent() + '</aside>') }`),
    BOX,
    "<aside> <strong>One</strong> Two </aside>",
  ],
  [
    "the library's convert",
    `const library = require('@asciidoctor/core')();${block("(parent, reader) => self.createBlock(parent, 'pass', library.convert(reader.read()))")}`,
    BOX,
    "<strong>One</strong> Two",
  ],
  [
    "a tree processor",
    processor("treeProcessor", "(doc) => { self.parseContent(doc, '_End_') }"),
    "Start",
    "Start <em>End</em>",
  ],
  [
    "a preprocessor's lines",
    processor("preprocessor", "(doc, reader) => { reader.lines.push('', 'End') }"),
    "Start",
    "Start End",
  ],
  [
    "a preprocessor's reader",
    processor(
      "preprocessor",
      "(doc, reader) => { reader.unshiftLines(reader.readLines().map((line) => line.replace('a', 'o'))) }",
    ),
    "Start",
    "Stort",
  ],
])("an extension need not wait for %s", async (_, code, text, expected) => {
  expect(await built(code, text)).toMatchObject({ html: expected, diagnostics: [] });
});

test.each([
  [
    "an inline macro",
    inline("async (parent) => self.createInline(parent, 'quoted', (await parent.applySubs('_b_')).trim())"),
    "<em>b</em>",
  ],
  ["a tree processor", processor("treeProcessor", "async (doc) => { await 0; doc.blocks[0].lines = ['new'] }"), "new"],
  ["a postprocessor", processor("postprocessor", "async (doc, html) => html.replace('say', 'said')"), "said:it[]"],
  ["a chain", inline("(parent) => parent.applySubs('b').then((text) => text + text)"), "bb"],
  [
    "a function that it calls",
    `async function fill(self, doc) { await self.parseContent(doc, 'b'); doc.blocks.reverse()[0].lines.push('c') }
    ${processor("treeProcessor", "(doc) => fill(self, doc)")}`,
    "b c say:it[]",
  ],
])("%s may wait", async (_, code, expected) => {
  expect(await built(code, "say:it[]")).toMatchObject({ html: expected, diagnostics: [] });
});

test.each([
  ["await before convert", inline("(parent) => self.createInline(parent, 'quoted', 'a').convert().trim()")],
  ["await before applySubs", inline("(parent) => encodeURIComponent(parent.applySubstitutions('*a*'))")],
  ["await before parseContent", block("(parent) => self.parseContent(parent, 'a').getBlocks().pop().getId()")],
  ["await before parseAttributes", inline("(parent) => self.parseAttributes(parent, 'a=b').a")],
  ["await before hasMoreLines", processor("preprocessor", "(doc, reader) => { while (reader.hasMoreLines()); }")],
  ["Opal is gone", inline("() => Opal.klass(null, null, 'Box')")],
  ["Opal is gone", "\nglobal.Opal.queue(() => {})"],
  ["Ruby's methods", inline("(parent, word, given) => given['$key?']('a') || given.$fetch('a')")],
  ["async function to content", inline("(parent) => { parent.$content = () => '' }")],
  ["asciidoc.templates", "\nrequire('@asciidoctor/core')().ConverterFactory.register({}, ['html5'])"],
])("what cannot run is an error at its line, whose hint has: %s", async (hint, code) => {
  const { diagnostics } = await built(code, `ifdef::name[say:it[]]\n\n${BOX}`);
  expect(diagnostics).toMatchObject([
    { severity: "error", file: "ext/old.cjs", line: 2, hint: expect.stringContaining(hint) },
  ]);
});

test("a docinfo processor, and a promise that is left in a page, are named", async () => {
  const ofHead = await built(processor("docinfoProcessor", "() => '<style></style>'"), "Text");
  const unawaited = await built(inline("async (parent) => '' + parent.applySubs('a')"), "say:it[]");
  expect(placesOf([...ofHead.diagnostics, ...unawaited.diagnostics])).toEqual([
    "ignored-config _data/site.yml:2",
    "old-extension content/index.adoc:1",
  ]);
});

test("a template need not wait for a node's content", async () => {
  const more = {
    "_data/site.yml": "asciidoc: {templates: [ext/old.cjs]}",
  };
  const code = "module.exports = { paragraph: ({ node }) => '<q>' + node.getContent() + '</q>' }";
  expect((await built(code, "*{name}*", more)).html).toBe("<q><strong>Kiln</strong></q>");
});

test("an installed version 2 gives way to Stemma's Asciidoctor, for an import too", async () => {
  const { html, diagnostics } = await built("", "say:hi[]", {
    "_data/site.yml": "asciidoc: {extensions: [ext/old.mjs]}",
    "ext/old.mjs": `import start from "@asciidoctor/core"; start().Extensions.register(function () { ${SAY} })`,
    "node_modules/@asciidoctor/core/package.json": '{"main": "dist/node/asciidoctor.js"}',
    "node_modules/@asciidoctor/core/dist/node/asciidoctor.js":
      "module.exports = () => ({ Extensions: { register() {} } })",
  });
  expect([html, diagnostics]).toEqual(["hi!", []]);
});
