import { decodeHTML } from "entities";
import { type Diagnostic, messageOf, warning } from "../../diagnostics/diagnostic.ts";
import { escapeHtml } from "./escape.ts";

const FORMULA = /(?<=<(div|span) class="arithmatex">)<code data-tex>([^<]*)<\/code>/g;

/** A formula as its TeX, for `typeset` to set, or `forScript` between the marks that MathJax and KaTeX look for. */
export function formulaHtml(tex: string, isBlock: boolean, forScript = false): string {
  const [tag, before, after] = isBlock ? ["div", "\\[\n", "\n\\]"] : ["span", "\\(", "\\)"];
  const text = escapeHtml(tex.trim());
  return `<${tag} class="arithmatex">${forScript ? before + text + after : `<code data-tex>${text}</code>`}</${tag}>`;
}

/** Sets the formulas of a page as MathML, which needs no script and no font. One that is wrong stays as its TeX. */
export async function typeset(html: string, onFault: (tex: string, fault: Diagnostic) => void): Promise<string> {
  if (!html.includes("<code data-tex>")) return html;
  const { default: temml } = await import("temml");
  // What one formula defines holds for the later ones of its page.
  const macros = {};
  return html.replace(FORMULA, (whole, tag: string, escaped: string) => {
    const tex = decodeHTML(escaped);
    try {
      const displayMode = tag === "div" || /\\begin\{(align|equation|gather|multline)|\\tag\b/.test(tex);
      return temml.renderToString(tex, { displayMode, macros, annotate: true, throwOnError: true });
    } catch (thrown) {
      const why = messageOf(thrown).replace(/^\s*(Temml parse error:)?\s*| at (position|end of input)[\s\S]*/g, "");
      const hint = "Correct it, or define the command with \\newcommand earlier on the page.";
      onFault(tex, warning("bad-markdown", `This formula is shown as its TeX: ${why}`, undefined, hint));
      return whole;
    }
  });
}
