import { type Context, type Emitter, type Template, toValue } from "liquidjs";
import { asksForRetry, explainLiquidError } from "./explain.ts";
import { isPending, type ParsedLiquid, Text } from "./parse.ts";
import { Abort, runOf } from "./run.ts";
import type { Passage, Segment } from "./trace.ts";

export type Rendering<T = string> = Generator<unknown, T>;

export function stringify(value: unknown): string {
  if (typeof value === "string") return value;
  const plain = toValue(value);
  if (plain instanceof Date) return plain.toISOString();
  return Array.isArray(plain) ? plain.map(stringify).join("") : String(plain ?? "");
}

class PassageEmitter implements Emitter, Passage {
  buffer = "";
  segments: Segment[] = [];

  write(value: unknown): void {
    this.buffer += stringify(value);
  }
}

/** Stands in for LiquidJS's own loop, to apply the limits, carry on after an error, and record origins. */
export function* renderTemplates(templates: Template[], context: Context, into?: Emitter): Rendering {
  const emitter = (into ?? new PassageEmitter()) as PassageEmitter;
  const run = runOf(context);
  const { trace } = run.host;
  const enclosing = run.current;
  run.depth++;
  run.step(templates.length + 1, emitter.buffer.length);
  for (const template of templates) {
    const { token } = template;
    if (template instanceof Text) emitter.buffer += template.text;
    else {
      run.current = token;
      try {
        const result = template.render(context, emitter);
        const value = isPending(result) ? yield result : result;
        if (value !== undefined) emitter.write(value);
        run.step(0, emitter.buffer.length);
      } catch (thrown) {
        if (thrown instanceof Abort || asksForRetry(thrown)) throw thrown;
        run.report(explainLiquidError(thrown, token, []), token);
      }
    }
    if (trace) {
      const [start, end] = [emitter.segments.at(-1)?.end ?? 0, emitter.buffer.length];
      const copiedFrom = template instanceof Text ? template.offset - (end - start - template.text.length) : undefined;
      if (end > start) emitter.segments.push({ start, end, token, copiedFrom, calls: [...run.calls], run });
    }
    if (context.breakCalled || context.continueCalled) break;
  }
  run.current = enclosing;
  run.depth--;
  if (!into) trace?.passages.push(emitter);
  return emitter.buffer;
}

export function renderParsed({ templates, problems }: ParsedLiquid, context: Context, into?: Emitter): Rendering {
  for (const { diagnostic, token } of problems) runOf(context).report(diagnostic, token);
  return renderTemplates(templates, context, into);
}
