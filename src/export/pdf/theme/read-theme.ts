import path from "node:path/posix";
import { type DataPath, isData, type Parsed, parseYaml } from "../../../data/yaml.ts";
import { attempt, type Place, type Report, warning } from "../../../diagnostics/diagnostic.ts";
import type { BookAttributes } from "../../book/attributes.ts";
import { Theme } from "./theme.ts";
import { calculate } from "./values.ts";

const BUILT_IN = /^(base|default(-[\w-]+)?)$/;
/** A theme writes a colour as `#333` or `000000`, which YAML would take for a comment or a number. */
const COLOUR_LINE =
  /^( *[\w-]*colou?r: +)#?([\da-f]{3}|[\da-f]{6})( +#.*)? *$|^( *\S+: +)#([\da-f]{3}|[\da-f]{6})( +#.*)? *$/gim;
const OLD_NAMES: [RegExp, string][] = [
  [/^literal_/, "codespan_"],
  [/^blockquote_/, "quote_"],
  [/^key_/, "kbd_"],
  [/^outline_list_/, "list_"],
  [/(?<!text|vertical)_align$/, "_text_align"],
];

/** What the variables that themes take from Asciidoctor PDF's own stand for here, in Stemma's print styles. */
const USUAL: Record<string, unknown> = {
  base_font_family: "Helvetica",
  base_font_size: 10,
  base_font_size_large: 13,
  base_font_size_small: 8.5,
  base_font_size_min: 7.5,
  base_font_color: "1c2228",
  base_border_color: "cdd4db",
  base_border_width: 0.5,
  base_border_radius: 0,
  base_line_height: 1.2,
  base_line_height_length: 12,
  vertical_rhythm: 12,
  horizontal_rhythm: 12,
  heading_font_family: "Helvetica",
  heading_font_color: "1c2228",
  heading_font_style: "bold",
  heading_h1_font_size: 24,
  heading_h2_font_size: 17,
  heading_h3_font_size: 13.5,
  heading_h4_font_size: 11.5,
  heading_h5_font_size: 10,
  heading_h6_font_size: 10,
  link_font_color: "17548f",
  codespan_font_family: "Courier",
  code_font_family: "Courier",
  page_background_color: "ffffff",
};

function keyOf(written: string): string {
  return OLD_NAMES.reduce((key, [old, now]) => key.replace(old, now), written.replaceAll("-", "_"));
}

/** Reads an Asciidoctor PDF theme and those that it extends, top to bottom, since a variable is an earlier key. */
class ThemeReader {
  readonly theme: Theme;
  readonly #book: BookAttributes;
  readonly #read = new Set<string>();

  constructor(book: BookAttributes, theme: Theme) {
    [this.#book, this.theme] = [book, theme];
  }

  read(file: string): void {
    if (this.#read.has(file)) return;
    this.#read.add(file);
    const { reader } = this.#book;
    // Asciidoctor PDF too prints a book whose theme is faulty.
    const asWarning: Report = (diagnostic) => reader.report({ ...diagnostic, severity: "warning" });
    const quoted = (): string => reader.read(file).replace(COLOUR_LINE, '$1$4"$2$5"');
    const parsed = attempt(() => parseYaml(quoted(), file, asWarning), asWarning, { file });
    if (!parsed || parsed.value === null) return;
    if (!isData(parsed.value)) {
      this.theme.warn("A PDF theme must be a map of keys", { file, line: 1 }, "Start with a category, such as page:");
      return;
    }
    const { extends: parents = [], ...own } = parsed.value;
    for (const parent of [parents ?? []].flat()) {
      const name = String(parent).replace(/ !important$/, "");
      const found = findTheme(this.#book, name, [path.dirname(file), this.theme.folder], parsed.placeOf(["extends"]));
      if (found) this.read(found);
    }
    for (const [key, value] of Object.entries(own)) this.#take(parsed, [key], value);
  }

  #take(parsed: Parsed, steps: DataPath, value: unknown): void {
    const key = keyOf(steps.join("_"));
    const place = parsed.placeOf(steps);
    if (key === "font_catalog" && isData(value)) {
      for (const [family, faces] of Object.entries(value))
        this.theme.fonts.set(family, { faces, place: parsed.placeOf([...steps, family]) });
    } else if (isData(value)) {
      for (const [inner, one] of Object.entries(value)) this.#take(parsed, [...steps, inner], one);
    } else {
      const expanded = (one: unknown): unknown => {
        const filled = typeof one === "string" ? this.#fill(one, place) : one;
        return /_(content|color|image|family)$/.test(key) ? filled : calculate(filled);
      };
      const written = steps.join(".");
      this.theme.set(key, { value: Array.isArray(value) ? value.map(expanded) : expanded(value), written, place });
    }
  }

  #fill(text: string, place: Place): unknown {
    const variable = (reference: string): unknown => {
      const key = keyOf(reference.slice(1));
      const value = this.theme.has(key) ? this.theme.take(key) : USUAL[key];
      const hint = "Define it above this line. Stemma does not have all the keys of Asciidoctor PDF's own themes.";
      if (value === undefined) this.theme.warn(`The PDF theme has no variable ${reference}`, place, hint);
      return value ?? reference;
    };
    const reference = /\$[a-z][\w-]*/g;
    return text.match(reference)?.[0] === text
      ? variable(text)
      : text.replace(reference, (one) => String(variable(one)));
  }
}

function findTheme(book: BookAttributes, name: string, folders: string[], place: Place): string | undefined {
  const wanted = /\.ya?ml$/.test(name) ? name : `${name}-theme.yml`;
  const file = book.find(wanted, ...folders);
  if (file || BUILT_IN.test(name)) return file;
  const hint = "Give its path from the document's folder, or name its folder with pdf-themesdir.";
  book.reader.report(warning("bad-pdf-theme", `There is no PDF theme ${wanted}, so Stemma's is used`, place, hint));
  return undefined;
}

/** The theme that `pdf-theme` names. It is empty without one, and for a theme that is built into Asciidoctor PDF. */
export function readTheme(book: BookAttributes): Theme {
  const { values } = book;
  const [name, folder] = [
    values["pdf-theme"] ?? values["pdf-style"],
    values["pdf-themesdir"] ?? values["pdf-stylesdir"],
  ];
  const file = name ? findTheme(book, name, folder ? [folder] : [], book.placeOf("pdf-theme")) : undefined;
  const theme = new Theme(book.reader.report, file, folder ?? path.dirname(file ?? "."));
  if (file) new ThemeReader(book, theme).read(file);
  return theme;
}
