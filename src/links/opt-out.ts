import { Parser } from "htmlparser2";
import { writeAttributes } from "../markup/html/link-slots.ts";

/** html-proofer's mark, which many sites already have. */
export const OPT_OUT = "data-proofer-ignore";

/** The same HTML, where each element with the mark, and each within one, has nothing left but its id. */
export function withoutOptedOutLinks(html: string): string {
  let [kept, copiedTo, depth] = ["", 0, 0];
  const parser = new Parser({
    onopentag(tag, attributes, isImplied) {
      if (depth === 0 && !(OPT_OUT in attributes)) return;
      depth++;
      if (isImplied) return;
      const { id = "", name = "" } = attributes;
      kept += `${html.slice(copiedTo, parser.startIndex)}<${tag}${writeAttributes({ id, name })}>`;
      copiedTo = parser.endIndex + 1;
    },
    onclosetag() {
      if (depth > 0) depth--;
    },
  });
  parser.end(html);
  return kept + html.slice(copiedTo);
}
