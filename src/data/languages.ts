import { error, type Place, type Report } from "../diagnostics/diagnostic.ts";
import { themeSettingsOf } from "./settings/theme.ts";
import type { Site } from "./site.ts";

// A language is known by its code as the settings spell it, which is also its file suffix and its folder in URLs.

const CODE = /^[a-z]{2,3}([-_][a-z\d]{2,8})*$/i;
const RIGHT_TO_LEFT = /^(Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg)$/;

/** The code as HTML and `Intl` want it. */
export function tagOf(language: string): string {
  return language.replaceAll("_", "-");
}

function localeOf(language: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tagOf(language));
  } catch {
    return undefined;
  }
}

/** The usable codes of `stemma.languages`. */
export function readLanguages(written: string[], placeOf: (at: number) => Place, report: Report): string[] {
  const languages: string[] = [];
  written.forEach((value, at) => {
    // YAML reads Norwegian's `no` as a switch.
    const code = value === "false" ? "no" : value.trim();
    if (!CODE.test(code) || !localeOf(code)) {
      const hint = "Write a code such as de, pt-BR or zh-Hant.";
      report(error("bad-settings", `${code} is not the code of a language`, placeOf(at), hint));
    } else if (languages.some((other) => tagOf(other).toLowerCase() === tagOf(code).toLowerCase()))
      report(error("bad-settings", `${code} is listed twice`, placeOf(at), "Remove one of the two."));
    else languages.push(code);
  });
  return languages;
}

/** The language of the pages that are no translations. */
export function defaultLanguageOf({ languages, settings }: Pick<Site, "languages" | "settings">): string {
  return languages?.[0] ?? themeSettingsOf(settings).lang ?? "en";
}

export function isEnglish(language: string): boolean {
  return /^en(?![a-z])/i.test(language);
}

/** What a language's own readers call it. */
export function nameOfLanguage(language: string): string {
  const tag = tagOf(language);
  const name = new Intl.DisplayNames([tag], { type: "language" }).of(tag) ?? language;
  return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
}

export function directionOf(language: string): "ltr" | "rtl" {
  // Most sites are spared the loading of the locale data.
  return !isEnglish(language) && RIGHT_TO_LEFT.test(localeOf(language)?.maximize().script ?? "") ? "rtl" : "ltr";
}

/** Such as `5. März 2024`. */
export function writtenDay(date: Date, language: string): string {
  return date.toLocaleDateString(localeOf(language) ?? "en", { dateStyle: "long", timeZone: "UTC" });
}

/** A text of the navigation or the settings, as `stemma.labels` translates it. */
export function labelIn({ settings }: Pick<Site, "settings">, language: string | undefined, text: string): string {
  const labels = settings.stemma?.labels?.[language ?? ""];
  return (labels && Object.hasOwn(labels, text) && labels[text]) || text;
}
