import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";

const FOR_EACH_HOST = 3;

/** The manners towards one host: a few requests at a time, and none while it has asked for a pause. */
export class Host {
  readonly #inTurn = pLimit(FOR_EACH_HOST);
  #pausedUntil = 0;

  pause(milliseconds: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, Date.now() + milliseconds);
  }

  ask<T>(job: () => Promise<T>): Promise<T> {
    return this.#inTurn(async () => {
      while (this.#pausedUntil > Date.now()) await sleep(this.#pausedUntil - Date.now());
      return job();
    });
  }
}
