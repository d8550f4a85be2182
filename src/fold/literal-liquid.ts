import { fencedLines } from "../markup/liquid/fences.ts";
import { isBlank } from "./weave/blocks.ts";

export const hasLiquid = (text: string): boolean => /\{[{%]/.test(text);

function literalLine(line: string): string {
  // Nothing can hold the end of a raw block but a string.
  if (line.includes("endraw")) return line.replace(/\{[{%]/g, '{{ "$&" }}');
  return line.replace(/\{[{%](.*[}%]\})?/g, "{% raw %}$&{% endraw %}");
}

/** A Markdown text as Liquid that prints it. A code block with several such lines is wrapped whole. */
export function literalLiquid(text: string): string {
  if (!hasLiquid(text)) return text;
  const lines = text.split("\n");
  const fenced = fencedLines(lines);
  const written: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const end = fenced[at + 1] && !fenced[at] ? fenced.indexOf(false, at + 1) : -1;
    const block = lines.slice(at, end + 1);
    const standsApart = /^[`~]/.test(block[0] ?? "") && isBlank(lines[at - 1]) && isBlank(lines[end + 1]);
    if (standsApart && block.filter(hasLiquid).length > 1 && !block.join().includes("endraw")) {
      written.push("{% raw %}", ...block, "{% endraw %}");
      at = end;
    } else written.push(literalLine(lines[at] ?? ""));
  }
  return written.join("\n");
}
