import { type Diagnostic, warning } from "../../diagnostics/diagnostic.ts";
import { type AsciidocNode, cursorOf } from "./node.ts";
import type { Sources } from "./sources.ts";

const MACRO = /(?<=^|[\s(>])([a-z][a-z-]+)(::?)[\w./$][^\s[<]*\[[^\]\n]*\]/g;
/** One of these is left in the text only where its writer escaped it. */
const BUILT_IN =
  /^(anchor|audio|btn|footnote|icon|ifn?def|ifeval|endif|image|include|kbd|link|mailto|menu|pass|stem|term|toc|video|xref|https?|ftp|irc|file)$/;

/** Asciidoctor publishes a macro that no extension took as it is written, and says nothing. */
export function unknownMacrosIn(paragraph: AsciidocNode, html: string, sources: Sources): Diagnostic[] {
  if (!html.includes("]")) return [];
  const prose = html.replace(/<code\b.*?<\/code>/gs, "");
  return [...prose.matchAll(MACRO)].flatMap(([, name = "", colons]) => {
    const isBare = new RegExp(`(^|[\\s(])${name}:`).test(paragraph.source ?? "");
    if (!isBare || BUILT_IN.test(name)) return [];
    const cursor = cursorOf(paragraph);
    const place = sources.find(cursor, [name + colons]) ?? sources.placeOf(cursor);
    const hint =
      "Name its Asciidoctor extension under asciidoc.extensions. If it is text, write it between plus signs.";
    return warning("unknown-macro", `No extension gives the macro ${name}, so it is published as text`, place, hint);
  });
}
