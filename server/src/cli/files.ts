// Reads the files that commands are given.
import { open, stat } from "node:fs/promises";
import { LIMITS } from "../auction/problem";
import { reason } from "../disk/reasons";
import { InputError, oversize } from "../text/input-error";

export const STANDARD_INPUT = "-";

/** Stops at the size limit, so that an endless pipe is refused too. */
export async function readBytes(file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const stream =
      file === STANDARD_INPUT ? process.stdin : (await open(file)).createReadStream({ highWaterMark: 1 << 20 });
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((size += chunk.length) > LIMITS.bytes) break;
    }
  } catch (error) {
    throw new InputError("unreadable", `Cannot read this: ${reason(error)}.`);
  }
  if (size > LIMITS.bytes) throw oversize();
  return Buffer.concat(chunks);
}

/** Under any name, link or letter case. A terminal that is both read and written is no file. */
export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((file) => stat(file, { bigint: true }).catch(() => undefined)));
  return first?.isFile() === true && first.dev === second?.dev && first.ino === second.ino;
}
