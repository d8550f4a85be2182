import { LinkChecker } from "linkinator";
import { packageVersion } from "../../files/package.ts";

export interface Reply {
  /** 0 when there was no answer. */
  status: number;
  headers: Record<string, string | undefined>;
  failure?: unknown;
}

/** Asks for a page with one GET, and does not read it: linkinator would follow its links, and crash if it stalled. */
class OneRequest extends LinkChecker {
  override crawl(options: Parameters<LinkChecker["crawl"]>[0]): Promise<void> {
    this.once("link", () => {
      options.crawl = false;
    });
    return super.crawl(options);
  }
}

/** One request through linkinator. A redirect is given back, not followed, so that its target can be refused. */
export async function request(url: string, timeout: number, direct: boolean): Promise<Reply> {
  const { links } = await new OneRequest().check({
    path: url,
    redirects: "error",
    timeout,
    userAgent: `Mozilla/5.0 (compatible; Stemma/${packageVersion()}; link check)`,
    // Plain HTTP has no certificate, and the option is linkinator's only way to go around HTTP_PROXY.
    allowInsecureCerts: direct && url.startsWith("http:"),
  });
  const { status = 0, failureDetails = [] } = links[0] ?? {};
  const response = failureDetails.find((detail) => "headers" in detail);
  return { status, headers: response?.headers ?? {}, failure: failureDetails.find((detail) => detail !== response) };
}
