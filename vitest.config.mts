import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

/** Suites that need system packages or the network, and run one file at a time. */
const slowSuite = (name: string) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    fileParallelism: false,
    testTimeout: 5 * MINUTE,
    hookTimeout: 10 * MINUTE,
  },
});

export default defineConfig({
  test: {
    globalSetup: "test/support/setup.ts",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/editor/**", "test/install/**"],
          testTimeout: 2 * MINUTE,
          hookTimeout: 2 * MINUTE,
        },
      },
      slowSuite("editor"),
      slowSuite("install"),
    ],
  },
});
