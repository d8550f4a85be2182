// Gives Asciidoctor.js 4 the methods of versions 2 and 3 that extensions use. Only a site with such code loads this.

import {
  AbstractBlock,
  AbstractNode,
  Block,
  BlockMacroProcessor,
  BlockProcessor,
  DocinfoProcessor,
  Document,
  IncludeProcessor,
  Inline,
  InlineMacroProcessor,
  List,
  ListItem,
  Postprocessor,
  Preprocessor,
  PreprocessorReader,
  Processor,
  Reader,
  Section,
  TreeProcessor,
} from "@asciidoctor/core";
import { mustAwait, OldWay } from "./advice.ts";
import { hasMark, runningCalls } from "./deferred.ts";

// biome-ignore lint/suspicious/noExplicitAny: these are a library's internals, which it gives no types
export type Loose = Record<string, any>;
type Method = (this: Loose, ...args: never[]) => unknown;

export const PROCESSORS: Loose = {
  Preprocessor,
  TreeProcessor,
  Postprocessor,
  IncludeProcessor,
  DocinfoProcessor,
  BlockProcessor,
  BlockMacroProcessor,
  InlineMacroProcessor,
};
const NODES = [AbstractNode, AbstractBlock, Block, Inline, List, ListItem, Section, Document];
const MARKUP = /[*_`#^~+[(<:@$\\]/;
const DIRECTIVE = /^\\?(include|ifn?def|ifeval|endif)::/;
/** The substitutions that Asciidoctor can still make at once, with their methods. */
const AT_ONCE: Record<string, string> = {
  specialcharacters: "subSpecialchars",
  attributes: "subAttributes",
  replacements: "subReplacements",
};

function define(owner: object, methods: Record<string, Method>): void {
  for (const [name, value] of Object.entries(methods))
    Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

function addMissing(owner: object, methods: Record<string, Method>): void {
  define(owner, Object.fromEntries(Object.entries(methods).filter(([name]) => !(name in owner))));
}

function renamed(names: Record<string, string>): Record<string, Method> {
  const callOf = (name: string): Method =>
    function (...args) {
      return typeof this[name] === "function" ? this[name](...args) : this[name];
    };
  return Object.fromEntries(Object.entries(names).map(([old, name]) => [old, callOf(name)]));
}

function asyncMethodsOf(prototype: object): [name: string, method: Method][] {
  return Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([name, { value }]) =>
    value?.constructor?.name === "AsyncFunction" ? [[name, value]] : [],
  );
}

/** For code that does not wait, `instead` answers if it can, and otherwise the call is queued. */
function deferring(name: string, method: Method, instead?: Method): Method {
  return function (...args) {
    const calls = runningCalls();
    if (!calls) return method.apply(this, args);
    const answer = instead?.apply(this, args);
    if (answer !== undefined) return answer;
    const texts = calls.asText(args);
    calls.nodes.add(this);
    return calls.defer(name, () => method.apply(this, calls.fill(texts) as never[]));
  };
}

function substituteAtOnce(this: Loose, text: unknown, subs?: string[]): unknown {
  if (typeof text !== "string" || hasMark(text)) return undefined;
  // Without a sign that markup needs, the usual substitutions come to these.
  const isPlain =
    subs === undefined &&
    !MARKUP.test(text.replace(/\{[\w-]+\}/g, "")) &&
    !MARKUP.test(this.subAttributes(text, { attribute_missing: "skip" }));
  const names = isPlain ? Object.keys(AT_ONCE) : subs;
  if (!Array.isArray(names) || !names.every((name) => name in AT_ONCE)) return undefined;
  return names.reduce((done, name) => this[AT_ONCE[name] as string](done), text);
}

/** Lines without a directive need no preprocessing, so they can be read at once. */
function readingAtOnce(name: string, method: Method): Method {
  const take = (reader: Loose, count = reader._lines.length): string[] =>
    Array.from({ length: Math.min(count, reader._lines.length) }, () => reader._shift());
  const answers: Record<string, (reader: Loose, count?: number) => unknown> = {
    hasMoreLines: (reader) => reader._lines.length > 0,
    empty: (reader) => reader._lines.length === 0,
    peekLine: (reader) => reader._lines.at(-1),
    peekLines: (reader, count) => reader._lines.toReversed().slice(0, count ?? undefined),
    readLine: (reader) => take(reader, 1)[0],
    advance: (reader) => take(reader, 1).length > 0,
    readLines: (reader) => take(reader),
    read: (reader) => take(reader).join("\n"),
  };
  return function (...args) {
    const calls = runningCalls();
    if (!calls) return method.apply(this, args);
    const isPreprocessed = this instanceof PreprocessorReader;
    const waits =
      isPreprocessed &&
      (this.includeStack.length > 0 || (this as Loose)._lines.some((line: string) => DIRECTIVE.test(line)));
    const answer = answers[name];
    if (waits || !answer) return calls.defer(name, () => method.apply(this, args), { onlyAwaited: true });
    return answer(this, ...(args as []));
  };
}

function patchParsing(): void {
  const { parseContent, parseAttributes, createBlock, createInline, createListItem, createSection } =
    Processor.prototype as Loose;
  const noting = (create: Method): Method =>
    function (...args) {
      const calls = runningCalls();
      const node = create.apply(this, (calls?.asText(args) ?? args) as never[]) as object;
      calls?.nodes.add(node);
      return node;
    };
  define(Processor.prototype, {
    createBlock: noting(createBlock),
    createInline: noting(createInline),
    createListItem: noting(createListItem),
    createSection: noting(createSection),
    parseAttributes: deferring("parseAttributes", parseAttributes),
    parseContent(parent: Loose, content: unknown, ...more: unknown[]) {
      const calls = runningCalls();
      if (!calls) return parseContent.call(this, parent, content, ...more);
      const refuse = (): never => {
        throw mustAwait("parseContent");
      };
      // It keeps the place of the new blocks among any that are added later, and tells if they are looked at too early.
      const placeholder = new Proxy({}, { get: refuse, set: refuse });
      parent.blocks.push(placeholder);
      const [text, moved] = [calls.asText(content), mustAwait("parseContent")];
      calls.defer("parseContent", async () => {
        const at = parent.blocks.indexOf(placeholder);
        if (at < 0) throw moved;
        const later = parent.blocks.splice(at).slice(1);
        await parseContent.call(this, parent, calls.fill(text), ...more);
        parent.blocks.push(...later);
      });
      calls.makeAwaitable(parent);
      return parent;
    },
  });
}

/** Ruby's names, such as `$apply_subs` and `$title=`, for what the JavaScript API has too. */
function addRubyNames(prototype: object): void {
  for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!/^[a-z]/.test(name) || name === "constructor") continue;
    const ruby = `$${name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`;
    const { call } = renamed({ call: name });
    Object.defineProperty(prototype, ruby, {
      configurable: true,
      get: () => call,
      set() {
        throw new OldWay(
          `It replaces ${ruby}, which nothing calls now`,
          `Assign an async function to ${name} instead.`,
        );
      },
    });
    if (set) define(prototype, { [`${ruby}=`]: set });
  }
}

function addTableMethods(): void {
  addMissing(AbstractBlock.prototype, {
    getRows() {
      const { head, body, foot } = this.rows;
      return { head, body, foot, getHead: () => head, getBody: () => body, getFoot: () => foot };
    },
    getHeadRows() {
      return this.rows.head;
    },
    getBodyRows() {
      return this.rows.body;
    },
    getFootRows() {
      return this.rows.foot;
    },
    ...renamed({ getColumns: "columns", getColumnSpan: "colspan", getRowSpan: "rowspan", getNumeral: "numeral" }),
  });
}

/** Asciidoctor keeps only a bound copy of a processor's function, whose source cannot be read. */
function keepProcessFunctions(): void {
  for (const { DSL } of Object.values(PROCESSORS)) {
    const { process } = DSL;
    DSL.process = function (this: Loose, ...args: unknown[]) {
      if (typeof args[0] === "function") this.processFunction = args[0];
      return process.apply(this, args);
    };
  }
}

let isAdded = false;

export function addOldApi(): void {
  if (isAdded) return;
  isAdded = true;
  for (const { prototype } of NODES) {
    for (const [name, method] of asyncMethodsOf(prototype))
      define(prototype, { [name]: deferring(name, method, name === "applySubs" ? substituteAtOnce : undefined) });
  }
  for (const { prototype } of [Reader, PreprocessorReader])
    for (const [name, method] of asyncMethodsOf(prototype)) define(prototype, { [name]: readingAtOnce(name, method) });
  patchParsing();
  keepProcessFunctions();
  addMissing(AbstractNode.prototype, {
    ...renamed({
      applySubstitutions: "applySubs",
      resolveSubstitutions: "resolveSubs",
      resolveBlockSubstitutions: "resolveBlockSubs",
      resolvePassSubstitutions: "resolvePassSubs",
      isOption: "hasOption",
    }),
    isRole(role?: string) {
      return role === undefined ? Boolean(this.attributes.role) : this.attributes.role === role;
    },
    createLogMessage(...args) {
      return this.document.createLogMessage(...args);
    },
  });
  Object.defineProperty(AbstractNode.prototype, "node_name", {
    get() {
      return this.nodeName;
    },
    set(name) {
      this.nodeName = name;
    },
  });
  addTableMethods();
  addMissing(Reader.prototype, renamed({ isEmpty: "empty" }));
  addMissing(
    Processor.prototype,
    renamed({ getName: "name", getConfig: "config", $match: "match", $option: "option" }),
  );
  for (const { prototype } of [...NODES, Reader, PreprocessorReader, Processor]) addRubyNames(prototype);
}
