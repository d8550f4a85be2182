import { setTimeout as sleep } from "node:timers/promises";

/** Lets a few jobs run at a time, in the order in which they came. */
export class Turns {
  #free: number;
  readonly #waiting: (() => void)[] = [];

  constructor(atOnce: number) {
    this.#free = atOnce;
  }

  async take<T>(job: () => Promise<T>): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await job();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#free++;
    }
  }
}

const FOR_EACH_HOST = 3;

/** The manners towards one host: a few requests at a time, and none while it has asked for a pause. */
export class Host {
  readonly #turns = new Turns(FOR_EACH_HOST);
  #pausedUntil = 0;

  pause(milliseconds: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, Date.now() + milliseconds);
  }

  ask<T>(job: () => Promise<T>): Promise<T> {
    return this.#turns.take(async () => {
      while (this.#pausedUntil > Date.now()) await sleep(this.#pausedUntil - Date.now());
      return job();
    });
  }
}
