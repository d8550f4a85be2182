import { existsSync, readFileSync } from "node:fs";
import { findAll, textContent } from "domutils";
import { strFromU8, unzipSync } from "fflate";
import { parseDocument } from "htmlparser2";
import { run } from "../support/site.js";

const CHECKER = "/usr/share/java/epubcheck.jar";

/** Whether Debian's epubcheck is installed. CI installs it, so there its absence is a failure. */
export function hasEpubcheck() {
  if (existsSync(CHECKER)) return true;
  if (process.env.STEMMA_REQUIRE_BROWSER) throw new Error("STEMMA_REQUIRE_BROWSER is set, and there is no epubcheck.");
  console.warn("Skipping the tests that need epubcheck: it is not installed.");
  return false;
}

export async function faultsOf(file) {
  const { stdout, stderr } = await run("java", ["-XX:TieredStopAtLevel=1", "-jar", CHECKER, file]);
  return /No errors or warnings/.test(stdout) ? "" : stderr + stdout;
}

/** An EPUB's files, and the elements of its text in reading order. Each knows its file. */
export function readEpub(file) {
  const files = unzipSync(readFileSync(file));
  const read = (name) => strFromU8(files[`EPUB/${name}`]);
  const elementsIn = (name) =>
    findAll(() => true, parseDocument(read(name), { xmlMode: true }).children).map((one) =>
      Object.assign(one, { file: name }),
    );
  const listed = elementsIn("package.opf");
  const spine = listed
    .filter(({ name }) => name === "itemref")
    .map(({ attribs }) => listed.find((item) => item.attribs.id === attribs.idref).attribs.href);
  const elements = spine.flatMap(elementsIn);
  const named = (name) => elements.filter((one) => one.name === name);
  return {
    spine,
    read,
    named,
    bytesOf: (name) => Buffer.from(files[`EPUB/${name}`]),
    cover: listed.find(({ attribs }) => attribs.properties === "cover-image").attribs.href,
    text: textContent(named("body")),
    /** The element that the last link with these words leads to. */
    follow(words) {
      const { href } = named("a").findLast((link) => textContent(link) === words).attribs;
      return elements.find((one) => `${one.file}#${one.attribs.id}` === href);
    },
  };
}
