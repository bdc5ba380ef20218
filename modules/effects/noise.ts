/** A generator of Lehmer's kind, small enough for its products to stay whole numbers on either runtime. */
export const enum Noise {
  Seed = 7920,
  Multiplier = 75,
  Modulus = 65537,
}
