import { decodeHTML } from "entities";

/** The words of converted HTML, without its tags. */
export function plainText(html: string): string {
  return decodeHTML(html.replace(/<[^>]*>/g, "")).trim();
}
