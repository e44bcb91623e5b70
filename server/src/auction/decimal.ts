// Exact decimal numbers on native big integers, which multiply thousands of digits quickly and cross threads as they are.

/** The number `units / 10^scale`. The scale is never negative, and one number may have several forms. */
export interface Decimal {
  readonly units: bigint;
  readonly scale: number;
}

export const ZERO: Decimal = { units: 0n, scale: 0 };
export const ONE: Decimal = { units: 1n, scale: 0 };

export function whole(value: number | bigint): Decimal {
  return { units: BigInt(value), scale: 0 };
}

/** Reads `2`, `-12.5`, `.5` or `1e3`. Callers bound the length and the exponent of untrusted text first. */
export function parseDecimal(text: string): Decimal {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!match) throw new RangeError(`"${text}" is not a decimal number.`);
  const [, sign, integer, fraction = "", exponent = "0"] = match;
  const units = BigInt(sign + integer + fraction);
  const scale = fraction.length - Number(exponent);
  return scale >= 0 ? { units, scale } : { units: units * 10n ** BigInt(-scale), scale: 0 };
}

/** Every digit, with no exponent and no trailing zeros after the point. */
export function decimalText({ units, scale }: Decimal): string {
  if (scale === 0) return units.toString();
  if (units < 0n) return `-${decimalText({ units: -units, scale })}`;
  const digits = units.toString().padStart(scale + 1, "0");
  const point = digits.length - scale;
  let end = digits.length;
  while (end > point && digits[end - 1] === "0") end--;
  return end > point ? `${digits.slice(0, point)}.${digits.slice(point, end)}` : digits.slice(0, point);
}

/** The number's units at a scale that is at least its own. */
export function unitsAt(value: Decimal, scale: number): bigint {
  return scale === value.scale ? value.units : value.units * 10n ** BigInt(scale - value.scale);
}

/** The largest number of which all the values are whole multiples, at the finest of their scales. None is negative. */
export function commonDivisor(values: readonly Decimal[]): Decimal {
  const scale = values.reduce((finest, value) => Math.max(finest, value.scale), 0);
  let units = 0n;
  for (let index = 0; index < values.length && units !== 1n; index++) {
    for (let rest = unitsAt(values[index], scale); rest > 0n;) [units, rest] = [rest, units % rest];
  }
  return { units, scale };
}

export function add(a: Decimal, b: Decimal): Decimal {
  if (a.scale === b.scale) return { units: a.units + b.units, scale: a.scale };
  const scale = Math.max(a.scale, b.scale);
  return { units: unitsAt(a, scale) + unitsAt(b, scale), scale };
}

export function subtract(a: Decimal, b: Decimal): Decimal {
  return add(a, { units: -b.units, scale: b.scale });
}

export function multiply(a: Decimal, b: Decimal): Decimal {
  return { units: a.units * b.units, scale: a.scale + b.scale };
}

export function power(base: Decimal, exponent: number): Decimal {
  return exponent === 1 ? base : { units: base.units ** BigInt(exponent), scale: base.scale * exponent };
}

export function sum(values: readonly Decimal[]): Decimal {
  return values.reduce(add, ZERO);
}

/** Multiplies halves, since a running product takes quadratic time in the number of digits. */
export function product(values: readonly Decimal[]): Decimal {
  if (values.length <= 1) return values[0] ?? ONE;
  const half = values.length >> 1;
  return multiply(product(values.slice(0, half)), product(values.slice(half)));
}

/** Negative, zero or positive as `a` is below, equal to or above `b`. */
export function compare(a: Decimal, b: Decimal): number {
  const difference = subtract(a, b).units;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function isZero(value: Decimal): boolean {
  return value.units === 0n;
}

/** The nearest double. Weights and utilities fit in one; products need not, so use `logarithm` for those. */
export function toNumber({ units, scale }: Decimal): number {
  return scale === 0 ? Number(units) : Number(`${units}e-${scale}`);
}

/** The natural logarithm of a number of any size that is not negative. */
export function logarithm({ units, scale }: Decimal): number {
  const droppedBits = Math.max(0, 4 * units.toString(16).length - 128);
  return Math.log(Number(units >> BigInt(droppedBits))) + droppedBits * Math.LN2 - scale * Math.LN10;
}
