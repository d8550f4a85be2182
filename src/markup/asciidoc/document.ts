import { type Document, Extensions, LoggerManager, load } from "@asciidoctor/core";
import { decodeHTML } from "entities";
import { error, formatPlace, InputError, messageOf } from "../../diagnostics/diagnostic.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { termLink } from "../terms.ts";
import { type Attributes, documentAttributes } from "./attributes.ts";
import { extendConverter } from "./converter.ts";
import { adviceFor, placeInCode } from "./extensions/advice.ts";
import { RunningExtensions } from "./extensions/running.ts";
import { type ExpandFile, excerptOf, type IncludeReader, Includes } from "./includes.ts";
import type { LinkOrigin } from "./link-origins.ts";
import "./list-continuations.ts";
import "./nested-tables.ts";
import "./one-line-conditions.ts";
import { DiagnosticLogger } from "./messages.ts";
import { RaggedTables } from "./ragged-tables.ts";
import type { References } from "./resources/references.ts";
import type { SiteModules } from "./site-modules.ts";
import { type Cursor, Sources } from "./sources.ts";

export interface AsciidocJob {
  file: string;
  reader: FileReader;
  attributes: Attributes;
  /** The moment of the build, in ISO form. */
  date: string;
  expand?: ExpandFile;
  modules?: SiteModules;
  /** For a document that names other files by resource id. */
  references?: References;
  /** A script of the site sets the formulas. */
  keepsTex?: boolean;
  /** The result is for readers, so it leaves out restricted pages that it includes. Any other backend than HTML is. */
  publishes?: boolean;
  /** Further options for Asciidoctor's `load`, such as `backend` or `parse_header_only`. */
  options?: Record<string, unknown>;
}

export interface LoadedDocument {
  document: Document;
  sources: Sources;
  /** Filled in as the document is converted. */
  origins: LinkOrigin[];
}

function addOwnExtensions(registry: ReturnType<typeof Extensions.create>, includes: Includes, html: boolean): void {
  registry.includeProcessor(function () {
    this.handles(() => true);
    this.process((_document, reader, target, options) =>
      includes.process(reader as unknown as IncludeReader, target, options as Record<string, string>),
    );
  });
  registry.inlineMacro("term", function () {
    this.match(/\\?(?<![\w-])term:([^\s:[][^[\n]*?)\[((?:\\\]|[^\]])*)\]/);
    this.resolveAttributes(false);
    this.process((parent, term, attributes) => {
      const shown = String(attributes.text || term);
      return this.createInline(
        parent,
        "quoted",
        html ? termLink(decodeHTML(term).replaceAll("’", "'"), shown) : shown,
        { type: "unquoted" },
      );
    });
  });
}

/** Asciidoctor counts from 1 again after parsing, when the notes in titles and cells have their numbers already. */
function numberFootnotesOnce(document: Document): void {
  const counter = document.counter.bind(document);
  let notes = 0;
  document.counter = (name, seed) => (name === "footnote-number" ? ++notes : counter(name, seed));
}

let queue: Promise<unknown> = Promise.resolve();

/**
 * Parses a file and hands it to `use`. Asciidoctor's messages go to the job's reader as diagnostics.
 * Jobs take turns, because the logger is global, and the alternative slows every promise in the process.
 */
export function withDocument<T>(job: AsciidocJob, use: (loaded: LoadedDocument) => T | Promise<T>): Promise<T> {
  const result = queue.then(() => parseAndUse(job, use));
  queue = result.catch(() => undefined);
  return result;
}

async function parseAndUse<T>(job: AsciidocJob, use: (loaded: LoadedDocument) => T | Promise<T>): Promise<T> {
  const { file, reader } = job;
  const sources = new Sources(excerptOf(file, reader.read(file), await job.expand?.(file)));
  const html = job.options?.backend === undefined;
  const attributes = Object.assign(
    documentAttributes(job.attributes, file, reader.files.root, job.date),
    job.references?.names,
    // A link to another page keeps its source's name until the page's links are resolved.
    html ? { relfilesuffix: ".adoc", relfileprefix: null, backend: "html5" } : {},
  );
  const purpose = job.publishes || !html ? "readers" : job.options?.parse_header_only ? "header" : "whole";
  let document: Document | undefined;
  const tables = new RaggedTables(sources, reader.report);
  const usualLogger = LoggerManager.logger;
  LoggerManager.logger = new DiagnosticLogger({
    sources,
    report: tables.report,
    parserCursor: () => (document?.reader as { cursor?: Cursor } | undefined)?.cursor,
    attributeNames: () => Object.keys(document?.attributes ?? {}),
  });
  try {
    const registry = Extensions.create();
    const extensions = new RunningExtensions(registry, reader);
    for (const one of job.modules?.extensions ?? []) extensions.add(one, file, html && job.publishes === true);
    addOwnExtensions(registry, new Includes(job, sources, purpose), html);
    document = await load(
      sources.main.lines.map(({ text }) => text),
      {
        safe: "safe",
        sourcemap: true,
        parse: false,
        attributes,
        extension_registry: registry,
        ...job.options,
      },
    );
    const origins = html
      ? extendConverter(document.converter as never, sources, job.modules?.templates ?? {}, reader.report, job)
      : [];
    numberFootnotesOnce(document);
    await extensions.parse(document);
    tables.check(document);
    return await use({ document, sources, origins });
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    const code = thrown instanceof RangeError ? "too-large" : "bad-asciidoc";
    const hasCode = Boolean(job.modules?.extensions.length || Object.keys(job.modules?.templates ?? {}).length);
    const inCode = hasCode ? placeInCode(thrown, reader.files) : undefined;
    const cause = inCode
      ? `It fails at ${formatPlace(inCode)}. ${adviceFor(thrown) ?? "If that code is for Asciidoctor.js 2 or 3, look up what it calls there in version 4."}`
      : "The cause may be in one of the site's extensions or templates.";
    const hint = hasCode ? cause : undefined;
    const cursor = (thrown as { cursor?: Cursor } | undefined)?.cursor;
    const place = cursor ? sources.placeOf(cursor) : { file, line: 1 };
    throw new InputError(error(code, `This file cannot be converted: ${messageOf(thrown)}`, place, hint));
  } finally {
    LoggerManager.logger = usualLogger;
  }
}
