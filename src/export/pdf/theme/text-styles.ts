import { isData } from "../../../data/yaml.ts";
import type { BookAttributes } from "../../book/attributes.ts";
import type { Resources } from "../../book/resources.ts";
import { cssString } from "../css-string.ts";
import type { Theme } from "./theme.ts";
import { cssColour, cssLength, cssLengths } from "./values.ts";

const HEADINGS = [1, 2, 3, 4, 5, 6];

/** What each category of a theme styles. A later one wins, and each outweighs the rule of print.css that it replaces. */
const CATEGORIES: [category: string, selector: string][] = [
  ["base", ":root"],
  ["link", "a[href]"],
  ["heading", ".part section :is(h1, h2, h3, h4, h5, h6, .page-title), .contents > h1"],
  ...HEADINGS.map((level): [string, string] => [`heading_h${level}`, `.part section h${level}:not(.none)`]),
  ["codespan", ":not(pre) > code"],
  ["code", "pre, pre code"],
  ["kbd", "kbd"],
  ["mark", "mark"],
  ["caption", ".title, caption, figcaption, .imageblock > .title"],
  ["quote", "blockquote"],
  ["sidebar", ".sidebarblock"],
  ["sidebar_title", ".sidebarblock > .content > .title"],
  ["example", ".exampleblock > .content"],
  ["admonition", ".admonition, .admonitionblock"],
  ["admonition_label", ".admonition-title, .admonitionblock .icon"],
  ["table", "table.tableblock, table:not([class]), :is(th, td).tableblock"],
  ["table_head", "thead th, thead th.tableblock"],
  ["title_page", ".cover"],
  ["title_page_title", ".cover-title"],
  ["title_page_authors", ".cover-authors"],
  ["title_page_revision", ".cover-revision"],
  ["toc", ".contents ol"],
  ["toc_title", ".contents > h1"],
  ["footnotes", "#footnotes, .footnotes, div.footnote"],
  ["index", ".index-terms"],
];

const STYLES: Record<string, string | undefined> = {
  normal: "font-weight: normal; font-style: normal",
  regular: "font-weight: normal; font-style: normal",
  bold: "font-weight: bold; font-style: normal",
  italic: "font-weight: normal; font-style: italic",
  normal_italic: "font-weight: normal; font-style: italic",
  bold_italic: "font-weight: bold; font-style: italic",
};

/** A theme's line height comes on top of the font's own, which is about this. */
const FONT_LEADING = 1.2;

type Property = [key: string, expected: string, convert: (value: unknown, theme: Theme) => string | undefined];

function familyList(value: unknown, theme: Theme): string {
  const name = String(value);
  const generic = /mono|courier|code|1mn/i.test(name)
    ? "monospace"
    : /times|(?<!sans.)serif/i.test(name)
      ? "serif"
      : "sans-serif";
  const fallbacks = [theme.take("font_fallbacks") ?? []].flat().map(String);
  return `font-family: ${[name, ...fallbacks].map(cssString).join(", ")}, ${generic}`;
}

function property(
  key: string,
  name: string,
  expected: string,
  convert: (value: unknown) => string | undefined,
): Property {
  return [key, expected, (value) => convert(value) && `${name}: ${convert(value)}`];
}

function choice(key: string, ...choices: string[]): Property {
  const chosen = (value: unknown): string | undefined => choices.find((one) => one === value);
  return property(key, key.replace("_", "-"), `one of ${choices.join(", ")}`, chosen);
}

const [COLOUR, LENGTH] = ["a colour such as 333333", "a length such as 10 or 0.5in"];

const TEXT: Property[] = [
  ["font_family", "the name of a font", familyList],
  ["font_style", "one of normal, bold, italic, bold_italic", (value) => STYLES[String(value).replace("-", "_")]],
  property("font_size", "font-size", LENGTH, cssLength),
  property("font_color", "color", COLOUR, cssColour),
  property("line_height", "line-height", "a number", (value) =>
    typeof value === "number" && value > 0 ? (value * FONT_LEADING).toFixed(2) : undefined,
  ),
  choice("text_align", "left", "center", "right", "justify"),
  choice("text_transform", "none", "uppercase", "lowercase", "capitalize"),
  choice("text_decoration", "none", "underline", "line-through"),
];

const BOX: Property[] = [
  property("background_color", "background-color", COLOUR, cssColour),
  property("border_color", "border-color", COLOUR, cssColour),
  property("border_width", "border-style: solid; border-width", LENGTH, cssLengths),
  property("border_radius", "border-radius", LENGTH, cssLength),
  property("padding", "padding", LENGTH, cssLengths),
  property("margin_top", "margin-top", LENGTH, cssLength),
  property("margin_bottom", "margin-bottom", LENGTH, cssLength),
];

/** The declarations that a category's keys for text give. */
export function textDeclarations(theme: Theme, category: string, properties = TEXT): string {
  return properties
    .flatMap(
      ([key, expected, convert]) => theme.as(`${category}_${key}`, (value) => convert(value, theme), expected) ?? [],
    )
    .map((declaration) => `${declaration};`)
    .join(" ");
}

function fontFaces(theme: Theme, book: BookAttributes, resources: Resources): string[] {
  const folders = [...(book.values["pdf-fontsdir"]?.split(/[;,]/) ?? []), theme.folder];
  return [...theme.fonts].flatMap(([family, { faces, place }]) => {
    if (family === "merge") return [];
    const styles = Object.entries(isData(faces) ? faces : { normal: faces });
    const found = styles.map(([style, file]) => ({ style, file: book.find(String(file), ...folders) }));
    const [, missing] = styles[found.findIndex(({ file }) => !file)] ?? [];
    const hint = "Put the file beside the theme, or name its folder with pdf-fontsdir.";
    if (missing)
      theme.warn(`There is no font file ${missing}, so an installed font stands in for ${family}`, place, hint);
    return found.flatMap(({ style, file }) =>
      file
        ? `@font-face { font-family: ${cssString(family)}; src: url(${resources.urlOf(file)}); ${STYLES[style] ?? ""} }`
        : [],
    );
  });
}

/** The fonts of a theme, and the look that it gives each kind of text. */
export function textStyles(theme: Theme, book: BookAttributes, resources: Resources): string[] {
  const lastWords = new RegExp(`^role_(\\w+?)_(${[...TEXT, ...BOX].map(([key]) => key).join("|")})$`);
  const roles = new Set(theme.keys.flatMap((key) => lastWords.exec(key)?.[1] ?? []));
  const ofRoles = [...roles].map((role) => [`role_${role}`, `.part :is(.${role}, .${role.replaceAll("_", "-")})`]);
  const rules = [...CATEGORIES, ...ofRoles].flatMap(([category = "", selector]) => {
    // In these two, the keys for a box are defaults for other categories, or belong to the whole sheet.
    const declarations = textDeclarations(
      theme,
      category,
      /^(base|title_page)$/.test(category) ? TEXT : [...TEXT, ...BOX],
    );
    return declarations ? `${selector} { ${declarations} }` : [];
  });
  const line = theme.as("base_border_color", cssColour, COLOUR);
  // A theme that colours its text wants no blue headings that it did not ask for.
  const accent = theme.as("heading_font_color", cssColour, COLOUR) ?? theme.as("base_font_color", cssColour, COLOUR);
  const shared = [
    line && `:root { --line: ${line}; }`,
    accent && `h1, h2 { --accent: ${accent}; }`,
    "pre { text-align: left; }",
  ];
  return [...fontFaces(theme, book, resources), ...shared.flatMap((rule) => rule || []), ...rules];
}
