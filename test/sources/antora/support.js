import { hrefsOf, textOf, tidy } from "../../support/fixtures.js";
import { commit, git } from "../../support/git.js";
import { makeSite } from "../../support/site.js";

export const PAGES = "modules/ROOT/pages/";
export const PLAYBOOK = "antora-playbook.yml";

/** A page's text starts at line 3, after any lines of `header`. */
export const page = (title, text = "Text.", header = "") => `= ${title}\n${header}\n${text}\n`;

export const descriptor = (version = "'1.0'", more = "", name = "kiln") =>
  `name: ${name}\nversion: ${version}\n${more}`;

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** Its one source is at line 5, and `more` starts at line 6. */
export const playbook = ({ source = "branches: HEAD, start_paths: 'docs/*'", site = "", more = "" } = {}) => ({
  [PLAYBOOK]: `site:\n  { title: Pottery, ${site} }\ncontent:\n  sources:\n  - { url: ., ${source} }\n${more}`,
});

/** A site with ways to read its pages. */
export function makeAntora(...groups) {
  const site = makeSite(Object.assign({}, ...groups));
  const content = (url) => tidy(site.article(url)).replace(/<h1.*?<\/h1>/s, "");
  return Object.assign(site, {
    text: (url) => textOf(content(url)),
    links: (url) => hrefsOf(content(url)),
    redirect: (url) => /http-equiv="refresh"[^>]*url=([^"]*)"/.exec(site.page(url))?.[1],
    /** Commits changes on a branch that starts at the current commit. */
    branch(name, files) {
      git(site, "init", "--initial-branch", name);
      git(site, "checkout", "-B", name);
      return commit(site, files);
    },
  });
}
