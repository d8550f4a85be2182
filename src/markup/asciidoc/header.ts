import type { Place } from "../../diagnostics/diagnostic.ts";
import { plainText } from "../html/plain-text.ts";
import { unescapeAttribute } from "./attributes.ts";
import { type AsciidocJob, withDocument } from "./document.ts";
import type { AsciidocNode } from "./node.ts";

export interface AsciidocHeader {
  title?: string;
  reftext?: string;
  navtitle?: string;
  /** What the header itself sets, with references between them resolved, as plain text. */
  attributes: Record<string, string>;
  /** The same as Asciidoctor holds them, with `<`, `>` and `&` escaped. */
  escaped: Record<string, string>;
  places: Record<string, Place>;
  /** All the text that was read. */
  text: string;
}

/** Reads a document as far as the end of its header, includes and conditions too. */
export function readHeader(job: AsciidocJob): Promise<AsciidocHeader> {
  return withDocument({ ...job, options: { parse_header_only: true } }, async ({ document, sources }) => {
    const header: AsciidocHeader = { attributes: {}, escaped: {}, places: {}, text: "" };
    for (const excerpt of sources.excerpts) {
      excerpt.lines.forEach(({ text }, index) => {
        header.text += `${text}\n`;
        const name = /(?:^|^ifn?def::[^[]*\[):([\p{L}\w][\p{L}\w-]*):/u.exec(text)?.[1]?.toLowerCase() ?? "";
        const value = name && document.attributes[name];
        if (!name || typeof value !== "string") return;
        header.attributes[name] = unescapeAttribute(value);
        header.escaped[name] = value;
        header.places[name] ??= excerpt.placeAt(index);
      });
    }
    const title = document.hasHeader() ? document.doctitle() : undefined;
    if (typeof title === "string") header.title = plainText(title);
    for (const name of ["reftext", "navtitle"] as const) {
      const value = document.attributes[name];
      if (typeof value === "string" && value)
        header[name] = plainText(
          await (document as unknown as AsciidocNode).applySubs(value, ["quotes", "replacements"]),
        );
    }
    return header;
  });
}
