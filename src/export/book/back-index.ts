import { type ChildNode, type Element, isTag } from "domhandler";
import { append, appendChild, findAll, removeElement } from "domutils";
import { parseDocument } from "htmlparser2";
import { escapeHtml } from "../../markup/html/escape.ts";
import type { Words } from "../../render/theme/words.ts";
import { childWithClass, headingLevelOf, isWithin, oneLine, textOf } from "../html-tree.ts";

interface Term {
  /** Where it is used: the id of the mark, and the title of the section. */
  uses: { id: string; section: string }[];
  see: Set<string>;
  seeAlso: Set<string>;
  narrower: Map<string, Term>;
}

export interface IndexOptions {
  language: string;
  words: Words;
  /** A use is shown as its page number, which printing fills in. Otherwise it is shown as its section. */
  hasSheets: boolean;
}

const newTerm = (): Term => ({ uses: [], see: new Set(), seeAlso: new Set(), narrower: new Map() });
const namesIn = (list = ""): string[] => list.split("\t").map(oneLine).filter(Boolean);

/** Takes the terms out of their marks, and leaves each mark as a target for a link. */
function gatherTerms(elements: Element[], isWanted: boolean): Term {
  const root = newTerm();
  let section = "";
  for (const [at, element] of elements.entries()) {
    if (headingLevelOf(element)) section = oneLine(textOf(element));
    const { "data-terms": terms, "data-see": see, "data-see-also": seeAlso } = element.attribs;
    if (terms === undefined) continue;
    // A cross reference repeats the title of its target, marks and all.
    if (!isWanted || isWithin("a", element)) {
      removeElement(element);
      continue;
    }
    let term = root;
    for (const name of namesIn(terms)) {
      if (!term.narrower.has(name)) term.narrower.set(name, newTerm());
      term = term.narrower.get(name) as Term;
    }
    element.attribs = { id: `term-${at}` };
    for (const name of namesIn(see)) term.see.add(name);
    for (const name of namesIn(seeAlso)) term.seeAlso.add(name);
    if (!see) term.uses.push({ id: `term-${at}`, section });
  }
  return root;
}

function collatorOf(language: string): Intl.Collator {
  return new Intl.Collator(/^[a-z]{2,3}\b/i.exec(language)?.[0] ?? "en", { numeric: true });
}

function usesHtml({ uses }: Term, hasSheets: boolean): string {
  const links = hasSheets
    ? uses.map(({ id }) => `<a class="sheet" href="#${id}" data-of="${id}"></a>`)
    : uses
        .filter(({ section }, at) => section !== uses[at - 1]?.section)
        .map(({ id, section }) => `<a href="#${id}">${escapeHtml(section)}</a>`);
  return links.map((link) => `<span class="use">, ${link}</span>`).join("");
}

function listHtml(terms: [string, Term][], options: IndexOptions): string {
  const { compare } = collatorOf(options.language);
  const pointer = (word: string, names: Set<string>): string =>
    names.size > 0 ? ` (<i>${escapeHtml(options.words[word] ?? "")}</i> ${escapeHtml([...names].join("; "))})` : "";
  const items = terms
    .toSorted(([a], [b]) => compare(a, b))
    .map(([name, term]) => {
      const pointers = pointer("index_see", term.see) + pointer("index_see_also", term.seeAlso);
      return `<li>${escapeHtml(name)}${usesHtml(term, options.hasSheets)}${pointers}${listHtml([...term.narrower], options)}</li>\n`;
    });
  return items.length > 0 ? `<ul>${items.join("")}</ul>` : "";
}

function indexHtml({ narrower }: Term, options: IndexOptions): string {
  const { compare } = collatorOf(options.language);
  const letters = new Map<string, [string, Term][]>();
  for (const entry of [...narrower].sort(([a], [b]) => compare(a, b))) {
    const letter = /^\p{L}/u.exec(entry[0].normalize("NFD"))?.[0].toUpperCase() ?? "@";
    letters.set(letter, [...(letters.get(letter) ?? []), entry]);
  }
  const groups = [...letters].map(([letter, terms]) => `<p class="letter">${letter}</p>${listHtml(terms, options)}`);
  return `<div class="index-terms">${groups.join("")}</div>`;
}

/** Lists a book's index terms in its `[index]` section. */
export function fillIndex(nodes: ChildNode[], options: IndexOptions): void {
  const elements = findAll(() => true, nodes.filter(isTag));
  const section = elements.find(({ attribs }) => attribs["data-section"] === "index");
  const terms = gatherTerms(elements, section !== undefined);
  if (!section) return;
  const [list] = parseDocument(indexHtml(terms, options)).children;
  // At the level of a part, a section is only its heading.
  if (headingLevelOf(section)) append(section, list as ChildNode);
  else appendChild(childWithClass(section, "sectionbody") ?? section, list as ChildNode);
}
