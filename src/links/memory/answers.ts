import { digest } from "../../files/digest.ts";
import { askLinkinator } from "../host/linkinator.ts";
import { requestLineOf } from "../host/server.ts";
import type { Deploy, Request } from "../host/static-host.ts";
import { MEMORY_FOLDER, type Store } from "./store.ts";

const NAME = `${MEMORY_FOLDER}/answers`;
const INDEX_FILE = /\.pf_/;

/** Whether each request works. What a host answers depends only on its files' names and its rules. */
export async function askOnlyOnce<T extends Request>(
  store: Store,
  deploy: Deploy,
  requests: T[],
): Promise<Map<T, boolean>> {
  const { files, rules, origin, baseUrl } = deploy;
  // Most edits rename some files of the search index, which counts only if a link or a rule may lead to one.
  const countsIndex = INDEX_FILE.test(JSON.stringify([requests.map(requestLineOf), rules]));
  const names = [...files].filter(([file]) => countsIndex || !INDEX_FILE.test(file));
  const key = digest(JSON.stringify([names, rules, origin, baseUrl]));
  const earlier = new Map(store.read<[string, boolean][]>(NAME, key));
  const unknown = requests.filter((request) => !earlier.has(requestLineOf(request)));
  const works = await askLinkinator(deploy, unknown);
  for (const request of requests) {
    const known = earlier.get(requestLineOf(request));
    if (known !== undefined) works.set(request, known);
  }
  const now = new Map([...works].map(([request, answer]) => [requestLineOf(request), answer]));
  if (unknown.length > 0 || now.size !== earlier.size || now.size === 0) store.write(NAME, key, [...now]);
  return works;
}
