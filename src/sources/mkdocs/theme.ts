import type { ThemeSettings } from "../../data/settings/theme.ts";
import { encodePath, isExternal } from "../../data/urls.ts";
import type { Data } from "../../data/yaml.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import { plainText } from "../../markup/html/plain-text.ts";
import { type Config, mapOf, textOf } from "./config.ts";

/** Material's colours, each dark enough for the text of a link on white. */
const COLOURS = new Map(
  Object.entries({
    red: "#c62828",
    pink: "#c2185b",
    purple: "#8e24aa",
    "deep purple": "#5e35b1",
    indigo: "#3f51b5",
    blue: "#1565c0",
    "light blue": "#0271b0",
    cyan: "#00747f",
    teal: "#00766a",
    green: "#2b752f",
    "light green": "#49761f",
    lime: "#6b6f12",
    yellow: "#7f6a00",
    amber: "#916000",
    orange: "#aa5400",
    "deep orange": "#bf360c",
    brown: "#6d4c41",
    "blue grey": "#455a64",
  }),
);
const HOSTS = new Map(Object.entries({ "github.com": "GitHub", "gitlab.com": "GitLab", "bitbucket.org": "Bitbucket" }));

export function themeOf({ value: { theme } }: Config): Data {
  return typeof theme === "string" ? { name: theme } : { name: "mkdocs", ...mapOf(theme) };
}

export function featuresOf(config: Config): unknown[] {
  return [themeOf(config).features].flat();
}

const colourOf = (name: unknown): string | undefined => COLOURS.get(String(name).toLowerCase().replace("-", " "));

/** Those for the light scheme come first. */
function palettesOf({ palette }: Data): Data[] {
  const isDark = ({ scheme }: Data): number => Number(scheme === "slate");
  return [palette]
    .flat()
    .map(mapOf)
    .sort((a, b) => isDark(a) - isDark(b));
}

/** A logo is drawn for its theme's coloured header, so many are white. */
function headerColourOf(theme: Data): string | undefined {
  if (theme.name === "readthedocs") return colourOf("light blue");
  const { primary = "indigo" } = palettesOf(theme).find((palette) => palette.primary) ?? {};
  if (theme.name !== "material" || primary === "white") return undefined;
  // A custom colour comes from the site's own stylesheet.
  return colourOf(primary) ?? (primary === "custom" ? "var(--md-primary-fg-color)" : "#14151a");
}

function repositoryOf({ value }: Config): URL | undefined {
  const url = textOf(value.repo_url) ?? "";
  return URL.canParse(url) ? new URL(url) : undefined;
}

/** The address at which a page is edited, by its path in the docs folder. */
export function editUrlOf(config: Config, name: string): string | undefined {
  const { edit_uri: written, edit_uri_template: template } = config.value;
  const repository = repositoryOf(config);
  const host = HOSTS.get(repository?.host ?? "");
  const folder = textOf(written) ?? (host && (host === "Bitbucket" ? "src/default/docs/" : "edit/master/docs/"));
  const filled = textOf(template)?.replace(/\{path(_noext)?(!q)?\}/g, (_, bare, quoted) =>
    (quoted ? encodeURIComponent : encodePath)(bare ? name.replace(/\.\w+$/, "") : name),
  );
  const url = filled || (folder && folder.replace(/\/?$/, "/") + encodePath(name));
  if (!url || isExternal(url)) return url || undefined;
  if (!repository) return undefined;
  return /^[?#]/.test(url) ? repository.href + url : new URL(url, repository.href.replace(/\/?$/, "/")).href;
}

/** The entries of `extra_css` or `extra_javascript`. */
export function assetsOf(config: Config, key: string): { url: string; isModule: boolean }[] {
  return [config.value[key] ?? []].flat().flatMap((entry) => {
    const url = textOf(entry) ?? textOf(mapOf(entry).path);
    return url ? { url, isModule: mapOf(entry).type === "module" || url.endsWith(".mjs") } : [];
  });
}

/** What Stemma's theme takes from the site's, whichever that is. */
export function themeSettings(config: Config, hasFile: (name: string) => boolean, report: Report): ThemeSettings {
  const { value } = config;
  const theme = themeOf(config);
  const palettes = palettesOf(theme);
  const repository = repositoryOf(config);
  const name = textOf(value.repo_name) ?? HOSTS.get(repository?.host ?? "") ?? repository?.host;
  const font = (kind: string): string | undefined => textOf(mapOf(theme.font)[kind])?.replace(/.+/, '"$&"');
  const image = (key: string): string | undefined => {
    const written = textOf(theme[key]);
    if (!written || isExternal(written) || hasFile(written)) return written;
    const hint = "Put it in the docs folder, and give its path from there.";
    report(warning("missing-icon", `There is no image ${written}`, config.placeOf(["theme", key]), hint));
    return undefined;
  };
  const scripts = assetsOf(config, "extra_javascript");
  return {
    logo: image("logo"),
    logo_background: theme.logo ? headerColourOf(theme) : undefined,
    favicon: image("favicon") ?? ["img/favicon.ico", "assets/images/favicon.png"].find(hasFile),
    accent: palettes.flatMap(({ primary, accent }) => colourOf(primary) ?? colourOf(accent) ?? [])[0],
    font: font("text"),
    code_font: font("code"),
    lang: (textOf(theme.language) ?? textOf(theme.locale))?.replace("_", "-"),
    links: repository && name ? [{ text: name, url: repository.href }] : undefined,
    footer: plainText(textOf(value.copyright) ?? "") || undefined,
    styles: assetsOf(config, "extra_css").map(({ url }) => url),
    scripts: scripts.flatMap(({ url, isModule }) => (isModule ? [] : url)),
    modules: scripts.flatMap(({ url, isModule }) => (isModule ? url : [])),
  };
}
