import { type ChildProcess, fork } from "node:child_process";
import { constants, setPriority } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Handover } from "../eleventy/handover.ts";
import type { BuildOptions } from "../pipeline/build.ts";
import { type BuildReport, failureOf } from "./build-report.ts";

interface BuildRequest {
  options: BuildOptions;
  /** The browser gets its pages from this build, so it must not give way to other work. */
  pagesWait: boolean;
}

/** The page that the writer is looking at gets the processor first. */
const HEAD_START = 300;
/** For this long after a save, a file of the last build is not good enough. */
const PATIENCE = 3000;

/** A process that loads Stemma at once, and builds when it is asked to. */
class Builder {
  readonly pagesWait: boolean;
  readonly #process: ChildProcess;
  readonly #report = new Handover<BuildReport>();

  constructor({ pagesWait }: BuildRequest) {
    this.pagesWait = pagesWait;
    // What a site's code prints goes to standard error.
    this.#process = fork(new URL("./build-process.js", import.meta.url), {
      execArgv: [],
      stdio: ["ignore", 2, 2, "ipc"],
    });
    try {
      // Set at once, since on Linux only the threads that start later inherit it.
      if (!pagesWait && this.#process.pid) setPriority(this.#process.pid, constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // It runs at a lower priority already.
    }
    let sent: BuildReport | undefined;
    const end = (cause: unknown): void =>
      this.#report.give(sent ?? { pages: 0, written: false, diagnostics: [failureOf(cause)], reads: [] });
    this.#process.on("message", (report: BuildReport) => {
      sent = report;
    });
    this.#process.on("error", end);
    this.#process.on("close", (status, signal) => end(`The build ended early, with ${signal ?? `status ${status}`}`));
  }

  build(options: BuildOptions): Promise<BuildReport> {
    this.#process.send(options, () => {});
    return this.#report.promise;
  }

  async stop(): Promise<void> {
    this.#process.kill("SIGKILL");
    await this.#report.promise;
  }
}

/** Runs one whole build at a time, and always one more after the last change. */
export class BackgroundBuilds {
  /** The build of the sources as they are now, once it has ended. */
  current?: BuildReport;
  readonly #onBuilt: (report: BuildReport, milliseconds: number) => void;
  #upToDate = new Handover<void>();
  #wanted?: BuildRequest;
  #running?: Builder;
  #spare?: Builder;
  #starting?: NodeJS.Timeout;
  #requestedAt = 0;
  #closed = false;

  constructor(onBuilt: (report: BuildReport, milliseconds: number) => void) {
    this.#onBuilt = onBuilt;
  }

  /** Resolves when no build is due or running. */
  get upToDate(): Promise<void> {
    return this.#upToDate.promise;
  }

  /** The same, or sooner when the build takes long. */
  get nearlyUpToDate(): Promise<void> {
    const left = Math.max(0, this.#requestedAt + PATIENCE - performance.now());
    return Promise.race([this.upToDate, sleep(left, undefined, { ref: false })]);
  }

  request(request: BuildRequest): void {
    if (this.#closed) return;
    if (this.current) this.#upToDate = new Handover();
    this.current = undefined;
    this.#wanted = request;
    this.#requestedAt = performance.now();
    // A build that nobody waits for may end, so that a large site gets its search while the writer keeps saving.
    if (request.pagesWait) void this.#running?.stop();
    clearTimeout(this.#starting);
    this.#starting = setTimeout(() => this.#runWanted(), request.pagesWait ? 0 : HEAD_START);
    if (this.#spare?.pagesWait === request.pagesWait) return;
    void this.#spare?.stop();
    this.#spare = new Builder(request);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#starting);
    this.#upToDate.give();
    await Promise.all([this.#running?.stop(), this.#spare?.stop()]);
  }

  async #runWanted(): Promise<void> {
    const request = this.#wanted;
    if (!request || this.#running) return;
    const start = performance.now();
    [this.#running, this.#spare, this.#wanted] = [this.#spare ?? new Builder(request), undefined, undefined];
    const report = await this.#running.build(request.options);
    this.#running = undefined;
    if (this.#closed) return;
    if (this.#wanted) return this.#runWanted();
    this.current = report;
    this.#spare = new Builder(request);
    this.#upToDate.give();
    this.#onBuilt(report, performance.now() - start);
  }
}
