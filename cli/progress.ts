import { withCommas } from "../src/diagnostics/print.ts";

const FIRST_SHOWN = { terminal: 700, log: 2000 };
const REDRAW = { terminal: 100, log: 5000 };

/** Shows a long job's progress on standard error: one line that changes on a terminal, and plain lines elsewhere. */
export class Progress {
  readonly #terminal = Boolean(process.stderr.isTTY) && process.env.TERM !== "dumb";
  readonly #quiet: boolean;
  readonly #start = performance.now();
  #shown = { step: "", at: 0 };

  constructor(quiet = false) {
    this.#quiet = quiet;
  }

  readonly show = (step: string, done?: number, total?: number): void => {
    const now = performance.now();
    const kind = this.#terminal ? "terminal" : "log";
    if (this.#quiet || (now - this.#start < FIRST_SHOWN[kind] && !step.startsWith("Waiting"))) return;
    if (step === this.#shown.step && now - this.#shown.at < REDRAW[kind]) return;
    this.#shown = { step, at: now };
    const line = total ? `${step}: ${withCommas(done ?? 0)} of ${withCommas(total)}` : step;
    process.stderr.write(this.#terminal ? `\r\u001b[K${line}` : `${line}\n`);
  };

  clear(): void {
    if (this.#terminal && this.#shown.step) process.stderr.write("\r\u001b[K");
    this.#shown = { step: "", at: 0 };
  }
}
