import type { Data } from "../../data/yaml.ts";
import { isData } from "../../data/yaml.ts";
import type { SiteFiles } from "../../files/files.ts";
import { askGit } from "../../files/git.ts";
import type { Config } from "./config.ts";

const OWNER_AND_NAME = /(?:^|github\.com[:/])([\w-]+)\/([\w.-]+?)(?:\.git)?\/?$/;

/** What jekyll-github-metadata adds to `site`, as far as the configuration, the environment and git tell it. */
export function githubVariables({ values, at, source }: Config, files: SiteFiles, environment: string): Data {
  const git = (...args: string[]): string | undefined => askGit(files.root, ...args);
  const { PAGES_REPO_NWO, JEKYLL_BUILD_REVISION } = process.env;
  const written = PAGES_REPO_NWO ?? values.repository ?? at("github", "repository_nwo");
  const [, owner, name] = OWNER_AND_NAME.exec(String(written ?? git("remote", "get-url", "origin"))) ?? [];
  if (!owner || !name || (values.github != null && !isData(values.github))) return {};

  const cname = files.exists(`${source}CNAME`) ? files.read(`${source}CNAME`).trim().split(/\s/)[0] : "";
  const isUserPage = name.toLowerCase() === `${owner.toLowerCase()}.github.io`;
  const [url, baseurl] = [
    `https://${cname || `${owner.toLowerCase()}.github.io`}`,
    cname || isUserPage ? "" : `/${name}`,
  ];
  const repository = `https://github.com/${owner}/${name}`;
  const branch = git("symbolic-ref", "--short", "-q", "HEAD") ?? "main";
  const github = {
    hostname: "github.com",
    pages_hostname: "github.io",
    api_url: "https://api.github.com",
    help_url: "https://docs.github.com",
    environment,
    owner_name: owner,
    owner_url: `https://github.com/${owner}`,
    owner_gravatar_url: `https://github.com/${owner}.png`,
    project_title: name,
    repository_name: name,
    repository_nwo: `${owner}/${name}`,
    repository_url: repository,
    clone_url: `${repository}.git`,
    issues_url: `${repository}/issues`,
    releases_url: `${repository}/releases`,
    wiki_url: `${repository}/wiki`,
    zip_url: `${repository}/zipball/${branch}`,
    tar_url: `${repository}/tarball/${branch}`,
    is_user_page: isUserPage,
    is_project_page: !isUserPage,
    url: url + baseurl,
    baseurl,
    build_revision: JEKYLL_BUILD_REVISION ?? git("rev-parse", "HEAD"),
    source: { branch, path: `/${git("rev-parse", "--show-prefix") ?? ""}${source}`.replace(/(?<=.)\/$/, "") },
    ...(values.github as Data),
  };
  const address = { url: values.url ?? url, baseurl: (values.baseurl ?? "/") === "/" ? baseurl : values.baseurl };
  const title = values.title ?? (values.name ? undefined : isUserPage ? owner : name);
  return { github, title, ...(environment === "production" && address) };
}
