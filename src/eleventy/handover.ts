/** A value that one side waits for and the other gives. Stemma's build and Eleventy's take turns through these. */
export class Handover<T> {
  readonly promise: Promise<T>;
  give!: (value: T) => void;
  fail!: (reason: unknown) => void;

  constructor() {
    this.promise = new Promise((resolve, reject) => {
      this.give = resolve;
      this.fail = reject;
    });
    this.promise.catch(() => {});
  }
}

/** Runs jobs one after another, in the order in which they were given. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();

  run<T>(job: () => Promise<T>): Promise<T> {
    const result = this.#last.then(job);
    this.#last = result.catch(() => {});
    return result;
  }
}
