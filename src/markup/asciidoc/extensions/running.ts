import { type Document, Inline } from "@asciidoctor/core";
import { error, InputError, messageOf, warning } from "../../../diagnostics/diagnostic.ts";
import type { FileReader } from "../../../files/file-reader.ts";
import type { SiteExtension } from "../site-modules.ts";
import { adviceFor, OldWay, placeInCode, USE_THE_REGISTRY } from "./advice.ts";
import { DeferredCalls, waitsForPromises } from "./deferred.ts";
import type { Loose } from "./old-api.ts";
import { withOwnAsciidoctor } from "./old-require.ts";

const KINDS = [
  "Preprocessors",
  "TreeProcessors",
  "Postprocessors",
  "IncludeProcessors",
  "DocinfoProcessors",
  "Blocks",
  "BlockMacros",
  "InlineMacros",
];

const processorsIn = (registry: Loose): Loose[] => KINDS.flatMap((kind) => registry[`get${kind}`]() ?? []);

/** What Asciidoctor does with an inline macro's result, which it cannot do with a promise of one. */
async function convertInline(parent: Loose, result: unknown): Promise<unknown> {
  if (!(result instanceof Inline)) return result ?? "";
  const { subs } = result.attributes;
  const names = subs && parent.expandSubs(subs, "custom inline macro");
  if (names) result.text = await parent.applySubs(result.text, names);
  return result.convert();
}

/** Version 2 listed unnamed attributes under `$positional`, so a loop over a block's attributes never met its style. */
function addPositional(attributes: Loose, isBlock: boolean): void {
  const value = Object.keys(attributes).flatMap((key) => (/^\d+$/.test(key) ? [attributes[key]] : []));
  Object.defineProperty(attributes, "$positional", { value, writable: true, configurable: true });
  if (isBlock && "1" in attributes) Object.defineProperty(attributes, "1", { enumerable: false });
}

/** In version 2, `reader.lines` could be changed in any way, and not only line by line. */
async function withOpenLines(reader: Loose, process: () => unknown): Promise<unknown> {
  let lines: string[] | undefined;
  let before: string | undefined;
  const open = (): string[] => {
    lines ??= reader._lines.toReversed() as string[];
    before ??= JSON.stringify(lines);
    return lines;
  };
  const set = (given: string[]): void => {
    open();
    lines = given;
  };
  Object.defineProperty(reader, "lines", { configurable: true, get: open, set });
  const result = await process();
  delete reader.lines;
  if (lines && JSON.stringify(lines) !== before) reader._lines = lines.toReversed();
  return result;
}

/**
 * The extensions of one document. Asciidoctor waits for only some kinds of processor, and this waits for the rest,
 * so that any may be `async` or make calls that are.
 */
export class RunningExtensions {
  readonly #reader: FileReader;
  readonly #steps = new Map<Loose, (...args: unknown[]) => unknown>();
  readonly #registry: Loose;

  constructor(registry: object, reader: FileReader) {
    [this.#registry, this.#reader] = [registry, reader];
  }

  /** `isPage` says that the document becomes a page of the site. */
  add(extension: SiteExtension, file: string, isPage: boolean): void {
    const known = new Set(processorsIn(this.#registry));
    const added = (): Loose[] => processorsIn(this.#registry).filter((one) => !known.has(one));
    this.#explaining(extension, () => {
      extension.register(this.#registry, { file, config: {} });
      // Only an earlier Asciidoctor, which the extension has imported, leaves Opal behind.
      if (added().length === 0 && "Opal" in globalThis)
        throw new OldWay("It registers with another Asciidoctor", USE_THE_REGISTRY);
    });
    for (const processor of added()) {
      this.#wrap(extension, processor);
      if (processor.kind !== "docinfo_processor" || !isPage) continue;
      const message = `The Asciidoctor extension ${extension.name} adds to a page's head or footer, and that part is left out`;
      const hint = "Add its styles and scripts to the theme, since Stemma lays out the page.";
      this.#reader.report(warning("ignored-config", message, extension.place, hint));
    }
  }

  async parse(parsed: Document): Promise<void> {
    const document = parsed as unknown as Loose;
    const stepsOf = (processors: Loose[] | null) => (processors ?? []).flatMap((one) => this.#steps.get(one) ?? []);
    for (const step of stepsOf(this.#registry.getPreprocessors())) {
      const { reader } = document;
      document.reader = (await withOpenLines(reader, () => step(document, reader))) ?? reader;
    }
    const ofTree = stepsOf(this.#registry.getTreeProcessors());
    if (ofTree.length === 0) return void (await parsed.parse());
    // This is the first thing that Asciidoctor awaits after the place of the tree processors.
    const resolveTexts = document._resolveAllTexts;
    document._resolveAllTexts = async (...args: unknown[]) => {
      delete document._resolveAllTexts;
      for (const step of ofTree) await step(document);
      return resolveTexts.apply(document, args);
    };
    await parsed.parse();
  }

  #wrap(extension: SiteExtension, processor: Loose): void {
    const { kind, instance, processMethod } = processor;
    const waits = waitsForPromises(instance.processFunction ?? instance.process);
    const step = (...args: unknown[]): unknown => {
      const around = (): object[] => (kind === "tree_processor" ? (args[0] as Loose).findBy() : []);
      if (!waits && /block|macro/.test(kind)) addPositional(args[2] as Loose, kind === "block");
      const process = (): unknown => withOwnAsciidoctor(() => processMethod(...args));
      return this.#explaining(extension, () => new DeferredCalls().run(process, waits, around));
    };
    this.#steps.set(processor, step);
    const byKind: Record<string, (...args: never[]) => unknown> = {
      preprocessor: () => undefined,
      tree_processor: () => undefined,
      postprocessor: async (document: Loose, output: unknown) => step(document, await output),
      inline_macro: (parent: Loose, ...more: unknown[]) => {
        const result = step(parent, ...more);
        return result instanceof Promise ? result.then((made) => convertInline(parent, made)) : result;
      },
    };
    processor.processMethod = byKind[kind] ?? step;
  }

  /** An error that comes of an earlier version's ways is reported at the extension's line, with what to change. */
  #explaining({ name, place }: SiteExtension, code: () => unknown): unknown {
    const explain = (thrown: unknown): never => {
      const advice = thrown instanceof InputError ? undefined : adviceFor(thrown);
      if (!advice) throw thrown;
      const message = `The Asciidoctor extension ${name} was written for an earlier version: ${messageOf(thrown)}`;
      const inCode = placeInCode(thrown, this.#reader.files);
      const hint = inCode ? advice : `${advice} If the code is not yours, look for a release of it for version 4.`;
      throw new InputError(error("old-extension", message, inCode ?? place, hint));
    };
    try {
      const result = code();
      return result instanceof Promise ? result.catch(explain) : result;
    } catch (thrown) {
      return explain(thrown);
    }
  }
}
