const sleep = <T>(milliseconds: number, value?: T) => new Promise<T | undefined>((done) => setTimeout(() => done(value), milliseconds));

class Lamp {
  level = 0;
  async rise(steps: number[]): Promise<number> {
    for (const step of steps) this.level += (await sleep(1, step))!;
    return this.level;
  }
}

async function fail(): Promise<void> {
  await sleep(1);
  throw new Error("no answer");
}

async function main(): Promise<void> {
  console.log("start");
  console.log(await new Lamp().rise([1, 2, 3]), await 7);
  try {
    await fail();
  } catch (error) {
    console.log((error as Error).message);
  } finally {
    console.log(await sleep(1, "finally"));
  }
  console.log((await Promise.all([sleep(4, "a"), sleep(1, "b")])).join());
  console.log(await Promise.race([sleep(120, "slow"), sleep(1, "quick")]));
}

main()
  .finally(() => console.log("settled"))
  .then(() => console.log("done"));
console.log("top level");
