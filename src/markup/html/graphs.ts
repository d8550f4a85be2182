import type { Viz } from "@viz-js/viz";
import { decodeHTML } from "entities";
import { warning } from "../../diagnostics/diagnostic.ts";
import { digest } from "../../files/digest.ts";
import { escapeHtml } from "./escape.ts";
import type { OnFault } from "./fault.ts";

const GRAPH = /<pre data-graphviz="(\w*)" data-label="([^"]*)">([^<]*)<\/pre>/g;
/** Graphviz knows the widths of its letters, and every system has it or its like. */
const FONT = { fontname: "Helvetica" };

let graphviz: Promise<Viz> | undefined;

async function loadGraphviz(): Promise<Viz> {
  const { instance } = await import("@viz-js/viz");
  return instance();
}

/** A graph as its source, for `drawGraphs` to draw. `label` is what a screen reader says for it. */
export function graphHtml(dot: string, label = "", engine = ""): string {
  return `<pre data-graphviz="${engine.replace(/\W/g, "")}" data-label="${escapeHtml(label)}">${escapeHtml(dot.trim())}</pre>`;
}

/** Graphviz's file as an element of a page: no prologue, no tooltips of its own names, and links that Stemma resolves. */
function inline(svg: string, label: string): string {
  const drawing = svg
    .slice(svg.indexOf("<svg"))
    .replace(/<!--[\s\S]*?-->|<title>[^<]*<\/title>|(?<=<g) id="[^"]*"| xmlns(:xlink)?="[^"]*"/g, "")
    .replace(/ xlink:(href|title)=/g, " $1=")
    .replace(/\n+/g, " ");
  const words = label || [...drawing.matchAll(/<text\b[^>]*>([^<]*)/g)].map(([, text]) => text).join(", ");
  const role = drawing.includes("<a ") ? "group" : "img";
  return drawing.replace(
    "<svg",
    () => `<svg role="${role}" aria-label="${words.replaceAll('"', "&quot;") || "Graphviz"}"`,
  );
}

/** Draws the graphs of a page as SVG. One that is wrong stays as its source. */
export async function drawGraphs(html: string, onFault: OnFault): Promise<string> {
  if (!html.includes("<pre data-graphviz=")) return html;
  graphviz ??= loadGraphviz();
  const viz = await graphviz;
  return html.replace(GRAPH, (_, engine: string, label: string, escaped: string, at: number) => {
    const written = decodeHTML(escaped);
    const { output, errors } = viz.render(written, {
      format: "svg",
      engine: engine || "dot",
      graphAttributes: { ...FONT, bgcolor: "transparent", id: `graph-${digest(written, String(at)).slice(0, 8)}` },
      nodeAttributes: FONT,
      edgeAttributes: FONT,
    });
    // It knows no widths for letters outside ASCII, and guesses them well enough.
    const [problem] = errors.filter(({ message }) => !/no (value for width|hard-coded metrics)/.test(message));
    if (problem || !output) {
      const [said = "", line = 1] = / in line (\d+)/.exec(problem?.message ?? "") ?? [];
      const why = problem?.message.replace(said, "").trim() ?? "it has no graph";
      const message = output ? `Graphviz warns of this graph: ${why}` : `This graph is shown as its source: ${why}`;
      const hint = "Correct it. To show a graph's source on purpose, make it a code block in the language text.";
      onFault({ diagnostic: warning("bad-diagram", message, undefined, hint), written, linesBelow: Number(line) - 1 });
    }
    if (!output) return `<pre>${escaped}</pre>`;
    return `<div class="graphviz" data-dot="${escaped}">${inline(output, label)}</div>`;
  });
}
