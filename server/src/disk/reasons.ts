// Says in plain words why a file could not be read or written.

const LOCKED = "another program, such as Excel, has it open";

const REASONS: Partial<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: LOCKED,
  ELOOP: "its links lead in a circle",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would be larger than the system allows",
};

export function reason(error: unknown, platform = process.platform): string {
  const { code = "", syscall, message } = error as NodeJS.ErrnoException;
  // Windows does not let a file be replaced while it is open. A read-only one is refused before it gets that far.
  if (platform === "win32" && code === "EPERM" && syscall === "rename") return LOCKED;
  return REASONS[code] ?? message;
}
