// The kernel in WebAssembly. The build writes compiled.js; see scripts/build/kernel.

export interface Signature {
  /** The class, unless it is a function. */
  readonly owner?: string;
  readonly name: string;
  readonly role: "function" | "constructor" | "method" | "field";
  /** The names of types, as the kernel's source has them. */
  readonly parameters: readonly string[];
  readonly result: string;
}

/** The binary is in base 64. Its function `call7` goes with the signature at index 7. */
export function compiled(): { signatures: readonly Signature[]; binary: string };
