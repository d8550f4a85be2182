import { execFileSync } from "node:child_process";

const IDENTITY = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false", "tag.gpgsign=false"];
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_")));

/** Runs git in a site's folder, and gives what it prints. */
export const git = ({ root, date }, ...args) =>
  execFileSync("git", [...IDENTITY.flatMap((one) => ["-c", one]), ...args], {
    cwd: root,
    env: date ? { ...env, GIT_COMMITTER_DATE: date } : env,
    encoding: "utf8",
    stdio: "pipe",
  }).trim();

/** Writes files and commits the whole folder. The first commit starts the branch `main`. */
export function commit(site, files = {}, date = undefined) {
  site.write({ ".gitignore": "_site\n.cache\n", ...files });
  for (const step of ["init --initial-branch main", "add --all", "commit --allow-empty --message Write"])
    git({ root: site.root, date }, ...step.split(" "));
  return site;
}
