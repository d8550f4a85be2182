import { Tag } from "liquidjs";
import type { Data } from "../data/yaml.ts";
import type { Engine } from "../markup/liquid/engine.ts";

/** The names by which a page may reach a site's Eleventy code. It is plain data, so threads can share it. */
export interface CodeNames {
  variables: string[];
  /** Under `page`. */
  pageVariables: string[];
  /** Under `site.data`. */
  data: string[];
  filters: string[];
  tags: string[];
  /** The layouts that are known to be none of Eleventy's. */
  ownLayouts: string[];
}

/** Takes the place of a site's code, so that pages can be rendered without it, and notes when a page does need it. */
export class StandIns {
  /** How often one of them was used. What is rendered while this grows is of no use. */
  uses = 0;
  /** In place of what the data cascade gives a page. */
  readonly scope: Data;
  readonly data: Data;
  readonly #names: CodeNames;
  #engine?: Engine;

  constructor(names: CodeNames) {
    this.#names = names;
    // Liquid calls a function that it finds under a name. A filter that is given the whole object only looks at it.
    const value = new Proxy(this.#note, { get: (note, key) => (key === "call" ? note : note()) });
    const under = (keys: string[]): Data => Object.fromEntries(keys.map((key) => [key, value]));
    this.scope = { ...under(names.variables), page: under(names.pageVariables) };
    this.data = under(names.data);
  }

  addTo(engine: Engine): void {
    this.#engine = engine;
    const note = this.#note;
    class StandInTag extends Tag {
      render = note;
    }
    for (const name of this.#names.filters) engine.registerFilter(name, note);
    for (const name of this.#names.tags) engine.registerTag(name, StandInTag);
  }

  readonly findLayout = async (name: string): Promise<undefined> =>
    this.#names.ownLayouts.includes(name) ? undefined : this.#note();

  readonly #note = (): undefined => {
    this.uses++;
    this.#engine?.tieToPage();
  };
}
