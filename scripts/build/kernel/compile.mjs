// Compiles the solver's kernel to WebAssembly with AssemblyScript, and writes it as a module that the bundles include.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const KERNEL = "server/src/solver/kernel";
const HERE = "scripts/build/kernel";
const OUTPUT = "server/src/solver/core/compiled.js";

const FAST = ["-O3", "--noAssert", "--uncheckedBehavior", "always"];
/** The variable KERNEL chooses. `named` keeps the functions' names for a profile, and `checked` traps on a wrong index. */
const MODES = { fast: FAST, named: [...FAST, "--debug"], checked: ["-O3", "--debug"] };

/** It takes some seconds, so it does nothing while the sources are the same. */
export async function compileKernel() {
  const hash = createHash("sha256").update(readFileSync("node_modules/assemblyscript/package.json"));
  hash.update(process.env.KERNEL ?? "");
  for (const folder of [KERNEL, HERE])
    for (const file of readdirSync(folder, { recursive: true }).sort())
      if (/\.(ts|mjs)$/.test(file)) hash.update(readFileSync(join(folder, file)));
  const stamp = `// Written by ${HERE}/compile.mjs from ${hash.digest("hex")}.\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(stamp)) return;

  const module = JSON.stringify(await compiledKernel(process.env.KERNEL));
  writeFileSync(OUTPUT, `${stamp}export const compiled = () => (${module});\n`);
}

/** As compiled.d.ts describes it. */
export async function compiledKernel(mode = "fast") {
  const { signaturesOf } = await import("./signatures.mjs");
  const signatures = signaturesOf(join(KERNEL, "index.ts"));
  return { signatures, binary: Buffer.from(await compile(entryOf(signatures), MODES[mode])).toString("base64") };
}

/** A function for each signature, named by its index. It takes the host's work first, and a method's object next. */
function entryOf(signatures) {
  const functions = signatures.map(({ owner, name, role, parameters, result }, index) => {
    const names = parameters.map((type, at) => (type === "Meter" ? "meter" : `p${at}`));
    const declared = parameters.flatMap((type, at) => (type === "Meter" ? [] : [`p${at}: ${type}`]));
    if (role === "method" || role === "field") declared.unshift(`self: ${owner}`);
    const callee = { function: name, constructor: `new ${owner}` }[role] ?? `self.${name}`;
    const call = role === "field" ? callee : `${callee}(${names.join(", ")})`;
    const body =
      result === "void" ? `${call}; meter.flush();` : `const result = ${call}; meter.flush(); return result;`;
    return `export function call${index}(${["work: f64", ...declared].join(", ")}): ${result} { meter.start(work); ${body} }`;
  });
  const imported = new Set(signatures.map(({ owner, name }) => owner ?? name));
  return `
    import { ${[...imported].join(", ")} } from "./${KERNEL}/index";
    import { Doubles, Int, Meter } from "./${KERNEL}/platform";
    const meter = new Meter();
    export function newInts(length: Int): Int[] { return new Array<Int>(length); }
    export function newNumbers(length: Int): number[] { return new Array<number>(length); }
    export function newDoubles(length: Int): Doubles { return new StaticArray<number>(length); }
    ${functions.join("\n")}`;
}

async function compile(entry, mode) {
  const { default: asc } = await import("assemblyscript/asc");
  const readFile = (file) => {
    if (file === "entry.ts") return entry;
    const path = basename(file) === "platform.ts" ? join(HERE, "platform.ts") : file;
    // AssemblyScript imports types like anything else.
    return existsSync(path)
      ? readFileSync(path, "utf8").replace(/^import [^;]*;/gm, (line) => line.replace(/\btype /g, ""))
      : null;
  };
  const flags = ["--runtime", "minimal", "--exportRuntime", "--use", "abort=", "--initialMemory", "32", ...mode];
  let binary;
  const writeFile = (_, contents) => void (binary = contents);
  const { error, stderr } = await asc.main(["entry.ts", "--outFile", "kernel.wasm", ...flags], { readFile, writeFile });
  if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  return binary;
}
