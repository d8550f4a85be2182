import { decodeHTML } from "entities";
import { messageOf, warning } from "../../diagnostics/diagnostic.ts";
import { lineAt } from "../../files/lines.ts";
import { escapeHtml } from "./escape.ts";
import type { OnFault } from "./fault.ts";

const FORMULA = /(?<=<(div|span) class="arithmatex">)<code data-(tex|asciimath)>([^<]*)<\/code>/g;

/** MathJax or KaTeX itself, and not a file such as `js/mathjax.js` that only configures it. */
export const TYPESETTER = /\/\/.*(mathjax|katex)|MathJax\.js|tex-(mml-)?(chtml|svg)|katex\.min\.js/;

/** A formula as it was written, for `typeset` to set, or for a `script` between the marks that MathJax and KaTeX look for. */
export function formulaHtml(written: string, isBlock: boolean, form: "tex" | "asciimath" | "script" = "tex"): string {
  const [tag, before, after] = isBlock ? ["div", "\\[\n", "\n\\]"] : ["span", "\\(", "\\)"];
  const text = escapeHtml(written.trim());
  return `<${tag} class="arithmatex">${form === "script" ? before + text + after : `<code data-${form}>${text}</code>`}</${tag}>`;
}

/** TeX, which with `keepsTex` is left to the site's own script. */
export function texHtml(tex: string, isBlock: boolean, keepsTex?: boolean): string {
  return formulaHtml(tex, isBlock, keepsTex ? "script" : "tex");
}

async function loadAsciimath(): Promise<(asciimath: string) => string> {
  const { default: exported } = await import("asciimath-to-latex");
  // It is a CommonJS module with a default export.
  const toTex = typeof exported === "function" ? exported : exported.default;
  return toTex as (asciimath: string) => string;
}

/** Sets the formulas of a page as MathML, which needs no script and no font. One that is wrong stays as it was written. */
export async function typeset(html: string, onFault: OnFault): Promise<string> {
  const hasAsciimath = html.includes("<code data-asciimath>");
  if (!hasAsciimath && !html.includes("<code data-tex>")) return html;
  const { default: temml } = await import("temml");
  const toTex = hasAsciimath ? await loadAsciimath() : String;
  // What one formula defines holds for the later ones of its page.
  const macros = {};
  return html.replace(FORMULA, (whole, tag: string, form: string, escaped: string) => {
    const written = decodeHTML(escaped);
    try {
      const tex = form === "tex" ? written : toTex(written);
      const displayMode = tag === "div" || /\\begin\{(align|equation|gather|multline)|\\tag\b/.test(tex);
      return temml.renderToString(tex, { displayMode, macros, annotate: true, throwOnError: true });
    } catch (thrown) {
      const why = messageOf(thrown).replace(/^\s*(Temml parse error:)?\s*| at (position|end of input)[\s\S]*/g, "");
      const { position = 0 } = form === "tex" ? (thrown as { position?: number }) : {};
      const hint = `Correct it${form === "tex" ? ", or define the command with \\newcommand earlier on the page" : ""}.`;
      const diagnostic = warning("bad-markdown", `This formula is shown as it was written: ${why}`, undefined, hint);
      onFault({ diagnostic, written, linesBelow: lineAt(written, position) - 1 });
      return whole;
    }
  });
}
