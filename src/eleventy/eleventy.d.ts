declare module "@11ty/eleventy" {
  export class Eleventy {
    constructor(input: string | undefined, output: string | undefined, options: object);
    eleventyConfig: { requireLocalConfigFile(): Promise<object> };
    disableLogger(): void;
    write(): Promise<unknown>;
  }
}
