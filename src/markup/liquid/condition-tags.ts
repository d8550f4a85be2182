import type { Context, Emitter, Liquid, Parser, TagToken, TopLevelToken } from "liquidjs";
import {
  isNumbered,
  isReleaseOperator,
  RELEASE_OPERATORS,
  type ReleaseBound,
  withinBounds,
} from "../../data/release-order.ts";
import { type Diagnostic, error, InputError, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { wholeLineOf } from "./condition-lines.ts";
import { PairedTag } from "./paired-tag.ts";
import { type Rendering, renderTemplates, stringify } from "./render.ts";
import { type LiquidRun, runOf } from "./run.ts";

/** A page that belongs to no release describes the product as it is now, so it counts as newer than all. */
export const NEWEST = "newest";
const EXAMPLE = "{% if_version gte:3.2.x lte:3.4.x %}";

abstract class ConditionTag extends PairedTag {
  constructor(token: TagToken, remaining: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, remaining, liquid, parser, true);
  }

  abstract holds(run: LiquidRun, context: Context): boolean;

  *render(context: Context, emitter: Emitter): Rendering<void> {
    const run = runOf(context);
    const result = this.holds(run, context);
    const place = run.host.trace && run.placeOf(this.token);
    if (place) run.conditions.push({ ...place, text: this.token.content.replace(/\s+/g, " "), result });
    const templates = result ? this.body : this.otherwise;
    const indentation = templates.length > 0 ? wholeLineOf.get(this.token) : undefined;
    if (indentation) emitter.write(indentation);
    yield* renderTemplates(templates, context, emitter);
    if (indentation !== undefined) emitter.write("\n");
  }
}

/** Reads the arguments of `if_version`. Throws `bad-liquid`. */
export function parseBounds(written: string): { bounds: ReleaseBound[]; warnings: Diagnostic[] } {
  const bad = (message: string, hint = `Write it like ${EXAMPLE}.`): InputError =>
    new InputError(error("bad-liquid", message, undefined, hint));
  const words = written
    .replace(/["']|\{\{\s*|\s*\}\}/g, "")
    .replace(/\s*([:,])\s*/g, "$1")
    .replace(/,(?=\w+:)/g, " ")
    .split(/\s+/)
    .filter(Boolean);
  const bounds: ReleaseBound[] = [];
  const warnings: Diagnostic[] = [];
  for (let word = words.shift(); word; word = words.shift()) {
    let [operator = "", value] = word.split(/:(.*)/);
    if (operator === "inline") continue;
    if (!isReleaseOperator(operator)) {
      const hint = didYouMean(operator, RELEASE_OPERATORS, 1) ?? `Use one of ${RELEASE_OPERATORS.join(", ")}.`;
      throw bad(`if_version has no operator ${operator}`, hint);
    }
    if (value === undefined) {
      value = words.shift();
      warnings.push(warning("bad-liquid", `${operator} lacks its colon`, undefined, `Write ${operator}:${value}.`));
    }
    const releases = value?.split(",").filter(Boolean) ?? [];
    if (releases.length === 0) throw bad(`${operator} names no release`);
    if (releases.length > 1 && !operator.endsWith("eq")) throw bad(`${operator} takes one release, not a list`);
    bounds.push({ operator, releases });
  }
  if (bounds.length === 0) throw bad("if_version has no condition");
  return { bounds, warnings };
}

export class IfVersionTag extends ConditionTag {
  readonly #parsed = parseBounds(this.token.args);

  holds(run: LiquidRun, context: Context): boolean {
    for (const problem of this.#parsed.warnings) run.report(problem, this.token);
    // A variable, such as `include.since`, may name the release.
    const resolve = (release: string): string =>
      isNumbered(release) ? release : stringify(context.getSync(release.split(".")) ?? release);
    const bounds = this.#parsed.bounds.map(({ operator, releases }) => ({ operator, releases: releases.map(resolve) }));
    return withinBounds(run.host.release ?? NEWEST, bounds);
  }
}

function parseAudiences(written: string): string[] {
  const audiences = written.split(/[\s,"']+/).filter(Boolean);
  if (audiences.length > 0) return audiences;
  const hint = "Write it like {% if_audience internal, partner %}.";
  throw new InputError(error("bad-liquid", "if_audience names no audience", undefined, hint));
}

export class IfAudienceTag extends ConditionTag {
  readonly #audiences = parseAudiences(this.token.args);

  holds(run: LiquidRun): boolean {
    return run.admits(this.#audiences);
  }
}
