const UNSAFE_SCHEME = /^(javascript|vbscript|data):/i;

/** Whether a link names a scheme or a host, and so is not a path of the site. */
export function isExternal(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Browsers ignore blanks and control characters in a scheme, so this does too. */
export function runsScript(url: string): boolean {
  return UNSAFE_SCHEME.test(url.replace(/[\s\p{Cc}]/gu, ""));
}

/** Splits a link into its path and whatever follows from `?` or `#`. */
export function splitUrl(url: string): [path: string, rest: string] {
  const at = url.search(/[?#]/);
  return at < 0 ? [url, ""] : [url.slice(0, at), url.slice(at)];
}

export function decodePath(path: string): string {
  try {
    return (path.includes("%") ? decodeURIComponent(path) : path).normalize("NFC");
  } catch {
    return path;
  }
}

/** Turns a planned URL, which is plain text, into what an `href` holds. */
export function encodePath(path: string): string {
  if (/^[\w/.~-]*$/.test(path)) return path;
  return encodeURI(path.replace(/\p{Cs}/gu, "\uFFFD")).replace(/[?#]/g, encodeURIComponent);
}

/** The path at which readers reach a URL of the plan. An attachment, whose folder starts with `_`, keeps its name. */
export function publicPath(site: { baseUrl: string; dropsHtmlExtension?: boolean }, url: string): string {
  return site.baseUrl + encodePath(site.dropsHtmlExtension && !url.includes("/_") ? url.replace(/\.html$/, "") : url);
}

/** Joins parts into a folder URL, with one slash at each end and between parts. */
export function folderUrl(...parts: string[]): string {
  const segments = parts.flatMap((part) => part.split("/")).filter((segment) => segment && segment !== ".");
  return `/${segments.map((segment) => `${segment}/`).join("")}`.normalize("NFC");
}

/** Whether a URL could reach outside the output folder, on any system. */
export function escapesOutput(url: string): boolean {
  return /[\\\p{Cc}]/u.test(url) || url.split("/").some((segment) => /^\.[. ]+$|^\.git$|^[a-z]:$/i.test(segment));
}

/** The file in the output folder that serves a URL. */
export function outputFileOf(url: string): string {
  return (url.endsWith("/") ? `${url}index.html` : url).slice(1);
}

/** `repo/`, `/repo` and `https://host/repo/` all give `/repo`. The root gives the empty text. */
export function normalizeBaseUrl(base: string): string {
  return encodePath(folderUrl(decodePath(base.trim().replace(/^https?:\/\/[^/]*/i, "")))).slice(0, -1);
}

const FILE_URL = /\.(html?|xml|json|txt|css|js|webmanifest)$/i;

/** A permalink or an alias as a URL of the plan. Only a known extension makes it a file: `/v1.2` is a folder. */
export function urlFromWritten(written: string): string {
  const url = folderUrl(decodePath(written.trim()));
  return FILE_URL.test(written.trim()) ? url.slice(0, -1).replace(/\/index\.html$/, "/") : url;
}
