// Writes a file for the command line and for the editor: whole or not at all, and as the same file that it was.
import { constants, writeFileSync } from "node:fs";
import { access, open, readlink, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { reason } from "./reasons";

type Content = string | Uint8Array;

/** Where systems list this process's open files. `/dev/stdout` is a link into one of them. */
const DESCRIPTOR_FOLDERS = ["/dev/fd", `/proc/${process.pid}/fd`];
/** As many as Linux follows. */
const MOST_LINKS = 40;

/** A link, the mode and the owner stay, and a read-only file is refused. Rejects with a `WriteError`. */
export async function writeAtomically(file: string, content: Content): Promise<void> {
  try {
    const target = await destination(file);
    if (typeof target === "number") writeDescriptor(target, content);
    else await replace(target, content);
  } catch (error) {
    throw new WriteError(file, reason(error), error);
  }
}

export class WriteError extends Error {
  constructor(
    file: string,
    readonly reason: string,
    cause: unknown,
  ) {
    super(`cannot write ${file}: ${reason}.`, { cause });
  }
}

/** Follows links, even to a file that is not there yet. A number is a descriptor that this process has open. */
async function destination(file: string, links = 0): Promise<string | number> {
  if (links > MOST_LINKS) throw Object.assign(new Error("too many links"), { code: "ELOOP" });
  // A name that ends in a separator means a folder, and the system says best what is wrong with that.
  if (file.endsWith("/") || file.endsWith(sep)) return file;
  const [folder, name] = [await realpath(dirname(file)), basename(file)];
  if (DESCRIPTOR_FOLDERS.includes(folder) && /^\d+$/.test(name)) return Number(name);
  const link = await readlink(join(folder, name)).catch(() => undefined);
  if (link === undefined) return join(folder, name);
  return destination(isAbsolute(link) ? link : folder + sep + link, links + 1);
}

/** Opening it anew would lose its position, and with `>> log` erase the log. */
function writeDescriptor(descriptor: number, content: Content): void {
  if (descriptor === 1) process.stdout.write(content);
  else if (descriptor === 2) process.stderr.write(content);
  else writeFileSync(descriptor, content);
}

/** Writes beside the file, and renames. */
async function replace(target: string, content: Content): Promise<void> {
  const before = await stat(target).catch(() => undefined);
  // A device or a pipe must not be replaced.
  if (before && !before.isFile()) return writeFile(target, content);
  // Renaming would replace even a read-only file.
  if (before) await access(target, constants.W_OK);
  const temporary = `${target}.${process.pid}.tmp`;
  const handle = await open(temporary, "wx", before?.mode);
  try {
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
    throw error;
  }
}
