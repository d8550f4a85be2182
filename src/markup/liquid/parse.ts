import {
  type Context,
  type Emitter,
  type Liquid,
  Output,
  Parser,
  type TagToken,
  type Template,
  type Token,
  Tokenizer,
  type TopLevelToken,
  TypeGuards,
  toValue,
  type Value,
} from "liquidjs";
import { isData } from "../../data/yaml.ts";
import { type Diagnostic, error, InputError, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { LIMITS } from "../../files/limits.ts";
import { markupOf } from "../markup.ts";
import { DOUBTFUL_ESCAPE, keepingBackslashes } from "./backslashes.ts";
import { dropConditionLines } from "./condition-lines.ts";
import { CURLY_QUOTES, curlyQuotes, explainLiquidError, RAW_HINT, tokenOf } from "./explain.ts";
import { isInCode } from "./fences.ts";
import { firstCauses, type Problem } from "./first-causes.ts";
import { isForeignOutput, isSample, warnIfSample, withoutTexBraces, workflowVariable } from "./foreign-braces.ts";
import { missingTag } from "./ruby/missing.ts";
import { outputAsRuby, readAsRuby } from "./ruby/tokens.ts";
import { runOf } from "./run.ts";

export interface ParsedLiquid {
  templates: Template[];
  /** Reported each time the text is used, so that each page that it affects is named. */
  problems: Problem[];
}

/** The engine as its tags and filters see it. */
export interface CachingLiquid extends Liquid {
  /** Tags are read as Ruby's Liquid reads them. */
  readonly asRuby: boolean;
  /** With `skipFrontMatter`, as for a page or a layout, only what follows the front matter is Liquid. */
  parseFileOnce(reader: FileReader, file: string, skipFrontMatter?: boolean): ParsedLiquid;
  /** Parses a text from data or front matter. */
  parseValueOnce(text: string): ParsedLiquid;
}

const isRuby = (liquid: Liquid): boolean => (liquid as CachingLiquid).asRuby;

export function isPending(value: unknown): boolean {
  const candidate = value as Partial<Promise<unknown> & Iterator<unknown>> | null;
  return typeof value === "object" && (typeof candidate?.then === "function" || typeof candidate?.next === "function");
}

/** Text that is copied as it stands. */
export class Text implements Template {
  readonly token: Token;
  readonly text: string;
  readonly offset: number;

  constructor(token: Token, text: string, offset: number) {
    [this.token, this.text, this.offset] = [token, text, offset];
  }

  render(): string {
    return this.text;
  }
}

/** `${{ }}`, which stays as it is written unless Liquid knows its variable. */
class WorkflowExpression implements Template {
  readonly token: Token;
  readonly #variable: string[];
  readonly #parse: () => Template;
  #liquid?: Template;

  constructor(token: Token, variable: string[], parse: () => Template) {
    [this.token, this.#variable, this.#parse] = [token, variable, parse];
  }

  render(context: Context, emitter: Emitter): unknown {
    if (context.getSync(this.#variable) === undefined) return this.token.getText();
    this.#liquid ??= this.#parse();
    return this.#liquid.render(context, emitter);
  }
}

/** `{{ }}`, which warns when it prints a variable that does not exist. */
class Print implements Template {
  readonly token: Token;
  readonly #value: Value;
  readonly #variable?: string;
  /** In a code sample, `{{ a == b }}` prints false whether or not Liquid knows `a`. */
  readonly #compared?: string;
  #warning?: Diagnostic;

  constructor(output: Output, warns = true) {
    this.token = output.token;
    this.#value = output.value;
    const [first, ...more] = output.value.initial.postfix;
    const hasDefault = output.value.filters.some(({ name }) => name === "default");
    if (first && TypeGuards.isPropertyAccessToken(first) && !hasDefault && warns) {
      this.#variable = [first, ...more].map((part) => part.getText()).join(" ");
      if (more.length > 0 && isInCode(this.token)) this.#variable = this.#compared = first.getText();
    }
  }

  render(context: Context): unknown {
    const initial: unknown = this.#value.initial.evaluate(context, false);
    return this.#value.filters.length > 0 || isPending(initial)
      ? this.#filter(initial, context)
      : this.#check(initial, context);
  }

  *#filter(initial: unknown, context: Context): Generator<unknown, unknown> {
    let value = this.#check(isPending(initial) ? yield initial : initial, context);
    for (const filter of this.#value.filters) {
      value = filter.render(value, context);
      if (isPending(value)) value = yield value;
    }
    return toValue(value);
  }

  #check(value: unknown, context: Context): unknown {
    const isUnknown = this.#compared
      ? context.getSync(this.#compared.split(/\W/, 1)) === undefined
      : value === undefined;
    if (!isUnknown || !this.#variable) return value;
    this.#warning ??= warning("undefined-variable", `${this.#variable} is undefined`, undefined, this.#hint(context));
    runOf(context).report(this.#warning, this.token);
    return value;
  }

  #hint(context: Context): string {
    const steps = (this.#variable ?? "").split(".");
    const known = steps.findIndex((_, at) => context.getSync(steps.slice(0, at + 1)) === undefined);
    if (known <= 0 && isInCode(this.token)) return RAW_HINT;
    const parent = known > 0 ? context.getSync(steps.slice(0, known)) : undefined;
    const prefix = steps.slice(0, known).join(".");
    const names = isData(parent)
      ? Object.keys(parent)
          .filter((key) => key !== steps[known])
          .map((key) => `${prefix}.${key}`)
      : [];
    const suggestion = didYouMean(steps.slice(0, known + 1).join("."), names, 2);
    return suggestion ?? 'Define it, or give it a fallback: | default: "…".';
  }
}

/** Keeps going after a bad tag, so that one run reports them all. */
class TolerantParser extends Parser {
  readonly problems: Problem[] = [];
  readonly #liquid: Liquid;
  #depth = 0;

  constructor(liquid: Liquid) {
    super(liquid);
    this.#liquid = liquid;
  }

  note(thrown: unknown, tag: Token): void {
    // An error in an `elsif` or a `when` comes up through the tag that holds it.
    const named = tokenOf(thrown);
    const token = named?.input === tag.input && named.begin >= tag.end ? named : tag;
    this.problems.push({ diagnostic: explainLiquidError(thrown, token, Object.keys(this.#liquid.tags)), token });
  }

  override parseToken(token: TopLevelToken, remaining: TopLevelToken[]): ReturnType<Parser["parseToken"]> {
    let template: Template;
    if (TypeGuards.isHTMLToken(token)) template = new Text(token, token.getContent(), token.begin + token.trimLeft);
    else {
      try {
        if (++this.#depth > LIMITS.blockDepth) {
          remaining.length = 0;
          const message = `Liquid tags nest deeper than ${LIMITS.blockDepth}`;
          throw new InputError(error("too-large", message, undefined, "Look for a tag that is never closed."));
        }
        template = this.#parseTag(token, remaining);
      } catch (thrown) {
        this.note(thrown, token);
        template = new Text(token, "", token.begin);
      }
      this.#depth--;
    }
    return template as ReturnType<Parser["parseToken"]>;
  }

  #parseTag(token: TopLevelToken, remaining: TopLevelToken[]): Template {
    const isTag = TypeGuards.isTagToken(token);
    if (isRuby(this.#liquid)) return this.#parseAsRuby(token, remaining);
    if (TypeGuards.isOutputToken(token)) {
      if (isForeignOutput(token)) return new Text(token, token.getText(), token.begin);
      const variable = workflowVariable(token);
      if (variable) return new WorkflowExpression(token, variable, () => new Print(new Output(token, this.#liquid)));
    }
    const [doubtful] = DOUBTFUL_ESCAPE.exec(token.getText()) ?? [];
    if (doubtful) {
      const message = `The backslash in ${doubtful} is read as an escape, such as a line break`;
      this.problems.push({
        diagnostic: warning("bad-liquid", message, undefined, "To keep a backslash, write two."),
        token,
      });
    }
    const unquoted = token.getText().replace(/"[^"]*"|'[^']*'/g, "");
    const takesProse = isTag && /^(#|(nav)?tab|note|tip|important|warning|caution|danger|comment)$/.test(token.name);
    // The tag is still parsed, so that its end tag is not reported too.
    if (!takesProse && CURLY_QUOTES.test(unquoted)) this.note(curlyQuotes(), token);
    if (isTag && /\n\s*\n|\{%/.test(unquoted.slice(2)) && !/^(#|liquid)$/.test(token.name)) {
      this.note(new InputError(error("bad-liquid", "This {% is not closed", undefined, "End the tag with %}.")), token);
    }
    return this.#parseUsually(token, remaining);
  }

  #parseAsRuby(token: TopLevelToken, remaining: TopLevelToken[]): Template {
    // Themes print variables that may not be set all the time. Only in a code sample is that a loss.
    if (TypeGuards.isOutputToken(token)) return new Print(outputAsRuby(token, this.#liquid), isSample(token));
    const { name } = token as unknown as TagToken;
    if (this.#liquid.tags[name] || /^(end|else$|elsif$|when$)/.test(name) || isInCode(token))
      return this.#parseUsually(token, remaining);
    throw new InputError(missingTag(name, Object.keys(this.#liquid.tags)));
  }

  #parseUsually(token: TopLevelToken, remaining: TopLevelToken[]): Template {
    const following = TypeGuards.isTagToken(token) && token.name === "raw" ? remaining.at(-1) : undefined;
    const template = super.parseToken(token, remaining);
    if (following && TypeGuards.isHTMLToken(following))
      return new Text(following, following.getText(), following.begin);
    warnIfSample(template);
    return template instanceof Output ? new Print(template) : template;
  }
}

/** Parses `text` from the offset `start`. A text with no `file` is a value from data or front matter. */
export function parseLiquid(liquid: Liquid, text: string, file: string | undefined, start = 0): ParsedLiquid {
  const whole = { file, input: text, begin: start, end: text.length } as Token;
  if (!/\{[{%]/.test(text)) return { templates: [new Text(whole, text.slice(start), start)], problems: [] };
  return text.includes("\\") ? keepingBackslashes(() => parseTags(liquid, whole)) : parseTags(liquid, whole);
}

function parseTags(liquid: Liquid, whole: Token): ParsedLiquid {
  const { input: text, file, begin: start } = whole;
  const parser = new TolerantParser(liquid);
  let templates: Template[] = [];
  try {
    const masked = isRuby(liquid) ? text : withoutTexBraces(text, file);
    const tokens = new Tokenizer(masked, liquid.options.operators, file, [start, text.length], true).readTopLevelTokens(
      liquid.options,
    );
    for (const token of masked === text ? [] : tokens) token.input = text;
    // Jekyll ignores whatever follows the name of these.
    for (const token of tokens)
      if (TypeGuards.isTagToken(token) && /^(end\w+|else)$/.test(token.name)) Object.assign(token, { args: "" });
    if (isRuby(liquid)) readAsRuby(tokens, liquid, parser.problems);
    dropConditionLines(tokens, text, markupOf(file ?? "") === "asciidoc");
    // Tags take tokens from the front, which is slow on a long array, so it is reversed and taken from the end.
    const queue = Object.assign(tokens.reverse(), { shift: tokens.pop });
    templates = parser.parseTokens(queue);
  } catch (thrown) {
    parser.note(thrown, tokenOf(thrown) ?? whole);
  }
  return { templates, problems: firstCauses(parser.problems) };
}
