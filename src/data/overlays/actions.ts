// The OpenAPI Overlay format, versions 1.0 and 1.1.

import path from "node:path/posix";
import * as z from "zod";
import { attempt, error, InputError, type Report, warning } from "../../diagnostics/diagnostic.ts";
import { LIMITS } from "../../files/limits.ts";
import { validate } from "../validate.ts";
import { type Data, type DataPath, isData, type Parsed } from "../yaml.ts";
import { explainMiss, type Selected, select } from "./select.ts";

const actionSchema = z.looseObject({
  target: z.string(),
  description: z.string().optional(),
  update: z.unknown().optional(),
  copy: z.string().optional(),
  remove: z.boolean().optional(),
});

const overlaySchema = z.looseObject({
  overlay: z.string().optional(),
  extends: z.string().optional(),
  actions: z.array(actionSchema),
});

type Action = z.output<typeof actionSchema>;

const isScalar = (value: unknown): boolean => !isData(value) && !Array.isArray(value);
const kindOf = (value: unknown): string => (Array.isArray(value) ? "a list" : isData(value) ? "a map" : "one value");

/** Data may have keys named `overlay` and `actions` of its own, which an overlay of the plain kind changes. */
export function hasActions(overlay: unknown, base: unknown): boolean {
  if (!isData(overlay)) return false;
  const isNew = (key: string): boolean => key in overlay && !(isData(base) && key in base);
  const actions = [overlay.actions].flat().filter(isData);
  const changing = actions.filter(
    (action) => "target" in action && ["update", "remove", "copy"].some((key) => key in action),
  );
  const hasVersion = isNew("overlay") && /^\d+\.\d/.test(String(overlay.overlay));
  return (
    (hasVersion && ("actions" in overlay || "info" in overlay)) ||
    changing.some(({ target }) => isNew("actions") || /^\$($|[.[])/.test(String(target)))
  );
}

/** Carries out the actions of one overlay, on a copy of the data. */
class Actions {
  /** Holds the data, so that its root has a parent like any other part. */
  readonly #holder: { data: unknown };
  readonly #overlay: Parsed;
  readonly #report: Report;
  /** How many more values may be made. */
  #room = Infinity;

  constructor(base: unknown, overlay: Parsed, report: Report) {
    [this.#overlay, this.#report] = [overlay, report];
    this.#holder = { data: this.#copyOf(base) };
    this.#room = LIMITS.yamlValues;
  }

  get data(): unknown {
    return this.#holder.data;
  }

  run(action: Action, at: DataPath): void {
    const { target, update, copy, remove } = action;
    const updates = "update" in action;
    if (!remove && updates && copy !== undefined)
      this.#refuse("An action cannot both update and copy", at, "Make two actions of it.");
    if (remove === undefined && !updates && copy === undefined)
      this.#refuse("This action changes nothing", at, "Add update, remove or copy, at the same indentation as target.");
    const targets = this.#select(target, [...at, "target"]);
    if (remove) this.#remove(targets, at);
    else if (updates) this.#update(targets, update, [...at, "update"]);
    else if (copy !== undefined) {
      const [source, ...more] = this.#select(copy, [...at, "copy"]);
      if (more.length > 0)
        this.#refuse(`${copy} matches ${more.length + 1} things`, [...at, "copy"], "Name the one thing to copy.");
      if (source) this.#update(targets, this.#copyOf(source.value), [...at, "copy"]);
    }
  }

  #select(query: string, at: DataPath): Selected[] {
    const place = this.#overlay.placeOf(at);
    const found = select(query, this.data, place);
    if (found.length === 0) {
      const message = `${query} matches nothing in the data`;
      this.#report(warning("unmatched-overlay", message, place, explainMiss(query, this.data)));
    }
    return found;
  }

  #slotOf({ location }: Selected): [parent: Data, key: string | number] {
    const steps = ["data", ...location];
    const parent = steps.slice(0, -1).reduce((inner: Data, step) => inner[step] as Data, this.#holder);
    return [parent, steps.at(-1) ?? ""];
  }

  #remove(targets: Selected[], at: DataPath): void {
    if (targets.some(({ location }) => location.length === 0))
      this.#refuse("This action would remove all the data", at, "Name a part of it, such as $.paths['/debug'].");
    // From the end of each list, so that no index moves before it is used.
    const indexOf = ([, key]: [Data, string | number]): number => (typeof key === "number" ? key : -1);
    for (const [parent, key] of targets.map((one) => this.#slotOf(one)).sort((a, b) => indexOf(b) - indexOf(a))) {
      if (Array.isArray(parent)) parent.splice(Number(key), 1);
      else delete parent[key];
    }
  }

  #update(targets: Selected[], change: unknown, at: DataPath): void {
    for (const target of targets) {
      const [parent, key] = this.#slotOf(target);
      const appends = Array.isArray(target.value) && !Array.isArray(change) && change !== null;
      this.#merge(parent, key, appends ? [change] : change, at, String(target.location.at(-1) ?? "the data"));
    }
  }

  #merge(parent: Data, key: string | number, change: unknown, at: DataPath, name = String(key)): void {
    const present = Object.hasOwn(parent, key) ? parent[key] : null;
    if (present === null || (isScalar(present) && isScalar(change))) {
      const value = this.#copyOf(change);
      // Plain assignment would take `__proto__` for the prototype.
      Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
    } else if (Array.isArray(present) && Array.isArray(change)) {
      for (const item of change) present.push(this.#copyOf(item));
    } else if (isData(present) && isData(change)) {
      for (const [inner, value] of Object.entries(change)) this.#merge(present, inner, value, [...at, inner]);
    } else if (change !== null) {
      const message = `${name} is ${kindOf(present)} in the data, and this would merge ${kindOf(change)} into it`;
      this.#refuse(message, at, `Write ${kindOf(present)}, or remove it with an earlier action.`);
    }
  }

  /** Unlike `structuredClone`, this parts what a YAML alias has joined, so that a change stays in one place. */
  #copyOf(value: unknown): unknown {
    if (--this.#room < 0) {
      const [place, hint] = [this.#overlay.placeOf(["actions"]), "Copy less, or to fewer targets."];
      throw new InputError(error("too-large", "These actions make the data grow without bound", place, hint));
    }
    if (Array.isArray(value)) return value.map((item) => this.#copyOf(item));
    if (!isData(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, this.#copyOf(inner)]));
  }

  #refuse(message: string, at: DataPath, hint: string): never {
    throw new InputError(error("bad-overlay", message, this.#overlay.placeOf(at), hint));
  }
}

/** Applies the actions in their order. One that is wrong is reported, and the rest still run. */
export function applyActions(base: unknown, overlay: Parsed, report: Report): unknown {
  const written = validate(overlay, overlaySchema, { code: "bad-overlay", report });
  if (!written) return base;
  if (!/^1\.[01](\.|$)/.test(written.overlay ?? "1.0")) {
    const message = `Stemma knows versions 1.0 and 1.1 of the Overlay format, and reads this ${written.overlay} as 1.1`;
    report(warning("bad-overlay", message, overlay.placeOf(["overlay"]), "Check the result, and write 1.1.0."));
  }
  const stemOf = (name: string): string => path.basename(name).replace(/(\.overlay)?\.\w+$/, "");
  const { file } = overlay.placeOf([]);
  // A URL names where the data came from, which says nothing of its name here.
  if (written.extends && !/^\w+:/.test(written.extends) && stemOf(written.extends) !== stemOf(file)) {
    const message = `This overlay extends ${written.extends}, but is applied to the data file named ${stemOf(file)}`;
    const hint = `An overlay goes by its name. Name it ${stemOf(written.extends)}.overlay.yml, or correct extends.`;
    report(warning("bad-overlay", message, overlay.placeOf(["extends"]), hint));
  }
  const actions = new Actions(base, overlay, report);
  written.actions.forEach((action, at) => {
    attempt(() => actions.run(action, ["actions", at]), report);
  });
  return actions.data;
}
