// Reads the files of a zip archive by its central directory (PKWARE's APPNOTE, section 4.3), and checks each one's
// checksum. fflate inflates, but its own readers check none, and cannot stop a file that is larger than it declares.
import crc32 from "crc-32";
import { Inflate } from "fflate";
import { InputError } from "../../../text/input-error";

/** Enough for a list with as many goals as a goal base may have. */
const MOST_BYTES = 100 * 1024 * 1024;
/** Real sheets shrink some tenfold when packed. Past this size, a hundredfold is refused without unpacking the rest. */
const SUSPECT = { bytes: 8 * 1024 * 1024, ratio: 100 };
/** Deflate expands about a thousandfold at most, so no step overshoots the limit by much. */
const STEP = 8 * 1024;

const SIGNATURE = { header: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const METHOD = { stored: 0, deflated: 8 };
/** A field that holds this has its real value among the entry's 64-bit fields. */
const IN_ZIP64 = 0xffffffff;

interface Entry {
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly header: number;
}

/** Throws an `InputError` if too much is unpacked from it, and another error where it is damaged. */
export class Zip {
  private readonly view: DataView;
  private readonly entries: Map<string, Entry>;
  private unpacked = 0;

  constructor(private readonly archive: Uint8Array) {
    this.view = new DataView(archive.buffer, archive.byteOffset, archive.length);
    this.entries = readDirectory(this.view);
  }

  has(path: string): boolean {
    return this.entries.has(canonical(path));
  }

  read(path: string): Uint8Array {
    const entry = this.entries.get(canonical(path));
    if (!entry || this.view.getUint32(entry.header, true) !== SIGNATURE.header) throw new Error(`${path} is missing.`);
    if (this.unpacked + entry.size > MOST_BYTES) throw tooLarge();
    const content = this.unpack(entry);
    if (crc32.buf(content) !== entry.checksum) throw new Error(`${path} fails its checksum.`);
    return content;
  }

  /** The size that an entry declares can lie, so what comes out is counted too. */
  private unpack({ method, size, packedSize, header }: Entry): Uint8Array {
    let at = header + 30 + this.view.getUint16(header + 26, true) + this.view.getUint16(header + 28, true);
    const end = Math.min(at + packedSize, this.archive.length);
    const content = new Uint8Array(size);
    let filled = 0;
    const take = (chunk: Uint8Array) => {
      if (filled + chunk.length <= size) content.set(chunk, filled);
      filled += chunk.length;
      this.unpacked += chunk.length;
      if (this.unpacked > MOST_BYTES || filled > Math.max(SUSPECT.bytes, SUSPECT.ratio * at)) throw tooLarge();
    };
    if (method === METHOD.stored) take(this.archive.subarray(at, (at = end)));
    else if (method === METHOD.deflated) {
      const inflate = new Inflate(take);
      while (at < end) inflate.push(this.archive.subarray(at, (at = Math.min(at + STEP, end))), at === end);
    }
    if (filled !== size) throw new Error("A file is not as long as the directory says.");
    return content;
  }
}

function readDirectory(view: DataView): Map<string, Entry> {
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => Number(view.getBigUint64(at, true));
  // A comment may follow the end record. Without one, the search runs off the view and throws.
  let end = view.byteLength - 22;
  while (u32(end) !== SIGNATURE.end) end--;
  const isZip64 = end >= 20 && u32(end - 20) === SIGNATURE.zip64Locator;
  const entries = new Map<string, Entry>();
  const decoder = new TextDecoder();
  for (let at = isZip64 ? u64(u64(end - 12) + 48) : u32(end + 16); u32(at) === SIGNATURE.entry;) {
    const extras = at + 46 + u16(at + 28);
    const comment = extras + u16(at + 30);
    const name = decoder.decode(new Uint8Array(view.buffer, view.byteOffset + at + 46, u16(at + 28)));
    let extra = extras;
    while (extra < comment && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    let wide = 0;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      u32(at + field) === IN_ZIP64 ? u64(extra + 4 + 8 * wide++) : u32(at + field),
    );
    entries.set(canonical(name), { method: u16(at + 10), checksum: u32(at + 16) | 0, size, packedSize, header });
    at = comment + u16(at + 32);
  }
  return entries;
}

/** A workbook's parts are named without regard to case, and some writers use Windows' separator. */
function canonical(path: string): string {
  return path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
}

function tooLarge(): InputError {
  return new InputError(
    "limit-exceeded",
    "The workbook unpacks to more than 100 MB, or to a hundred times its size. Save just the table, as CSV.",
  );
}
