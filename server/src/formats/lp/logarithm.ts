// Bounds the logarithm of one agent's utility from above by straight lines.
//
// Every utility is a whole multiple of the weights' greatest common divisor, the step. The line through the logarithm
// at k and k + 1 steps is exact at both and, the logarithm being concave, above it at every other multiple.
import { commonDivisor, type Decimal, logarithm, unitsAt } from "../../auction/decimal";

export interface LogarithmBound {
  readonly bands: readonly Band[];
  /** How far the lowest line may be from the logarithm, at any utility that the agent can have. */
  readonly error: number;
  /** The logarithms of the least and the most that the agent can have when served. */
  readonly least: number;
  readonly most: number;
}

/** Lines for utilities of about one size, with a unit of their own, since solvers lose numbers far from 1. */
export interface Band {
  /** Each weight in that unit. Those far too large for the band are capped, and those far too small are 0. */
  readonly weights: readonly number[];
  readonly lines: readonly { readonly slope: number; readonly intercept: number }[];
}

/** The ratio of a band's largest utility to its smallest. */
const BAND_WIDTH = 1e4;
/** Solvers drop smaller coefficients. */
const NEGLIGIBLE = 1e-9;

export function boundLogarithm(weights: readonly Decimal[], tolerance: number): LogarithmBound {
  const step = commonDivisor(weights);
  const multiples = weights.map((weight) => Number(unitsAt(weight, step.scale) / step.units));
  const logStep = logarithm(step);
  const total = multiples.reduce((sum, multiple) => sum + multiple);
  const { points, exact } = touchingPoints(multiples, tolerance);
  let neglected = 0;
  const bands = groupIntoBands(points).map((band): Band => {
    const [unit] = band;
    // One goal of this weight already lifts all the band's lines above the logarithm of the total.
    const cap = (band[band.length - 1] + 1) * (1 + Math.log(total / unit));
    const scaled = multiples.map((multiple) => Math.min(multiple, cap) / unit);
    neglected = Math.max(
      neglected,
      scaled.reduce((sum, weight) => (weight < NEGLIGIBLE ? sum + weight : sum), 0),
    );
    return {
      weights: scaled.map((weight) => (weight < NEGLIGIBLE ? 0 : weight)),
      lines: band.map((point) => {
        const slope = Math.log1p(1 / point);
        return { slope: slope * unit, intercept: logStep + Math.log(point) - slope * point };
      }),
    };
  });
  const error = (exact ? 0 : tolerance) + neglected;
  return { bands, error, least: logStep + Math.log(points[0]), most: logStep + Math.log(total) };
}

/** Every second multiple at first, then a geometric series: lines a ratio r apart are within ln(r)² / 8 of the curve. */
function touchingPoints(multiples: readonly number[], tolerance: number): { points: number[]; exact: boolean } {
  const ratio = Math.exp(Math.sqrt(8 * tolerance));
  const points: number[] = [];
  let exact = true;
  for (const { from, to } of attainableRanges(multiples)) {
    let point = from;
    points.push(point);
    while (point + 1 < to) {
      const next = Math.min(to, Math.max(point + 2, Math.floor(point * ratio)));
      exact &&= next - point <= 2;
      points.push((point = next));
    }
    exact &&= Number.isSafeInteger(to);
  }
  return { points, exact };
}

/** No utility lies between a weight and the sum of all smaller ones, so no lines are needed there. */
function attainableRanges(multiples: readonly number[]): { from: number; to: number }[] {
  const ranges: { from: number; to: number }[] = [];
  let sum = 0;
  for (const multiple of multiples.toSorted((a, b) => a - b)) {
    if (multiple > sum) ranges.push({ from: multiple, to: multiple });
    sum += multiple;
    ranges[ranges.length - 1].to = sum;
  }
  return ranges;
}

function groupIntoBands(points: readonly number[]): number[][] {
  const bands: number[][] = [];
  for (const point of points) {
    const last = bands.at(-1);
    if (last && point <= last[0] * BAND_WIDTH) last.push(point);
    else bands.push([point]);
  }
  return bands;
}
