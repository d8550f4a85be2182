import {
  type Context,
  IfTag,
  isTruthy,
  type Liquid,
  type TagToken,
  type Token,
  toValue,
  UnlessTag,
  type Value,
} from "liquidjs";
import { THEME } from "../files/folders.ts";
import { runOf } from "../markup/liquid/run.ts";

function watch(branches: { value: Value }[], tag: TagToken): void {
  branches.forEach(({ value }, at) => {
    const { postfix } = value.initial;
    const [first] = postfix.toSorted((a, b) => a.begin - b.begin);
    if (!first || tag.file?.startsWith(THEME)) return;
    const name = at === 0 ? tag.name : "elsif";
    const written = first.input.slice(first.input.lastIndexOf(name, first.begin - name.length));
    // Within `{% liquid %}`, a tag ends with its line.
    const end = tag.getText().startsWith("{%") ? /-?%\}/ : /\n|-?%\}/;
    const text = (written.split(end, 1)[0] ?? "").replace(/\s+/g, " ").trim();
    // A value's tokens do not know their file.
    const token = { file: tag.file, input: first.input, begin: first.begin, end: first.end } as Token;
    const evaluate = value.value.bind(value);
    value.value = function* (context: Context, lenient?: boolean): Generator<unknown, unknown> {
      const outcome: unknown = yield evaluate(context, lenient);
      const run = runOf(context);
      const place = run.host.trace && run.placeOf(token);
      const result = isTruthy(toValue(outcome), context) !== (name === "unless");
      if (place) run.conditions.push({ ...place, text, result });
      return outcome;
    };
  });
}

/** Makes a traced run record `if`, `elsif` and `unless`, as it does `if_version`. True means the branch is taken. */
export function recordPlainConditions(engine: Liquid): void {
  for (const [name, Usual] of Object.entries({ if: IfTag, unless: UnlessTag })) {
    engine.registerTag(
      name,
      class extends (Usual as typeof IfTag) {
        constructor(...parts: ConstructorParameters<typeof IfTag>) {
          super(...parts);
          watch(this.branches, this.token);
        }
      },
    );
  }
}
