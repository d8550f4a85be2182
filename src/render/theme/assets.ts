import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { themeSettingsOf } from "../../data/settings/theme.ts";
import type { Site } from "../../data/site.ts";
import { attempt } from "../../diagnostics/diagnostic.ts";
import { digest } from "../../files/digest.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { SiteFiles } from "../../files/files.ts";
import { THEME, THEME_FOLDERS } from "../../files/folders.ts";
import { PACKAGE_ROOT } from "../../files/package.ts";
import { readWords, type Words } from "./words.ts";

/** A file of the theme. Its URL has no base URL, and changes with its content. */
export interface Asset {
  url: string;
  read: () => Buffer;
}

export type Assets = Record<"style" | "script" | "icon" | "mermaid" | "mathsFont", Asset>;

const FOLDER = "/assets/stemma/";

function assetOf(name: string, extension: string, text: string): Asset {
  return { url: `${FOLDER}${name}.${digest(text).slice(0, 10)}.${extension}`, read: () => Buffer.from(text) };
}

/** Named after its version, so that a build need not read megabytes to learn its name. */
function mermaidAsset(): Asset {
  const require = createRequire(import.meta.url);
  const { version } = require("@mermaid-js/tiny/package.json") as { version: string };
  return {
    url: `${FOLDER}mermaid.${digest(version).slice(0, 10)}.js`,
    read: () => readFileSync(require.resolve("@mermaid-js/tiny/dist/mermaid.tiny.js")),
  };
}

/** Linux and Android have no font that can stretch a bracket or a sum. A browser fetches it only to show a formula. */
function mathsFontAsset(): Asset {
  const file = path.join(PACKAGE_ROOT, "dist/theme/maths.woff2");
  return {
    url: `${FOLDER}maths.${digest(String(statSync(file).size)).slice(0, 10)}.woff2`,
    read: () => readFileSync(file),
  };
}

function settingsAsCss({ settings }: Site): string {
  const {
    accent,
    accent_dark: dark,
    font,
    code_font: codeFont,
    logo_background: behindLogo,
  } = themeSettingsOf(settings);
  const variables = {
    "accent-light": accent,
    "accent-dark": dark ?? (accent && `oklch(from ${accent} max(l, 0.8) min(c, 0.12) h)`),
    font: font && `${font}, system-ui, sans-serif`,
    "code-font": codeFont && `${codeFont}, ui-monospace, monospace`,
    "logo-background": behindLogo,
  };
  const declarations = Object.entries(variables).flatMap(([name, value]) =>
    value ? `--stemma-${name}:${value.replace(/[;{}<\\]|\/\*/g, "")}` : [],
  );
  return declarations.length > 0 ? `@layer stemma{:root{${declarations.join(";")}}}\n` : "";
}

/** A badge that has no text of its own takes its word from the stylesheet. */
function badgesAsCss(words: Words): string {
  const rules = Object.entries(words).flatMap(([key, text]) =>
    /^badge_\w+$/.test(key) ? `.badge.${key.slice("badge_".length)}{--badge:${JSON.stringify(text)}}` : [],
  );
  return `@layer stemma{${rules.join("")}}\n`;
}

export function loadAssets(site: Site, reader: FileReader, words: Words): Assets {
  const own = (name: string): string | undefined => {
    const file = `${site.folders.includes}theme/${name}`;
    return attempt(() => (reader.exists(file) ? reader.read(file) : undefined), reader.report, { file });
  };
  const packaged = (name: string): string => reader.read(`${THEME}dist/theme/${name}`);
  const mathsFont = mathsFontAsset();
  const fontFace = `@font-face{font-family:"Stemma Maths";src:url(${mathsFont.url.slice(FOLDER.length)});font-display:swap}`;
  const style = `${own("theme.css") ?? packaged("theme.css") + fontFace}\n${settingsAsCss(site)}${badgesAsCss(words)}`;
  const custom = own("custom.css") ?? "";
  // A browser ignores an @import that follows any rule.
  const imports = /^(?:\s|\/\*[\s\S]*?\*\/|@(?:import|charset)(?:"[^"]*"|'[^']*'|\([^)]*\)|[^;"'(])*;)*/.exec(custom);
  const opening = imports?.[0] ?? "";
  const script = [`var stemmaWords=${JSON.stringify(words)};`, own("theme.js") ?? packaged("theme.js")];
  return {
    style: assetOf("theme", "css", opening + style + custom.slice(opening.length)),
    script: assetOf("theme", "js", [...script, ";", own("custom.js") ?? ""].join("\n")),
    icon: assetOf("icon", "svg", reader.read(`${THEME_FOLDERS.includes}theme/icon.svg`)),
    mermaid: mermaidAsset(),
    mathsFont,
  };
}

/**
 * The files that the theme's pages link to, with those of each further language.
 * Problems with a site's own parts of them are reported by its pages.
 */
export function themeAssets(site: Site, files: SiteFiles): Assets & { translated: Asset[] } {
  const reader = new FileReader(files, () => {});
  const assetsIn = (language?: string): Assets => loadAssets(site, reader, readWords(site, reader, language));
  const others = (site.languages ?? []).slice(1).map(assetsIn);
  return { ...assetsIn(), translated: others.flatMap(({ style, script }) => [style, script]) };
}
