// Unpacks the parts of a workbook that hold its cells, and stops as soon as they grow too large.
import { Unzip, UnzipInflate } from "fflate";
import { InputError } from "../../text/input-error";

/** Enough for a list with as many goals as a goal base may have. */
const MOST_BYTES = 100 * 1024 * 1024;
/** Real sheets shrink some tenfold when packed. Past this size, a hundredfold is refused without unpacking the rest. */
const SUSPECT = { bytes: 8 * 1024 * 1024, ratio: 100 };
/** Deflate expands about a thousandfold at most, so no step overshoots the limit by much. */
const STEP = 8 * 1024;
const NEEDED = /^xl\/(?:_rels\/workbook\.xml\.rels|(?:worksheets\/)?[^/]+\.xml)$/;

/** Each part's text by its path. The sizes that an archive declares can lie, so what comes out is counted too. */
export function unpack(archive: Uint8Array): Map<string, string> {
  const parts = new Map<string, string>();
  let size = 0;
  let packedSize = 0;
  let unfinished = 0;
  const unzip = new Unzip((file) => {
    const path = file.name.replaceAll("\\", "/");
    if (!NEEDED.test(path) || path === "xl/calcChain.xml") return;
    if (size + (file.originalSize ?? 0) > MOST_BYTES) throw tooLarge();
    const chunks: Uint8Array[] = [];
    unfinished++;
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      size += chunk.length;
      if (size > MOST_BYTES || size > Math.max(SUSPECT.bytes, SUSPECT.ratio * packedSize)) throw tooLarge();
      chunks.push(chunk);
      if (!isLast) return;
      const decoder = new TextDecoder();
      parts.set(path, chunks.map((bytes) => decoder.decode(bytes, { stream: true })).join(""));
      unfinished--;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  while (packedSize < archive.length) {
    const step = archive.subarray(packedSize, (packedSize += STEP));
    unzip.push(step, packedSize >= archive.length);
  }
  if (unfinished > 0) throw new Error("The archive is cut short.");
  return parts;
}

function tooLarge(): InputError {
  return new InputError(
    "limit-exceeded",
    "The workbook unpacks to more than 100 MB, or to a hundred times its size. Save just the table, as CSV.",
  );
}
