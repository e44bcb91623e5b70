import { expect, it, vi } from "vitest";
import { conclude } from "../../server/src/cli/search";

it("says what to do when the textbook search fills its memory", () => {
  const write = vi.spyOn(process.stderr, "write").mockReturnValueOnce(true);
  expect(conclude({ status: "memory-limit" } as never)).toBe(3);
  expect(write).toHaveBeenCalledWith(expect.stringMatching(/memory.*--algorithm auto/));
});
