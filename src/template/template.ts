import path from "node:path/posix";
import type { Data } from "../data/yaml.ts";
import { FileReader } from "../files/file-reader.ts";
import { Engine } from "../markup/liquid/engine.ts";
import { type ParsedLiquid, parseLiquid } from "../markup/liquid/parse.ts";
import { renderParsed } from "../markup/liquid/render.ts";
import { LiquidRun } from "../markup/liquid/run.ts";
import type { ExtendLiquid } from "../render/page-liquid.ts";
import { SiteVariables } from "../render/variables.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** Liquid from another file, which runs where a template's text has `INSERT` and shares its variables. */
export interface Insertion {
  file: string;
  text: string;
}

const INSERT_TAG = "stemma_insertion";
export const INSERT = `{% ${INSERT_TAG} %}`;

/** A template may have no site, so what it includes may also lie beside it. */
class TemplateReader extends FileReader {
  readonly #folder: string;

  constructor({ files, report }: FileReader, template: string) {
    super(files, report);
    this.#folder = path.dirname(template);
  }

  override findInSiteOrTheme(kind: "includes" | "layouts", ...names: string[]): string | undefined {
    const beside = names.flatMap((name) => [this.files.folders[kind] + name, name]);
    return (
      super.findInSiteOrTheme(kind, ...names) ?? beside.map((name) => path.join(this.#folder, name)).find(this.#has)
    );
  }

  readonly #has = (file: string): boolean => this.exists(file);
}

/** A file that the user named, to be run through the same Liquid as a page. Throws `missing-file`. */
export class Template {
  readonly file: string;
  readonly text: string;
  readonly #workspace: Workspace;
  readonly #reader: FileReader;
  readonly #engine: Engine;
  readonly #site: SiteVariables;
  #inserted?: ParsedLiquid;

  constructor(workspace: Workspace, file: string, extendLiquid?: ExtendLiquid) {
    this.#reader = new TemplateReader(workspace.readerOfFile(file), file);
    [this.#workspace, this.file, this.text] = [workspace, file, this.#reader.read(file)];
    this.#engine = new Engine(extendLiquid);
    this.#engine.registerTag(INSERT_TAG, {
      render: (context) => this.#inserted && renderParsed(this.#inserted, context),
    });
    this.#site = new SiteVariables(workspace.site, this.#reader.files);
  }

  /** The real paths of the files that have been read so far: the template, its includes and its snippets. */
  get inputs(): string[] {
    const { asked, files } = this.#reader;
    return [...asked].flatMap((file) => (files.fingerprint(file) && files.locate(file)) || []);
  }

  /** `text` may be a part of the template, if it keeps its line numbers. */
  render(variables: Data, text = this.text, insertion?: Insertion): Promise<string> {
    this.#inserted = insertion && parseLiquid(this.#engine, insertion.text, insertion.file);
    const workspace = this.#workspace;
    const { date, baseUrl, origin, audiences } = workspace.site;
    const site = (): Data => {
      workspace.usesSite();
      return this.#site.of(workspace.volume, audiences);
    };
    const scope = { ...variables };
    if (!Object.hasOwn(scope, "site")) Object.defineProperty(scope, "site", { enumerable: true, get: site });
    const run = new LiquidRun({ reader: this.#reader, markup: "text", date, baseUrl, origin, audiences });
    return this.#engine.expand(parseLiquid(this.#engine, text, this.file), scope, run, this.#site.dataFor(audiences));
  }
}
