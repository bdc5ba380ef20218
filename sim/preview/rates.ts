/** Tells how fast some totals have been growing of late. */
export class Rates {
  readonly #samples: { time: number; totals: number[] }[] = [];

  constructor(private readonly window: number) {}

  /** The milliseconds that the rates are taken over. That is `window` or a little more, once so much has passed. */
  get span(): number {
    return (this.#samples.at(-1)?.time ?? 0) - (this.#samples[0]?.time ?? 0);
  }

  /** Takes in the totals, and returns the growth of each in a millisecond. */
  sample(time: number, ...totals: number[]): number[] {
    const samples = this.#samples;
    if (!samples.length || time > samples.at(-1)!.time) samples.push({ time, totals });
    while (samples.length > 1 && time - samples[1].time >= this.window) samples.shift();
    return totals.map((total, index) => (this.span > 0 ? (total - samples[0].totals[index]) / this.span : 0));
  }
}
