import { type Context, type Liquid, Value } from "liquidjs";
import type { Data } from "../../data/yaml.ts";
import { error, InputError } from "../../diagnostics/diagnostic.ts";
import { isPending, type ParsedLiquid, parseLiquid } from "./parse.ts";
import { type Rendering, renderParsed } from "./render.ts";

const QUOTED = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const SUBJECT = new RegExp(String.raw`^(?:${QUOTED}|(?:\{\{.*?\}\}|[^\s,])+)`, "s");
const PARAMETER = new RegExp(String.raw`([\w-]+)(?:\s*[=:]\s*(${QUOTED}|\{\{.*?\}\}|(?:\[[^\]]*\]|[^\s,])+))?`, "gs");

/** The arguments of a tag such as `{% include path a=b c='d' %}`. */
export class Parameters {
  /** The subject as it was typed, without quotes. */
  readonly typed: string;
  readonly quoted: boolean;
  readonly #subject: ParsedLiquid;
  readonly #values: [name: string, value: Value | true][];

  constructor(tag: string, written: string, liquid: Liquid) {
    const [subject] = SUBJECT.exec(written) ?? [];
    if (!subject) throw new InputError(error("bad-liquid", `{% ${tag} %} needs a name`));
    this.quoted = /^["']/.test(subject);
    this.typed = this.quoted ? subject.slice(1, -1) : subject;
    this.#subject = parseLiquid(liquid, this.typed, undefined);
    this.#values = [...written.slice(subject.length).matchAll(PARAMETER)].map(([, name = "", value]) => {
      if (value === undefined) return [name, true];
      // As a number, `3.10` would lose its zero, and a path or a release is no expression at all.
      const isText = /^(\d+\.\d*0$|\d+\.\d+\.|\d+\.x$|[/#])/.test(value);
      return [name, new Value(isText ? JSON.stringify(value) : value.replace(/^\{\{(.*)\}\}$/s, "$1"), liquid)];
    });
  }

  *subject(context: Context): Rendering {
    return this.typed.includes("{{") ? (yield* renderParsed(this.#subject, context)).trim() : this.typed;
  }

  *values(context: Context): Rendering<Data> {
    const values: Data = {};
    for (const [name, value] of this.#values) {
      const result: unknown = value === true || value.value(context, false);
      values[name] = isPending(result) ? yield result : result;
    }
    return values;
  }
}
