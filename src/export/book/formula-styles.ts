import type { FileReader } from "../../files/file-reader.ts";
import { THEME } from "../../files/folders.ts";
import type { Book } from "./book.ts";

/** Chromium draws no overline, box or aligned column of a formula without these. */
export function formulaStyles({ bodies }: Book, reader: FileReader): string {
  return bodies.some(({ html }) => html.includes("<math")) ? reader.read(`${THEME}dist/theme/formulas.css`) : "";
}
