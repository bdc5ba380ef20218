abstract class Shape {
  static made = 0;
  static describe(): string {
    return `${Shape.made} shapes`;
  }
  constructor(readonly label: string) {
    Shape.made++;
  }
  abstract area(): number;
  get double(): number {
    return this.area() * 2;
  }
  report(): string {
    return `${this.label}: ${this.area()}`;
  }
}

class Rectangle extends Shape {
  constructor(
    protected width: number,
    private height = 2,
  ) {
    super("rectangle");
  }
  area(): number {
    return this.width * this.height;
  }
  set size(width: number) {
    this.width = width;
  }
}

class Square extends Rectangle {
  grow = (): number => ++this.width;
  report(): string {
    return `[${super.report()}]`;
  }
}

const square = new Square(3, 3);
const { grow } = square;
console.log(square.report(), square.double, grow(), Square.describe());
square.size = 10;
console.log(square.double, new Rectangle(4).report(), square instanceof Shape, square.constructor === Square);

class Counter {
  static #instances = 0;
  static first: Counter;
  static {
    Counter.first = new Counter();
  }
  #count = ++Counter.#instances;
  #step(): number {
    return this.#count++;
  }
  next(): number {
    return this.#step();
  }
  static owns(value: object): boolean {
    return #count in value;
  }
}
console.log(Counter.first.next(), Counter.first.next(), new Counter().next(), Counter.owns({}));

class BusError extends Error {
  constructor(readonly address: number) {
    super(`nothing at ${address}`);
  }
  retry(): string {
    return `retry ${this.address}`;
  }
}
try {
  throw new BusError(52);
} catch (error) {
  console.log(error instanceof BusError, error instanceof Error, (error as BusError).message, (error as BusError).retry());
}

enum Mode {
  Off,
  Dim = 5,
  Bright,
}
console.log(Mode.Bright, Mode[5], new (class extends Counter {})().next());
