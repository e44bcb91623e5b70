// Starts the kernel in WebAssembly, behind the same classes and functions as its source has.
// An object is a handle. An array is copied whenever it crosses, so writing to a field's array changes nothing inside.
import type { Meter } from "../kernel/platform";
import { compiled, type Signature } from "./compiled";
import { Heap, type Runtime } from "./heap";

type Value = number | boolean | ArrayLike<number> | Handle | undefined;
type Callable = (this: Handle, ...values: Value[]) => Value;
type Exports = Runtime & Record<string, (...values: number[]) => number>;

interface Handle {
  pointer: number;
}

let loaded: { signatures: readonly Signature[]; module: WebAssembly.Module } | undefined;

/** Undefined where WebAssembly is switched off or barred by a page's policy, or its memory cannot be reserved. */
export function startCompiled(meter: Meter): object | undefined {
  const report = (work: number) => (meter.spend(work), meter.work);
  try {
    if (!loaded) {
      const { signatures, binary } = compiled();
      loaded = { signatures, module: new WebAssembly.Module(decoded(binary)) };
    }
    const { exports } = new WebAssembly.Instance(loaded.module, { platform: { report } });
    return bind(loaded.signatures, exports as Exports, meter);
  } catch (error) {
    if (typeof WebAssembly === "undefined" || error instanceof RangeError || error instanceof WebAssembly.CompileError)
      return undefined;
    throw error;
  }
}

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer !== "undefined") return Buffer.from(base64, "base64");
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

function bind(signatures: readonly Signature[], exports: Exports, meter: Meter): object {
  const heap = new Heap(exports);
  const prototypes: Record<string, object> = {};
  const pointerOf = (handle: Handle): number => {
    if (handle.pointer === 0) throw new Error("a part of the search was used after its release.");
    return handle.pointer;
  };
  const lower = (type: string, value: Value): number => {
    if (typeof value !== "object") return Number(value);
    return "pointer" in value ? pointerOf(value) : heap.write(type, value);
  };
  const lift = (type: string, result: number): Value => {
    if (type === "boolean") return result !== 0;
    if (type === "void" || type === "Int" || type === "number") return result;
    if (!(type in prototypes)) return heap.read(type, result);
    const handle = Object.create(prototypes[type]) as Handle;
    handle.pointer = heap.pin(result);
    return handle;
  };
  const callable = ({ role, parameters, result }: Signature, index: number): Callable =>
    function (...values) {
      const lowered = role === "method" || role === "field" ? [meter.work, pointerOf(this)] : [meter.work];
      for (let at = 0; at < parameters.length; at++)
        if (parameters[at] !== "Meter") lowered.push(lower(parameters[at], values[at]));
      const lifted = lift(result, exports[`call${index}`](...lowered));
      heap.tidy(meter.work - lowered[0]);
      return lifted;
    };

  const kernel: Record<string, Callable> = {
    release(...handles) {
      for (const handle of handles as Handle[]) {
        heap.unpin(pointerOf(handle));
        handle.pointer = 0;
      }
      return undefined;
    },
  };
  signatures.forEach((signature, index) => {
    const { owner, name, role } = signature;
    const call = callable(signature, index);
    const prototype = (prototypes[owner ?? name] ??= {});
    if (role === "function" || role === "constructor") kernel[owner ?? name] = call;
    else Object.defineProperty(prototype, name, role === "field" ? { get: call } : { value: call });
  });
  return kernel;
}
