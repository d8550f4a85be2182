import { Handover } from "./handover.ts";
import { type Copied, classOf, type Entry, type Template, type Writer, type Written } from "./internals.ts";

interface MapHooks {
  /** Called with each template that Eleventy makes of a path. */
  follow: (template: Template) => void;
  addTemplates: () => Promise<void>;
}

/** A place where Eleventy stops until Stemma lets it go on. */
class Pause<Arrival = void, Departure = void> {
  readonly reached = new Handover<Arrival>();
  readonly resumed = new Handover<Departure>();

  wait(arrival: Arrival): Promise<Departure> {
    this.reached.give(arrival);
    return this.resumed.promise;
  }
}

/** Takes one of Eleventy's builds step by step, so that Stemma's stages can run between its own. */
export class PausedBuild {
  readonly writer: Writer;
  /** The templates that Eleventy found. */
  readonly paths: readonly string[];
  readonly #atStart = new Pause<void, string[]>();
  readonly #beforeContent = new Pause<void, ReadonlySet<Entry>>();
  readonly #beforeWriting = new Pause();
  readonly #beforeCopying = new Pause<void, (source: string, target: string) => void>();
  readonly #written = new Handover<Written[]>();
  readonly #copied = new Handover<void>();
  #hooks?: MapHooks;

  constructor(writer: Writer, paths: readonly string[]) {
    [this.writer, this.paths] = [writer, paths];
    // Any page may be in any other's sidebar, so each build is a whole one.
    writer.resetIncrementalFile();
    this.#takeOver();
  }

  /** Eleventy waits for this: the templates that it is to render itself. */
  get started(): Promise<string[]> {
    return this.#atStart.resumed.promise;
  }

  /** Goes on until every template has its data and its pages, and the collections are complete. */
  makePages(paths: string[], hooks: MapHooks): Promise<void> {
    this.#hooks = hooks;
    this.#atStart.resumed.give(paths);
    return this.#beforeContent.reached.promise;
  }

  renderContent(passedOver: ReadonlySet<Entry>): Promise<void> {
    this.#beforeContent.resumed.give(passedOver);
    return this.#beforeWriting.reached.promise;
  }

  writePages(): Promise<Written[]> {
    this.#beforeWriting.resumed.give();
    return this.#written.promise;
  }

  /** Passthrough copies come last, when it is known which files this edition may have. `sortOut` sees each. */
  copyFiles(sortOut: (source: string, target: string) => void): Promise<void> {
    this.#beforeCopying.resumed.give(sortOut);
    return this.#writesFiles ? this.#copied.promise : Promise.resolve();
  }

  /** Fails whichever side is waiting. */
  abandon(reason: unknown): void {
    for (const { reached, resumed } of [this.#atStart, this.#beforeContent, this.#beforeWriting, this.#beforeCopying])
      for (const handover of [reached, resumed]) handover.fail(reason);
    this.#written.fail(reason);
    this.#copied.fail(reason);
  }

  #writesFiles = false;

  #takeOver(): void {
    const { writer } = this;
    const usual = classOf(writer);
    writer._createTemplate = (path, to) => {
      const created = usual._createTemplate.call(writer, path, to);
      this.#hooks?.follow(created.template);
      return created;
    };
    writer._addToTemplateMap = async (paths, to) => {
      const map = writer.templateMap;
      map.populateContentDataInMap = async (entries) => {
        const passedOver = await this.#beforeContent.wait();
        const rest = entries.map((entry) => ({
          ...entry,
          _pages: entry._pages.filter((page) => !passedOver.has(page)),
        }));
        await classOf(map).populateContentDataInMap.call(map, rest);
      };
      map.cache = async () => {
        await classOf(map).cache.call(map);
        await this.#beforeWriting.wait();
      };
      await this.#hooks?.addTemplates();
      return usual._addToTemplateMap.call(writer, paths, to);
    };
    writer.generateTemplates = async (paths, to) => {
      const generating = usual.generateTemplates.call(writer, paths, to);
      generating
        .then((templates) => Promise.all(templates))
        .then((results) => this.#written.give(results.flat().filter((page) => page !== undefined)))
        .catch((thrown) => this.#written.fail(thrown));
      generating.catch((thrown) => {
        for (const { reached } of [this.#beforeContent, this.#beforeWriting]) reached.fail(thrown);
      });
      return generating;
    };
    writer.writePassthroughCopy = (paths) => {
      this.#writesFiles = true;
      const copying = this.#copy(paths);
      copying.then(() => this.#copied.give(), this.#copied.fail);
      return copying;
    };
  }

  async #copy(paths: string[]): Promise<Copied[]> {
    const sortOut = await this.#beforeCopying.wait();
    const copies = await classOf(this.writer).writePassthroughCopy.call(this.writer, paths);
    for (const [source, target] of copies.flatMap(({ map }) => Object.entries(map))) sortOut(source, target);
    return copies;
  }
}
