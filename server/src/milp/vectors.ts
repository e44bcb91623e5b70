// The tableau's inner loops, over the first `count` of some places. Four steps a turn halve their time in V8.

export function addMultiple(
  sum: Float64Array,
  times: number,
  line: Float64Array,
  places: Int32Array,
  count: number,
): void {
  let index = 0;
  for (; index + 3 < count; index += 4) {
    const a = places[index];
    const b = places[index + 1];
    const c = places[index + 2];
    const d = places[index + 3];
    sum[a] += times * line[a];
    sum[b] += times * line[b];
    sum[c] += times * line[c];
    sum[d] += times * line[d];
  }
  for (; index < count; index++) sum[places[index]] += times * line[places[index]];
}

export function dot(one: Float64Array, other: Float64Array, places: Int32Array, count: number): number {
  let sum = 0;
  let index = 0;
  for (; index + 3 < count; index += 4) {
    const a = places[index];
    const b = places[index + 1];
    const c = places[index + 2];
    const d = places[index + 3];
    sum += one[a] * other[a] + one[b] * other[b] + (one[c] * other[c] + one[d] * other[d]);
  }
  for (; index < count; index++) sum += one[places[index]] * other[places[index]];
  return sum;
}
