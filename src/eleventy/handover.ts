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
