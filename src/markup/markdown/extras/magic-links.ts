import type { MarkdownIt } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { replaceInProse } from "./prose.ts";

type Options = NonNullable<Extensions["pymdownx.magiclink"]>;

const ADDRESS =
  /(?<![a-z\d])(?:(?:ht|f)tps?:\/\/|www\.)[\p{L}\p{N}][\p{L}\p{N}_.?,!'(){}[\]/+&@%$#=:"|~;-]*[\p{L}\p{N}/#@$+=-]/giu;
const MAIL = /(?<![\w/+@.-])[\w+-][\w+.-]*(?<!\.)@[\w-]+(?:\.[\w-]+)*\.[\w-]*[a-z]\b(?![-@])/gi;
/** `@user`, `@user/repo`, and `#1`, `!1` or a commit, which `repo` or `user/repo` may come before. */
const SHORTHAND =
  /(?<![\w@/&.-])(?:@([a-z\d][\w-]*(?:\/[\w.-]*\w)?)|(?:(?:([\w-]+)\/)?([\w.-]*\w))?([#!?])([1-9]\d*)|(?:(?:([\w-]+)\/)?([\w.-]*\w)@)?([\da-f]{40}))\b/gi;
const IN_REPOSITORY =
  /^https:\/\/(?:github\.com|gitlab\.com|bitbucket\.org)\/([\w.-]+)(?:\/([^/#?]+)(?:\/(?:-\/)?([a-z_-]+)\/(\d+|[\da-f]{7,40}))?)?\/?$/;

/** Each provider's address, and its paths for `#`, `!`, `?` and `@`. */
const PROVIDERS: Record<string, [string, Record<string, string>] | undefined> = {
  github: ["https://github.com", { "#": "issues", "!": "pull", "?": "discussions", "@": "commit" }],
  gitlab: ["https://gitlab.com", { "#": "-/issues", "!": "-/merge_requests", "@": "-/commit" }],
  bitbucket: ["https://bitbucket.org", { "#": "issues", "!": "pull-requests", "@": "commits" }],
};

/** A reference names only as much as differs from the site's own repository. */
function referenceText(user: string, repo: string, mark: string, id: string, options: Options): string {
  const where = user !== options.user ? `${user}/${repo}` : repo !== options.repo ? repo : "";
  return mark === "@"
    ? `${where}${where && "@"}${id.slice(0, 7)}`
    : where + (options.normalize_issue_symbols ? "#" : mark) + id;
}

function textOfAddress(url: string, options: Options): string {
  const [, user, repo, kind, id = ""] = (options.repo_url_shortener && IN_REPOSITORY.exec(url)) || [];
  const paths = Object.values(PROVIDERS).flatMap((provider) => Object.entries(provider?.[1] ?? {}));
  const [mark] = paths.find(([, path]) => path.replace("-/", "") === kind) ?? [];
  if (user && repo && mark) return referenceText(user, repo, mark, id, options);
  if (user && !kind) return repo ? (user === options.user ? repo : `${user}/${repo}`) : `@${user}`;
  return options.hide_protocol ? url.replace(/^\w+:\/\//, "") : url;
}

/** Makes links of bare addresses, and of references to a repository's issues, commits and people. */
export function magicLinks(markdown: MarkdownIt, options: Options): void {
  const [host, paths] = (Object.hasOwn(PROVIDERS, options.provider) && PROVIDERS[options.provider]) || ["", {}];
  markdown.core.ruler.before("linkify", "magic_links", (state) => {
    const link = (
      pattern: RegExp,
      read: (match: RegExpExecArray) => [href: string, text: string] | undefined,
    ): void => {
      const replace = (match: RegExpExecArray) => {
        const [href, text] = read(match) ?? [];
        return href && text ? { tag: "a", href: markdown.normalizeLink(href), text } : match[0];
      };
      replaceInProse(state, pattern, replace, true);
    };
    link(ADDRESS, ([url]) => [url.replace(/^www/i, "http://$&"), textOfAddress(url, options)]);
    link(MAIL, ([address]) => [`mailto:${address}`, address]);
    if (!options.repo_url_shorthand || !host) return;
    link(SHORTHAND, ([whole, mention, ...parts]) => {
      if (mention)
        return [`${host}/${mention}`, mention.includes("/") ? mention.replace(`${options.user}/`, "") : whole];
      const [user = options.user, repo = options.repo, mark = "", id = ""] = parts[6]
        ? [parts[4], parts[5], "@", parts[6]]
        : parts;
      if (!user || !repo || !paths[mark]) return undefined;
      return [`${host}/${user}/${repo}/${paths[mark]}/${id}`, referenceText(user, repo, mark, id, options)];
    });
  });
}
