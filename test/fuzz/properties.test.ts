import { test } from "vitest";
import { PROPERTIES } from "./properties";

for (const { name, check, runs } of PROPERTIES) test(name, () => check({ seed: 1, runs }));
