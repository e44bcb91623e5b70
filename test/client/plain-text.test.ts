import { expect, test } from "vitest";
import { plainText } from "../../client/src/plain-text";

test.for(["[go](command:quit)", "[a](https://example.org) [b](file:///c)", "$(zap)", "$$(sync~spin)](("])(
  "%s keeps its look, and opens no link or icon",
  (text) => {
    expect(plainText(text)).not.toMatch(/[\]$]\(/);
    expect(plainText(text).replaceAll("\u2060", "")).toBe(text);
  },
);

test("other text is left alone", () => {
  expect(plainText("Cell B2 (Zoë): $5 [sic]")).toBe("Cell B2 (Zoë): $5 [sic]");
});
