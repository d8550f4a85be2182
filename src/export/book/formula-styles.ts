import type { FileReader } from "../../files/file-reader.ts";
import { THEME } from "../../files/folders.ts";
import type { Book } from "./book.ts";

/** The rules and the font for formulas, if the book has one. */
export function formulaStyles({ bodies }: Book, reader: FileReader): string {
  return bodies.some(({ html }) => html.includes("<math")) ? reader.read(`${THEME}dist/theme/formulas.css`) : "";
}
