declare module "@11ty/eleventy-dev-server" {
  import type { EventEmitter } from "node:events";
  import type { Server, ServerResponse } from "node:http";

  /** The part of the dev server that Stemma uses. It ships no declarations. */
  export default class EleventyDevServer {
    constructor(name: string, folder: string, options: object);
    readonly server: Server;
    /** Its WebSocket server, once it listens. */
    readonly updateServer: EventEmitter;
    renderFile(file: string, response: ServerResponse): void;
    reload(): void;
    sendUpdateNotification(message: object): void;
    close(): Promise<void>;
  }
}
