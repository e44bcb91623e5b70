// Numbers as people read them. Exact numbers come in as plain decimal strings, such as "1961" or "0.25".

/** A number with more digits than this is rounded for display. */
const LONGEST_EXACT = 12;
const SIGNIFICANT_DIGITS = 4;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** `1,961` or `12.5` while that is short; otherwise rounded, as `≈ 0.3333` or `≈ 1.235 × 10⁴⁵`. */
export function shortNumber(exact: string): string {
  if (!isLong(exact)) return groupDigits(exact);
  const point = exact.includes(".") ? exact.indexOf(".") : exact.length;
  const digits = exact.replace(".", "");
  const first = digits.search(/[1-9]/);
  // A product can lie far outside the range of a double, so only its leading digits become one.
  const [mantissa, carry] = Number(`0.${digits.slice(first, first + 17)}`)
    .toExponential(SIGNIFICANT_DIGITS - 1)
    .split("e");
  const text = scientific(Number(mantissa), point - first + Number(carry));
  return /[1-9]/.test(digits.slice(first + SIGNIFICANT_DIGITS)) ? `≈ ${text}` : text;
}

/** A product, with the geometric mean of its factors if it is too long to take in. */
export function shortProduct(exact: string, geometricMean: number): string {
  return isLong(exact) ? withMean(shortNumber(exact), geometricMean) : shortNumber(exact);
}

export function withMean(product: string, geometricMean: number): string {
  return `${product} (geometric mean ${roundedNumber(geometricMean)})`;
}

/** Ten to a power that need not be whole, in the form of `shortNumber`. */
export function shortPower(exponent: number): string {
  const whole = Math.floor(exponent);
  const [mantissa, carry] = (10 ** (exponent - whole)).toExponential(SIGNIFICANT_DIGITS - 1).split("e");
  return `≈ ${scientific(Number(mantissa), whole + Number(carry))}`;
}

/** Whether `shortNumber` leaves digits out. */
export function isLong(exact: string): boolean {
  return exact.length - (exact.includes(".") ? 1 : 0) > LONGEST_EXACT;
}

/** Every digit, with commas between the thousands. */
export function groupDigits(exact: string | number): string {
  const [integer, fraction] = String(exact).split(".");
  const groups = [integer.slice(0, integer.length % 3 || 3)];
  for (let at = groups[0].length; at < integer.length; at += 3) groups.push(integer.slice(at, at + 3));
  return groups.join(",") + (fraction === undefined ? "" : `.${fraction}`);
}

/** A measurement, such as a geometric mean, to four significant digits. */
export function roundedNumber(value: number): string {
  const [mantissa, exponent] = value.toExponential(SIGNIFICANT_DIGITS - 1).split("e");
  return scientific(Number(mantissa), Number(exponent));
}

/** A gap as a percentage: `2.1%`. It is rounded up, so that it never promises too much. */
export function gapText(gap: number): string {
  const percent = gap * 100;
  if (percent === 0) return "0%";
  if (percent < 0.001) return "0.001%";
  const step = 10 ** Math.min(0, Math.floor(Math.log10(percent)) - 1);
  return `${roundedNumber(Math.ceil(percent / step - 1e-9) * step)}%`;
}

/** `0.4 ms`, `37 ms`, `2.5 s` or `3 min 20 s`. */
export function durationText(milliseconds: number): string {
  if (milliseconds < 9.95) return `${Math.max(0.1, milliseconds).toFixed(1)} ms`;
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 99_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** `1 item` or `1,200 items`. */
export function counted(count: number, noun: string): string {
  return `${groupDigits(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function superscript(exponent: number): string {
  return String(exponent).replace(/./g, (digit) => (digit === "-" ? "⁻" : SUPERSCRIPTS[Number(digit)]));
}

function scientific(mantissa: number, exponent: number): string {
  const isPlain = exponent >= -4 && exponent < 9;
  return isPlain ? groupDigits(Number(`${mantissa}e${exponent}`)) : `${mantissa} × 10${superscript(exponent)}`;
}
