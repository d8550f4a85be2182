import { parseDataFile } from "../../data/data-file.ts";
import { themeSettingsOf } from "../../data/settings/theme.ts";
import type { Site } from "../../data/site.ts";
import { present } from "../../data/validate.ts";
import type { DataPath } from "../../data/yaml.ts";
import { type Place, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { FileReader } from "../../files/file-reader.ts";
import { splitLanguage } from "../../markup/markup.ts";
import type { PlanningContext } from "../nav-pages.ts";
import { type Volume, walkSidebar } from "../plan.ts";

function placeOf({ files }: PlanningContext, site: Site, ...path: DataPath): Place {
  return parseDataFile(new FileReader(files, () => {}), site.settingsFile).placeOf(["stemma", ...path]);
}

/** The site's languages, if it can have them. */
export function usableLanguages(context: PlanningContext, site: Site): string[] | undefined {
  if (!site.languages || !context.catalog.components) return site.languages;
  const message = "stemma.languages has no effect, since the pages of components name each other by id";
  const hint = "Remove the key, and keep each language in a component of its own.";
  context.report(warning("ignored-config", message, placeOf(context, site, "languages"), hint));
  return undefined;
}

/** Other tools keep a language in a folder, which here would be a part of the default language. */
export function checkLanguageFolders({ catalog, report }: PlanningContext, languages: string[]): void {
  for (const language of languages.slice(1)) {
    const page = catalog.pages.find(({ url }) => url.startsWith(`/${language}/`));
    if (!page) continue;
    const name = splitLanguage(page.file)[0].replace(`/${language}/`, "/");
    const message = `The pages in the folder ${language} are not read as translations`;
    const hint = `Put each beside its original, with the language in its name: ${name}.${language}.md.`;
    report(warning("unused-translation", message, { file: page.file, line: 1 }, hint));
  }
}

/** Names the labels that translate nothing. Another edition may have more texts, so only a near miss counts. */
export function checkLabels(context: PlanningContext, site: Site, volumes: readonly Volume[]): void {
  const { title, description, stemma } = site.settings;
  if (!stemma?.labels) return;
  const { footer, links } = themeSettingsOf(site.settings);
  const inVolumes = volumes
    .filter(({ original }) => original === undefined)
    .flatMap(({ productTitle, guide, sidebar }) => [
      productTitle,
      guide?.title,
      ...[...walkSidebar(sidebar)].map(([{ label }]) => label),
    ]);
  const all = [title, description, footer, ...present(links).map(({ text }) => text), ...inVolumes];
  const texts = new Set(all.filter((text) => text !== undefined));
  for (const [language, labels] of Object.entries(stemma.labels)) {
    if (!site.languages?.slice(1).includes(language)) {
      const message = `These labels are not used, since ${language} is not a language that the site is translated into`;
      const hint = "List it under stemma.languages, after the default.";
      context.report(warning("unused-translation", message, placeOf(context, site, "labels", language), hint));
      continue;
    }
    for (const text of Object.keys(labels).filter((one) => !texts.has(one))) {
      const [hint, place] = [didYouMean(text, texts), placeOf(context, site, "labels", language, text)];
      if (hint) context.report(warning("unused-translation", `The site has no label ${text}`, place, hint));
    }
  }
}
