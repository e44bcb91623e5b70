// Reads and writes files, and says in plain words why it could not.
import { constants } from "node:fs";
import { access, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { LIMITS } from "../auction/problem";
import { InputError, oversize } from "../text/input-error";

export const STANDARD_INPUT = "-";

const REASONS: Partial<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has locked it",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would be larger than the system allows",
};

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

/** Writes beside the file and renames, so that it is whole or untouched. A link, the mode and the owner stay. */
export async function writeAtomically(file: string, content: string | Uint8Array): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const before = await stat(target).catch(() => undefined);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    // A device or a pipe must not be replaced.
    if (before && !before.isFile()) return await writeFile(target, content);
    // Renaming would replace even a read-only file.
    if (before) await access(target, constants.W_OK);
    const handle = await open(temporary, "wx", before?.mode);
    try {
      await handle.writeFile(content);
      // Only root may give a file away, and some file systems have no owners or modes.
      if (before) await handle.chown(before.uid, before.gid).catch(() => {});
      if (before) await handle.chmod(before.mode).catch(() => {});
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw new Error(`cannot write ${file}: ${reason(error)}.`, { cause: error });
  }
}

export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((file) => realpath(file).catch(() => undefined)));
  return first !== undefined && first === second;
}

function reason(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}
