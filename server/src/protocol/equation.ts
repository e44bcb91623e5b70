// A name with a short number, which may be a rounded one such as "≈ 7.412 × 10¹⁵".

/** "h = 120", or "h ≈ 7.412 × 10¹⁵". */
export function equation(name: string, value: string): string {
  return `${name} ${relation(value).join(" ")}`;
}

export function relation(value: string): [sign: "=" | "≈", number: string] {
  return value.startsWith("≈ ") ? ["≈", value.slice(2)] : ["=", value];
}

/** "g = 10, h = 25". */
export function valuesText(g: string, h: string): string {
  return `${equation("g", g)}, ${equation("h", h)}`;
}
