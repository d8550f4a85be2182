import type { Data } from "../../../data/yaml.ts";
import type { NodeTemplate } from "../converter.ts";
import { OldWay, USE_THE_REGISTRY } from "./advice.ts";
import { DeferredCalls, runningCalls, waitsForPromises } from "./deferred.ts";
import { addOldApi, type Loose } from "./old-api.ts";
import { type Group, importWithOwnAsciidoctor, withOwnAsciidoctor } from "./old-require.ts";

export type RegisterExtension = (registry: object, context: object) => void;

/** Node runs a module once, so what it registered then is kept for later builds. */
const groupsOf = new WeakMap<object, Group[]>();
/** Modules load in turn, because `require` is answered for one at a time. */
let loading: Promise<unknown> = Promise.resolve();

export function importCode(importing: () => Promise<Data>): Promise<Data> {
  addOldApi();
  const groups: Group[] = [];
  const loaded = loading.then(async () => {
    const exported = await importWithOwnAsciidoctor(importing, groups);
    if (groups.length > 0) groupsOf.set(exported, groups);
    return exported;
  });
  loading = loaded.catch(() => {});
  return loaded;
}

/** Takes each way in which a module may offer an extension: a function, or groups that it registers as it loads. */
export function registerOf(exported: Data): RegisterExtension {
  const main = exported.default as Data | undefined;
  const register = [exported.register, main?.register, main].find((value) => typeof value === "function");
  const onLoad = groupsOf.get(exported) ?? [];
  if (!register && onLoad.length === 0) throw new OldWay("it exports no register function", USE_THE_REGISTRY);
  return (registry: Loose, context) => {
    const groups = register ? [] : [...onLoad];
    const add = (...args: unknown[]): number => groups.push(args.at(-1) as Group);
    // The command line of version 2 passed `Extensions` for a registry, and Antora's extensions store into Ruby's map.
    const store = Object.defineProperty({}, "$store", { value: add });
    Object.assign(registry, {
      register: add,
      groups: Object.setPrototypeOf(registry.groups, store),
      $groups: () => store,
    });
    withOwnAsciidoctor(() => {
      register?.call(registry, registry, context);
      // A module that registers as it loads may export the same group, or a function that does nothing here.
      if (register && groups.length === 0 && !onLoad.includes(register as Group)) groups.push(...onLoad);
      for (const group of groups) group.call(registry, registry);
    }, groups);
  };
}

/** A template that does not wait for `getContent` works as it did in version 2. */
export function templateOf(template: NodeTemplate): NodeTemplate {
  if (typeof template !== "function" || waitsForPromises(template)) return template;
  return (node, convertAsUsual) => {
    const usual = () =>
      (runningCalls()?.defer("convertAsUsual", convertAsUsual) as Promise<string>) ?? convertAsUsual();
    return new DeferredCalls().run(() => template(node, usual), false);
  };
}
