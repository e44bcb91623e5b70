// Plugins for esbuild that keep a bundle from loading what it may not need.

/** Imports that match `filter` load another file of dist/ instead. */
export function neighbour(filter, file) {
  return { name: file, setup: (build) => build.onResolve({ filter }, () => ({ path: `./${file}`, external: true })) };
}

/** The same for a module that exports one function, but the file is loaded only at the first call. */
export function lazyNeighbour(filter, file, name) {
  const contents = `export const ${name} = (...args) => require("./${file}").${name}(...args);`;
  return {
    name: file,
    setup(build) {
      build.onResolve({ filter, namespace: "file" }, ({ path }) => ({ path, namespace: file }));
      build.onResolve({ filter: /./, namespace: file }, ({ path }) => ({ path, external: true }));
      build.onLoad({ filter: /./, namespace: file }, () => ({ contents }));
    },
  };
}

/** A package that exports one function is loaded at the first call. */
export function lazyFunction(name) {
  const namespace = `lazy-${name}`;
  const contents = `let run; export default (...args) => (run ??= require(${JSON.stringify(name)}).default)(...args);`;
  return {
    name: namespace,
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${name}$`), namespace: "file" }, ({ path }) => ({ path, namespace }));
      build.onLoad({ filter: /./, namespace }, () => ({ contents, resolveDir: "." }));
    },
  };
}

/** Loads each of Node's modules only when something in it is first used. */
export function lazyBuiltins(...names) {
  return {
    name: "lazy-builtins",
    setup(build) {
      build.onResolve({ filter: new RegExp(`^(${names.join("|")})$`) }, ({ path, namespace }) =>
        namespace === "builtin" ? { path, external: true } : { path, namespace: "builtin" },
      );
      // As the prototype, since importing a module copies its own properties.
      build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
        contents: `const get = (_, key) => (key === "__esModule" ? false : require(${JSON.stringify(path)})[key]);
          module.exports = Object.create(new Proxy({}, { get }));`,
      }));
    },
  };
}
