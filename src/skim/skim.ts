import { reachOf } from "../data/site.ts";
import { attemptAsync, type Diagnostic, error, InputError, UsageError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { FileReader } from "../files/file-reader.ts";
import { markupOf } from "../markup/markup.ts";
import { numberLines } from "../markup/regions.ts";
import type { ExtendLiquid } from "../render/page-liquid.ts";
import { asciidocJobs } from "../workspace/asciidoc-tree.ts";
import { Workspace } from "../workspace/workspace.ts";
import { FilesWithText, GIVEN_TEXT } from "./given-text.ts";
import {
  CATEGORIES,
  FORMS,
  type Outline,
  outlineOf,
  type SkimCategory,
  type SkimForm,
  USUAL_CATEGORIES,
} from "./outline.ts";

export interface SkimOptions {
  /** Markdown and AsciiDoc files, and folders of them. */
  paths?: string[];
  /** A source that is in no file. Its includes start at the folder that `site` names. */
  text?: string | Uint8Array;
  /** What `text` is written in. The default is `asciidoc`. */
  markup?: "asciidoc" | "markdown";
  /** The default is `tree` for AsciiDoc and `flat` for Markdown. */
  forms?: SkimForm[];
  /** The kinds of block to list. Markdown lists none by default. */
  categories?: SkimCategory[];
  /** AsciiDoc attributes to set. */
  attributes?: Record<string, string>;
  /** The audiences whose restricted content is put in. */
  audiences?: string[];
  /** The site whose attributes apply. The default is the current folder. */
  site?: string;
}

export interface SkimResult {
  /** Each has its `file`, unless it is `single`. That of `text` comes first. */
  outlines: Outline[];
  /** One file or one text was given, and not a folder. */
  single: boolean;
  diagnostics: Diagnostic[];
}

const isSource = (file: string): boolean => /^(markdown|asciidoc)$/.test(markupOf(file));

function refuseUnknown(kind: string, asked: readonly string[] = [], known: readonly string[]): void {
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new UsageError(`There is no ${kind} ${unknown}. ${didYouMean(unknown, known) ?? `Use ${known.join(", ")}.`}`);
}

function sourcesIn(workspace: Workspace, name: string): [file: string, reader: FileReader][] {
  if (workspace.isFolder(name)) {
    const reader = workspace.readerOf(name);
    const isBuilt = (file: string): boolean => /(^|\/)_site\//.test(file.slice(name === "." ? 0 : name.length));
    const files = reader.files.list(name, workspace.report).filter((file) => isSource(file) && !isBuilt(file));
    return files.map((file) => [file, reader]);
  }
  const reader = workspace.readerOfFile(name);
  if (isSource(name)) return [[name, reader]];
  const hint = "Name a .md or .adoc file, or a folder.";
  throw new InputError(error("not-a-source", "This is neither Markdown nor AsciiDoc", { file: name }, hint));
}

export async function skimSources(options: SkimOptions, extendLiquid?: ExtendLiquid): Promise<SkimResult> {
  const { paths = [], text, markup = "asciidoc", forms, categories, site, attributes, audiences } = options;
  refuseUnknown("form", forms, FORMS);
  refuseUnknown("category", categories, CATEGORIES);
  refuseUnknown("markup", [markup], ["asciidoc", "markdown"]);
  if (text === undefined ? !options.paths : typeof text !== "string" && !(text instanceof Uint8Array))
    throw new UsageError("Give skim a list of paths, or a string as text.");
  const workspace = await Workspace.open({ site, attributes, audiences });
  const names = paths.map((typed) => workspace.nameOf(typed));
  const single = names.length + Number(text !== undefined) === 1 && !names.some((name) => workspace.isFolder(name));
  const sources = new Map<string, FileReader>();
  const textFile = `${GIVEN_TEXT}.${markup === "markdown" ? "md" : "adoc"}`;
  const shown = (file?: string): string | undefined => (file === workspace.shown(textFile) ? GIVEN_TEXT : file);
  if (text !== undefined) {
    const files = new FilesWithText(workspace.site.root, reachOf(workspace.site), textFile, text);
    sources.set(textFile, new FileReader(files, workspace.report));
  }
  for (const name of names) {
    const found = await attemptAsync(async () => sourcesIn(workspace, name), workspace.report);
    for (const [file, reader] of found ?? []) sources.set(file, reader);
  }

  let jobs: ReturnType<typeof asciidocJobs> | undefined;
  async function skimFile(file: string, reader: FileReader): Promise<Outline> {
    const lines = numberLines(reader.read(file)).length;
    if (markupOf(file) === "markdown") {
      const { skimMarkdown } = await import("./skim-markdown.ts");
      return outlineOf(skimMarkdown(reader, file, lines), lines, forms ?? ["flat"], categories ?? []);
    }
    const { skimAsciidoc } = await import("./skim-asciidoc.ts");
    jobs ??= asciidocJobs(workspace, extendLiquid);
    const findings = await skimAsciidoc((await jobs)(file, reader), workspace);
    return outlineOf(findings, lines, forms ?? ["tree"], categories ?? USUAL_CATEGORIES);
  }

  const outlines: Outline[] = [];
  for (const [file, reader] of sources) {
    const outline = await attemptAsync(() => skimFile(file, reader), workspace.report);
    if (outline) outlines.push(single ? outline : { file: shown(workspace.shown(file)), ...outline });
  }
  return { outlines, single, diagnostics: workspace.diagnostics.map((one) => ({ ...one, file: shown(one.file) })) };
}
