import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (file) => readFileSync(`dist/${file}`, "utf8");

test("every package in a bundle has its notice", () => {
  // The bundler heads each module with its path.
  const bundled = readdirSync("dist")
    .filter((file) => file.endsWith(".js"))
    .flatMap((file) => [...read(file).matchAll(/^\s*\/\/ (?:\S*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)/gm)])
    .map(([, name]) => name);
  expect(bundled).toContain("chevrotain");
  const notices = read("THIRD-PARTY-NOTICES.txt");
  expect([...new Set(bundled)].filter((name) => !notices.includes(`=\n${name} `))).toEqual([]);
  expect(notices).toContain("Apache License");
});
