// Reads CSV and TSV, whichever separator, quoting and line ends they were saved with.
import { CsvError, type Options, parse } from "csv-parse/sync";
import { LIMITS } from "../../auction/problem";
import { forEachLine } from "../../language/line-index";
import { InputError } from "../../text/input-error";
import { cellError, type Grid, type Row, trimCell } from "./grid";
import { exceeded } from "./limits";
import { looksNumeric } from "./number";

/** On a tie the earlier wins: `Ann;1,5` has a decimal comma, and a name is likelier to hold a comma than a tab. */
const SEPARATORS = ["\t", ";", ",", "|"];
/** Excel's way of naming the separator, on a first line of its own. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;
/** Excel's way of keeping `007` a text. */
const TEXT_FORMULA = /^="([^"]*)"$/;
const SAMPLE = { characters: 1 << 18, rows: 50 };
/** As many as a spreadsheet has. */
const MOST_ROWS = 1 << 20;

const LENIENT: Options = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  skip_empty_lines: true,
};

export function readDelimited(content: string): Grid {
  const declared = SEPARATOR_LINE.exec(content);
  // Old Windows programs end a file with Ctrl-Z.
  const text = content.slice(declared?.[0].length, content.endsWith("\x1a") ? -1 : undefined);
  const delimiter = declared?.[1] ?? likeliestSeparator(text.slice(0, SAMPLE.characters));
  refuseOversize(text, delimiter);
  const rows: Row[] = [];
  let lastLine = 0;
  const keep = (record: string[], { records, empty_lines }: { records: number; empty_lines: number }) => {
    lastLine = records + empty_lines;
    const cells = record.map((cell, column) => readCell(cell, lastLine, column + 1));
    if (cells.some((cell) => cell !== "")) rows.push({ line: lastLine, cells });
    return null;
  };
  try {
    parse(text, { ...LENIENT, delimiter, on_record: keep });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unclosedQuote(Number(error.records) + Number(error.empty_lines) + 1, Number(error.index) + 1);
  }
  return { rows, isCommaSeparated: delimiter === "," };
}

/** The one with which most rows have a number after their first cell or, failing that, a second cell at all. */
function likeliestSeparator(sample: string): string {
  const scores = SEPARATORS.map((delimiter) => {
    if (!sample.includes(delimiter)) return 0;
    const rows = parse(sample, { ...LENIENT, delimiter, to: SAMPLE.rows, skip_records_with_error: true });
    const withNumbers = rows.filter((cells) => cells.slice(1).some((cell) => looksNumeric(trimCell(cell))));
    return withNumbers.length * (SAMPLE.rows + 1) + Number(rows.some((cells) => cells.length > 1));
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Counts without parsing, so that a table far past the limits is refused before it fills memory. */
function refuseOversize(text: string, delimiter: string): void {
  const separator = delimiter.charCodeAt(0);
  let lines = 0;
  let filled = 0;
  forEachLine(text, (start, end) => {
    let cells = 0;
    let isFilled = false;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === separator) {
        cells++;
        isFilled = false;
      } else if (!isFilled && code > 0x30) {
        // Zeros are no goals, and a bundle's name and an agent's come on top of each value in a list.
        isFilled = true;
        filled++;
      }
    }
    if (cells > LIMITS.goals || filled > 4 * LIMITS.goals) throw exceeded("goals");
    if (++lines > MOST_ROWS) throw new InputError("limit-exceeded", "The table has more than 1,048,576 rows.");
  });
}

function readCell(raw: string, line: number, column: number): string {
  // A quote that is closed only by one on a later line would swallow the rows between.
  if (raw.startsWith('"') && /[\r\n]/.test(raw) && /"[^"]*[\r\n][^"]*"[^\s]/.test(raw.slice(0, 4096))) {
    throw unclosedQuote(line, column);
  }
  const cell = trimCell(raw);
  return cell.startsWith("=") ? cell.replace(TEXT_FORMULA, "$1") : cell;
}

function unclosedQuote(line: number, column: number): InputError {
  return cellError({ line, column }, "a double quote opens here and is not closed.");
}
