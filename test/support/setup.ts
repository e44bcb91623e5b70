// The solver's source imports the compiled kernel, so it must be up to date before any test.
export { compileKernel as setup } from "../../scripts/build/kernel/compile.mjs";
