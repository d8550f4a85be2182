import { type Context, type Template, type Token, TypeGuards } from "liquidjs";
import { warning } from "../../diagnostics/diagnostic.ts";
import { markupOf } from "../markup.ts";
import { RAW_HINT } from "./explain.ts";
import { isInCode } from "./fences.ts";
import { runOf } from "./run.ts";

// Other languages use Liquid's braces too, and Liquid would eat them without a word.

const WORKFLOW_CONTEXT =
  /^(github|env|vars|secrets|matrix|steps|needs|inputs|runner|jobs?|strategy|parameters|variables)\./;
const ALWAYS_LIQUID = /^(page|site|include|layout|forloop)\b/;
/** Hugo's shortcodes and Go's templates, as in Helm charts and `docker --format`. Neither is ever valid Liquid. */
const SHORTCODE = /^\{\{[<%]/;
const GO_TEMPLATE = /^\{\{-?\s*(\.[\sA-Z}]|(json|range|if|with|index|printf|toYaml|include|template)\s.*[.$"])/s;
const TEST = /^(?:if|unless)\s+([a-z_]\w*)|^for\s+\w+\s+in\s+([a-z_]\w*)/i;

const FORMULA = /\$\$(?:[^$`\n]|\n(?!\s*\n))+\$\$|(?<=```math\n)[^`]+/g;
/** In a formula, Liquid has a space after its braces, or names one of its own variables. */
const BRACES_OF_TEX = /\{(?=\{(?!-?\s|(?:page|site|include)\.))/g;

/** A Markdown text of the same length, in which Liquid does not find the double braces of formulas. */
export function withoutTexBraces(input: string, file = ""): string {
  if (markupOf(file) !== "markdown" || !(input.includes("$$") || input.includes("```math"))) return input;
  return input.replace(FORMULA, (tex, begin: number) => {
    const isFormula = /[\\^_]/.test(tex) && (!tex.startsWith("$$") || !isInCode({ input, begin }));
    return isFormula ? tex.replace(BRACES_OF_TEX, "(") : tex;
  });
}

/** The variable that `{{ }}` starts with. */
function firstVariable(token: Token): string | undefined {
  return /^\{\{-?\s*([a-z_][\w.-]*)/i.exec(token.getText())?.[1];
}

/** Whether `{{ }}` stands in the code sample of a Markdown file, and names none of Liquid's own variables. */
export function isSample(token: Token): boolean {
  return (
    markupOf(token.file ?? "") === "markdown" && !ALWAYS_LIQUID.test(firstVariable(token) ?? "") && isInCode(token)
  );
}

/** Whether braces are another language's, and so are text. */
export function isForeignOutput(token: Token): boolean {
  const written = token.getText();
  if (SHORTCODE.test(written)) return true;
  if (token.input[token.begin - 1] === "$" && !firstVariable(token) && !/ \| /.test(written)) return isInCode(token);
  return GO_TEMPLATE.test(written) && isInCode(token);
}

/** For what may be a workflow's `${{ github.ref }}`, the variable that makes it Liquid if it is defined. */
export function workflowVariable(token: Token): string[] | undefined {
  const name = token.input[token.begin - 1] === "$" ? firstVariable(token) : undefined;
  return name && !ALWAYS_LIQUID.test(name) && (WORKFLOW_CONTEXT.test(name) || isInCode(token))
    ? name.split(".")
    : undefined;
}

/** Makes an `if` or a `for` in a code sample warn when its variable is unknown, as one of Jinja's would be. */
export function warnIfSample(template: Template): void {
  const { token } = template;
  const [, tested, looped] = (TypeGuards.isTagToken(token) && TEST.exec(`${token.name} ${token.args}`)) || [];
  const name = tested ?? looped;
  if (!name || ALWAYS_LIQUID.test(name) || /^(true|false|nil)$/.test(name) || !isInCode(token)) return;
  if (new RegExp(String.raw`\b(assign|capture)\s+${name}\b`).test(token.input)) return;
  const problem = warning("undefined-variable", `${name} is undefined`, undefined, RAW_HINT);
  const render = template.render.bind(template);
  template.render = (context: Context, emitter) => {
    if (context.getSync([name]) === undefined) runOf(context).report(problem, token);
    return render(context, emitter);
  };
}
