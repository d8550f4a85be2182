import { once } from "node:events";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { type AddressInfo, isIP } from "node:net";
import EleventyDevServer from "@11ty/eleventy-dev-server";
import { messageOf, UsageError } from "../diagnostics/diagnostic.ts";

export interface Address {
  /** The default is 8080, and 0 takes any free port. While it is busy, the next is tried. */
  port?: number;
  /** The address to listen on. The default is loopback. */
  host?: string;
}

export type Answer = { status?: number } & ({ file: string } | { type: string; text: string } | { location: string });

const DEFAULT_PORT = 8080;
const LOOPBACK = "127.0.0.1";
const LAST_PORT = 65_535;
const PORTS_TRIED = 20;

const isLoopback = (host: string): boolean => /^(127\.|::1$|localhost$)/.test(host);

/**
 * A web page elsewhere can point its own host name at loopback, and so read a private preview.
 * Its requests carry that name, and a socket that it opens carries its origin.
 */
function isMeantForUs({ headers }: IncomingMessage, listensOn: string): boolean {
  const { host = "", origin } = headers;
  if (headers.upgrade && origin && !(URL.canParse(origin) && new URL(origin).host === host)) return false;
  const name = host.replace(/:\d+$/, "").replace(/^\[|\]$/g, "");
  return !isLoopback(listensOn) || isIP(name) !== 0 || /(^|\.)localhost$/i.test(name);
}

/** The dev server's own `serve` listens on every interface, and throws where nothing can catch it. */
async function listen(server: Server, first: number, host: string): Promise<number> {
  server.removeAllListeners("error");
  const last = Math.min(first + PORTS_TRIED - 1, LAST_PORT);
  for (let port = first; port <= last; port++) {
    try {
      await once(server.listen({ port, host }), "listening");
      return (server.address() as AddressInfo).port;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code === "EADDRINUSE") continue;
      throw new UsageError(
        `Stemma cannot listen on ${host}, port ${port}: ${messageOf(thrown)}. Check --host and --port.`,
      );
    }
  }
  throw new UsageError(`Ports ${first} to ${last} are in use. Choose another with --port.`);
}

/** Eleventy's dev server, with its reload script and socket. Which file a URL gets is left to `answer` alone. */
export class DevServer {
  readonly #eleventy: EleventyDevServer;
  readonly #answer: (url: URL) => Promise<Answer>;
  #host = LOOPBACK;

  constructor(output: string, answer: (url: URL) => Promise<Answer>) {
    this.#answer = answer;
    this.#eleventy = new EleventyDevServer("stemma", output, {
      // The theme's scripts have changed the page, and a patch from its HTML would undo that.
      domDiff: false,
      messageOnStart: () => "",
      middleware: [(request: IncomingMessage, response: ServerResponse) => this.#respond(request, response)],
    });
  }

  /** Gives the scheme, host and port at which a browser on this machine finds the server. */
  async listen({ port = DEFAULT_PORT, host = LOOPBACK }: Address): Promise<string> {
    if (!Number.isInteger(port) || port < 0 || port > LAST_PORT)
      throw new UsageError(`The port must be a number from 0 to ${LAST_PORT}.`);
    this.#host = host || LOOPBACK;
    const { server } = this.#eleventy;
    server.on("upgrade", (request, socket) => isMeantForUs(request, this.#host) || socket.destroy());
    const taken = await listen(server, port, this.#host);
    // Without a listener, one malformed message would end the process.
    this.#eleventy.updateServer.on("connection", (socket) => socket.on("error", () => {}));
    const name = [LOOPBACK, "0.0.0.0", "::"].includes(this.#host) ? "localhost" : this.#host;
    return `http://${isIP(name) === 6 ? `[${name}]` : name}:${taken}`;
  }

  reload(): void {
    this.#eleventy.reload();
  }

  /** Makes open pages ask for their problems again. */
  announce(message: string): void {
    this.#eleventy.sendUpdateNotification({ type: "eleventy.msg", message });
  }

  close(): Promise<void> {
    return this.#eleventy.close();
  }

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const plain = (status: number, text: string): Answer => ({ status, type: "text/plain", text });
    const address = `http://localhost${request.url}`;
    try {
      if (!isMeantForUs(request, this.#host))
        this.#send(plain(403, "Open this preview as localhost, or start it with --host."), response);
      else if (!request.url?.startsWith("/") || !URL.canParse(address))
        this.#send(plain(400, "This is not a path."), response);
      else this.#send(await this.#answer(new URL(address)), response);
    } catch (thrown) {
      this.#send(plain(500, messageOf(thrown)), response);
    }
  }

  #send(answer: Answer, response: ServerResponse): void {
    response.statusCode = answer.status ?? 200;
    response.setHeader("Cache-Control", "no-store");
    // Keeps the dev server from giving a 404 page a policy that blocks its scripts.
    Object.assign(response, { isCustomErrorPage: true });
    if ("location" in answer) response.setHeader("Location", answer.location).end();
    else if ("text" in answer) response.setHeader("Content-Type", `${answer.type}; charset=utf-8`).end(answer.text);
    else {
      if (/\.(md|txt)$/i.test(answer.file)) response.setHeader("Content-Type", "text/plain; charset=utf-8");
      this.#eleventy.renderFile(answer.file, response);
    }
  }
}
