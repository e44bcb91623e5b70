// Compares two products of powers exactly, without writing out numbers of a million digits.

export interface Factor {
  /** Above 0. */
  readonly base: bigint;
  readonly exponent: number;
}

/** Enough to tell apart nearly all products that doubles cannot. */
const FIRST_BITS = 256;

/** The sign of the logarithm of the product. Exponents may be negative. */
export function compareWithOne(factors: readonly Factor[]): number {
  let known = compareAt(factors, FIRST_BITS);
  // Over coprime bases a product is 1 only if no factor is left, so from then on enough bits always tell.
  const reduced = known === undefined ? coprime(factors) : factors;
  for (let bits = FIRST_BITS; known === undefined; bits *= 4) known = compareAt(reduced, bits);
  return known;
}

/** `digits · 2^shift`. */
interface Float {
  readonly digits: bigint;
  readonly shift: number;
}

/** Undefined if the two sides cannot be told apart with numbers this long. */
function compareAt(factors: readonly Factor[], bits: number): number | undefined {
  const side = (sign: number, up: boolean) =>
    factors.reduce(
      (total, { base, exponent }) =>
        sign * exponent > 0 ? times(total, power(base, sign * exponent, bits, up), bits, up) : total,
      { digits: 1n, shift: 0 },
    );
  const lowest = compareFloats(side(1, false), side(-1, true));
  if (lowest > 0) return 1;
  const highest = compareFloats(side(1, true), side(-1, false));
  return highest === lowest ? highest : undefined;
}

function power(base: bigint, exponent: number, bits: number, up: boolean): Float {
  if (exponent === 1) return { digits: base, shift: 0 };
  const half = power(base, Math.floor(exponent / 2), bits, up);
  const square = times(half, half, bits, up);
  return exponent % 2 === 0 ? square : times(square, { digits: base, shift: 0 }, bits, up);
}

/** Cut to about `bits`, downwards or upwards. */
function times(a: Float, b: Float, bits: number, up: boolean): Float {
  const digits = a.digits * b.digits;
  const cut = Math.max(0, length(digits) - bits);
  return { digits: (digits >> BigInt(cut)) + (up && cut > 0 ? 1n : 0n), shift: a.shift + b.shift + cut };
}

function compareFloats(a: Float, b: Float): number {
  const longer = length(a.digits) + a.shift - length(b.digits) - b.shift;
  if (Math.abs(longer) > 4) return Math.sign(longer);
  const least = Math.min(a.shift, b.shift);
  const difference = (a.digits << BigInt(a.shift - least)) - (b.digits << BigInt(b.shift - least));
  return difference > 0n ? 1 : difference < 0n ? -1 : 0;
}

/** In bits, rounded up to a multiple of 4. */
function length(digits: bigint): number {
  return 4 * digits.toString(16).length;
}

/** The same product over bases that share no divisor. */
function coprime(factors: readonly Factor[]): Factor[] {
  const done: Factor[] = [];
  for (const open = [...factors]; open.length > 0;) {
    const next = open.pop() as Factor;
    if (next.base === 1n || next.exponent === 0) continue;
    const index = done.findIndex(({ base }) => divisor(base, next.base) > 1n);
    if (index < 0) done.push(next);
    else {
      const [other] = done.splice(index, 1);
      const shared = divisor(other.base, next.base);
      open.push({ base: shared, exponent: next.exponent + other.exponent });
      open.push({ ...next, base: next.base / shared }, { ...other, base: other.base / shared });
    }
  }
  return done;
}

function divisor(a: bigint, b: bigint): bigint {
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}
