import path from "node:path/posix";
import { AGENT, audienceTags, isSlipFor, mayRead } from "../../data/audiences.ts";
import { audienceTitles } from "../../data/settings.ts";
import type { Site } from "../../data/site.ts";
import { attempt, type Diagnostic, type Place } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { withoutRaw } from "../../markup/outside-code.ts";
import { type AudienceNames, badRestriction } from "../../markup/restrictions/slips.ts";
import { loadRulesets } from "../../rules/ruleset.ts";

/** Whoever writes one of these means to restrict, even on a site that restricts nothing else yet. */
const SOUND_SECRET = ["internal", "staff", "private", "confidential", "employees", "secret"];
const HOLDS_TEXT = /\.(md|markdown|a(scii)?doc|asc|ad|html?|liquid|njk|[cm]?[jt]s)$/i;
const RESTRICTION =
  /if_audience\s([^%]*)|\baudiences:[ \t]*(.*(?:\n[ \t]*- [\w-]+$)*)|(?<=def::\S*)audience-([\w-]+)/gm;
const ignore = (): void => {};

/** Tells the names of a site's audiences from slips for them, and restrictions from the site's own data. */
export class SiteAudiences implements AudienceNames {
  readonly #site: Site;
  readonly #files: SiteFiles;
  readonly #declared: string[];
  #texts?: Map<string, string>;
  #used?: string[];
  #styled?: string[];

  constructor(site: Site, files: SiteFiles, guides: readonly string[] = []) {
    [this.#site, this.#files] = [site, files];
    this.#declared = [...Object.keys(audienceTitles(site.settings)), ...guides];
  }

  isAudience(name: string): boolean {
    const isAmong = (known: string[]): boolean => known.some((one) => one === name || isSlipFor(name, one));
    const { audiences, themed } = this.#site;
    return isAmong([...this.#declared, ...audiences, ...(themed ? SOUND_SECRET : [])]) || isAmong(this.#inUse());
  }

  checkName(name: string, place?: Place, anyCase = false): Diagnostic | undefined {
    const { audiences, settingsFile } = this.#site;
    const fold = (one: string): string => (anyCase ? one.toLowerCase() : one);
    const known = [...this.#declared, ...(place ? audiences : [])];
    if ([...known, AGENT].some((one) => fold(one) === fold(name))) return undefined;
    const meant = known.find((one) => isSlipFor(name, one));
    if (!meant) return undefined;
    const hint = `Did you mean ${meant}? If these are two audiences, list both under audiences in ${settingsFile}.`;
    return badRestriction(`${place ? "This" : "--audience"} names ${name}, which is no known audience`, place, hint);
  }

  isOwnData(key: string, values: string[], file: string): boolean {
    // `audience` chooses the style rules that a page is held to.
    if (/^(page-)?audience$/.test(key) && values.every((value) => this.#isStyled(value))) return true;
    const name = key.replace(/^page-/, "").replace(/\W/g, "\\$&");
    const inTag = `\\{[{%][^{}]*?(?<![\\w.-])(page\\.)?${name}(?![\\w-]|\\s*=[^=])`;
    const reads = new RegExp(`${inTag}|\\{(page-)?${name}\\}`);
    const setsOrCollects = new RegExp(`data\\.${name}\\b${key.includes("_") ? `|^:${name}:` : ""}`, "m");
    const { layouts, includes } = this.#files.folders;
    return [...this.#allTexts()].some(([other, text]) => {
      const isNear = other === file || other.startsWith(layouts) || other.startsWith(includes);
      return (isNear && reads.test(text)) || setsOrCollects.test(text);
    });
  }

  /**
   * Whether readers of these audiences do without an entry in `file`. A template that reads that file and the
   * entries' `key` sorts them out itself, unless the name is one that the site keeps for restricting.
   */
  leavesOut(audiences: readonly string[], restrictedTo: string[], file: string, key = "audiences"): boolean {
    if (mayRead(audiences, restrictedTo) || !restrictedTo.some((name) => this.isAudience(name))) return false;
    const isKept = (name: string): boolean =>
      SOUND_SECRET.includes(name.toLowerCase()) || (this.#declared.includes(name) && !this.#isStyled(name));
    if (restrictedTo.some(isKept) && key === "audiences" && this.#site.themed) return true;
    const name = key.replace(/\W/g, "\\$&");
    const reads = new RegExp(`\\{[{%][^{}]*?((?<!\\b(page|site|stemma))\\.${name}\\b|["']${name}["'])`);
    const stem = path.parse(file).name;
    return ![...this.#allTexts()].some(([other, text]) => (other === file || text.includes(stem)) && reads.test(text));
  }

  #isStyled(name: string): boolean {
    this.#styled ??= loadRulesets(this.#site, this.#files, ignore).flatMap(({ sections }) =>
      sections.flatMap(({ rules }) => rules.flatMap((rule) => audienceTags(rule.audience))),
    );
    return this.#styled.includes(name);
  }

  /** The names in the restrictions of pages and nav files. */
  #inUse(): string[] {
    this.#used ??= [...this.#allTexts().values()]
      .flatMap((text) => [...text.matchAll(RESTRICTION)])
      .flatMap(
        (match) =>
          match
            .slice(1)
            .join()
            .replace(/[\]}].*/, "")
            .match(/\w[\w-]*/g) ?? [],
      );
    return this.#used;
  }

  /** Only a doubt leads here, so most sites are never read whole for it. */
  #allTexts(): Map<string, string> {
    const files = this.#files;
    const { data, ...folders } = files.folders;
    this.#texts ??= new Map(
      Object.values(folders)
        .flatMap((folder) => files.list(folder))
        .filter((file) => (HOLDS_TEXT.test(file) || file.startsWith(folders.nav)) && !file.startsWith(data))
        .map((file) => [file, withoutRaw(attempt(() => files.read(file), ignore) ?? "")] as const)
        .filter(([, text]) => /aud/i.test(text)),
    );
    return this.#texts;
  }
}
