import { decodeHTML } from "entities";
import type { Book } from "../book/book.ts";
import type { Stretch } from "../book/content.ts";
import { cssString } from "./css-string.ts";
import { textDeclarations } from "./theme/text-styles.ts";
import type { Theme } from "./theme/theme.ts";
import { calculate, cssColour, cssLength } from "./theme/values.ts";

const EDGES = { header: "top", footer: "bottom" };
const SIDES = { recto: ":right", verso: ":left" };
const COLUMNS = ["left", "center", "right"];
const BOXES = Object.values(EDGES).flatMap((edge) => COLUMNS.map((column) => `@${edge}-${column}`));
const SIGNS: Record<string, string> = { "(C)": "©", "(R)": "®", "(TM)": "™", " -- ": " — " };
const CHARACTERS: Record<string, string> = { sp: " ", nbsp: "\u00a0", vbar: "|", empty: "", amp: "&" };
/** What Asciidoctor PDF's own themes have. */
const PAGE_NUMBERS: Record<string, string | undefined> = {
  footer_recto_right_content: "{page-number}",
  footer_verso_left_content: "{page-number}",
};

/** The CSS for each name that running content may use. */
function referencesOf({ title, attributes: { values } }: Book, stretch?: Stretch): Record<string, string | undefined> {
  const chapter = stretch?.title || title;
  const texts = {
    ...CHARACTERS,
    ...values,
    "document-title": title,
    "part-title": stretch?.partTitle ?? "",
    "chapter-title": chapter,
    // Chromium cannot tell which section a sheet is in.
    "section-title": chapter,
    "section-or-chapter-title": chapter,
  };
  const strings = Object.entries(texts).map(([name, text]) => [name, cssString(text ?? "")]);
  return { ...Object.fromEntries(strings), "page-number": "counter(page)", "page-count": "counter(pages)" };
}

/** As in Asciidoctor PDF, a line that names an attribute that is not set is dropped. A margin holds no formatting. */
function contentOf(written: string, references: Record<string, string | undefined>): string {
  const plain = written
    .replace(/(?<!\w)([*_`])(\S|\S.*?\S)\1(?!\w)/g, "$2")
    .replace(/\((C|R|TM)\)| -- /g, (sign) => SIGNS[sign] ?? sign);
  const lines = plain
    .trim()
    .split("\n")
    .flatMap((line) => {
      const pieces = line.replace(/ \+$/, "").split(/\{([\w-]+)\}/);
      const values = pieces.map((piece, at) => (at % 2 ? references[piece] : cssString(decodeHTML(piece))));
      return values.every(Boolean) ? values.join(" ") : [];
    });
  return lines.join(' "\\a " ') || '""';
}

function columnsOf(theme: Theme, periphery: string, side: string): string[] {
  const written = theme.take(`${periphery}_${side}_columns`) ?? theme.take(`${periphery}_columns`);
  const count = written === undefined ? 3 : (String(written).match(/\d+/g)?.length ?? 0);
  return [[], ["center"], ["left", "right"]][count] ?? COLUMNS;
}

function ruleOf(theme: Theme, periphery: keyof typeof EDGES): string {
  const colour = theme.as(`${periphery}_border_color`, cssColour, "a colour such as dddddd");
  const width = theme.as(`${periphery}_border_width`, cssLength, "a length such as 0.5") ?? "0.25pt";
  const inner = periphery === "header" ? "bottom" : "top";
  // A header or footer takes the height of the page's margin.
  theme.take(`${periphery}_height`);
  return colour ? `border-${inner}: ${width} solid ${colour}; margin-${inner}: 8pt;` : "";
}

/** An image cannot be sized as a box's content, so it is the box's background, with room left beside any text. */
function imageStyle(theme: Theme, { attributes, resources }: Book, key: string, macro: string, column: string): string {
  const file = attributes.image(macro, theme.placeOf(key), theme.folder);
  if (!file) return "";
  const width = cssLength(calculate(/pdfwidth=([\d.]+[a-z]*)/.exec(macro)?.[1]));
  const size = width ? `${width} auto` : "auto 20pt";
  const room = `padding-${column === "right" ? "right" : "left"}: calc(${width ?? "60pt"} + 4pt)`;
  return `background: url(${resources.urlOf(file)}) ${column} center / ${size} no-repeat; ${room};`;
}

function themedBoxes(theme: Theme, book: Book, side: string, stretch?: Stretch): string {
  const references = referencesOf(book, stretch);
  const boxes = (Object.keys(EDGES) as (keyof typeof EDGES)[]).flatMap((periphery) => {
    const look = [textDeclarations(theme, "base"), "font-size: 8.5pt;", textDeclarations(theme, periphery)].join(" ");
    const [shown, rule] = [columnsOf(theme, periphery, side), ruleOf(theme, periphery)];
    return COLUMNS.map((column) => {
      const key = `${periphery}_${side}_${column}_content`;
      const own = theme.has(key) ? String(theme.take(key) ?? "") : (PAGE_NUMBERS[key] ?? "");
      const written = shown.includes(column) ? own : "";
      const [macro = ""] = /image::?[^[\s]+\[[^\]]*\]/.exec(written) ?? [];
      const content = `content: ${contentOf(written.replace(macro, ""), references)}; white-space: pre;`;
      const image = macro && imageStyle(theme, book, key, macro, column);
      return `@${EDGES[periphery]}-${column} { font: 1em sans-serif; ${look} text-align: ${column}; ${content} ${rule} ${image} }`;
    });
  });
  return boxes.join(" ");
}

function emptied(boxes: string[]): string {
  return boxes.map((box) => `${box} { content: none; }`).join(" ");
}

/** Stemma's own running header. It goes before the print styles, which may change it. */
export function usualHeaders({ title, stretches }: Book): string {
  return [
    `@page { @top-left { content: ${cssString(title)}; } }`,
    ...stretches.map((one, at) => `@page part-${at} { @top-right { content: ${cssString(one.title)}; } }`),
  ].join("\n");
}

/** The headers and footers of a theme, which take the place of Stemma's, and those that the document turns off. */
export function runningContent(theme: Theme, book: Book): string[] {
  const pages: [name: string, stretch?: Stretch][] = [
    [""],
    ...book.stretches.map((one, at): [string, Stretch] => [`part-${at}`, one]),
  ];
  const off = Object.entries(EDGES).filter(([periphery]) => book.attributes.values[`no${periphery}`] !== undefined);
  const hidden = emptied(BOXES.filter((box) => off.some(([, edge]) => box.includes(edge))));
  const rules = pages.flatMap(([name, stretch]) =>
    Object.entries(SIDES).flatMap(([side, selector]) =>
      [theme.file ? themedBoxes(theme, book, side, stretch) : "", hidden].flatMap((boxes) =>
        boxes ? `@page ${name}${selector} { ${boxes} }` : [],
      ),
    ),
  );
  return theme.file ? [...rules, `@page cover { ${emptied(BOXES)} }`, `@page picture { ${emptied(BOXES)} }`] : rules;
}
