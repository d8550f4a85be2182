import path from "node:path/posix";
import { pathToFileURL } from "node:url";
import { encodePath } from "../../data/urls.ts";
import type { Origin } from "../../markup/asciidoc/resources/resources.ts";
import { withoutCredentials } from "../mounts/clone.ts";
import type { Ref, Repository } from "./refs.ts";

/** What each host calls the page on which a file of a branch, and of a tag, is edited or shown. */
const HOSTS: Record<string, Record<Ref["type"], string> | undefined> = {
  "github.com": { branch: "edit/{refname}", tag: "blob/{refname}" },
  "gitlab.com": { branch: "edit/{refname}", tag: "blob/{refname}" },
  "bitbucket.org": { branch: "src/{refname}", tag: "src/{refname}" },
  "pagure.io": { branch: "blob/{refname}/f", tag: "blob/{refname}/f" },
};

/** `git@host:a/b.git` and `ssh://git@host/a/b.git` give `https://host/a/b`. */
function webUrlOf(url = ""): string | undefined {
  const web = withoutCredentials(url)
    .replace(/^[\w.-]+@([\w.-]+):\/?/, "https://$1/")
    .replace(/^ssh:\/\/([^/:]+)(:\d+)?/, "https://$1");
  return /^https?:\/\//i.test(web) && URL.canParse(web) ? web.replace(/(\.git)?\/?$/, "") : undefined;
}

/** What pages are told of the place that they come from, and where they are edited. `editUrl` is the playbook's. */
export function originOf(repository: Repository, ref: Ref, startPath: string, editUrl: unknown = true): Origin {
  const web = webUrlOf(repository.url);
  const action = web && HOSTS[new URL(web).hostname]?.[ref.type];
  const template = editUrl === true ? action && `{web_url}/${action}/{path}` : editUrl;
  const values: Record<string, string> = {
    web_url: web ?? "",
    refname: encodePath(ref.name),
    reftype: ref.type,
    refhash: ref.commit ?? encodePath(ref.name),
    path: path.join(encodePath(startPath), "%s"),
  };
  const isUsable = typeof template === "string" && template && (web || !template.includes("{web_url}"));
  return {
    editUrl: isUsable ? template.replace(/\{(\w+)\}/g, (whole, name: string) => values[name] ?? whole) : undefined,
    attributes: {
      "page-origin-type": "git",
      "page-origin-url": withoutCredentials(repository.url ?? pathToFileURL(repository.folder).href),
      "page-origin-start-path": startPath,
      "page-origin-reftype": ref.type,
      "page-origin-refname": ref.name,
      [`page-origin-${ref.type}`]: ref.name,
      "page-origin-refhash": ref.commit ?? "(worktree)",
      ...(ref.workTree ? { "page-origin-worktree": ref.workTree } : {}),
    },
  };
}
