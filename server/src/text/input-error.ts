// The one kind of error that is the input's fault. Its message is for the user, and it never shows a stack trace.

/** Lines and columns count from 1. In a table they are the cell's row and column. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** Something that the user should know about how the input was read. */
export interface Notice {
  readonly message: string;
  readonly place?: Place;
}

export type InputErrorCode =
  "unreadable" | "limit-exceeded" | "table" | "ambiguous-number" | "negative-weight" | "rule" | "problem";

export class InputError extends Error {
  override readonly name = "InputError";
  readonly place?: Place;

  constructor(
    readonly code: InputErrorCode,
    message: string,
    place?: Place,
  ) {
    super(message);
    // It may be part of a larger object, with exact numbers that JSON cannot carry.
    this.place = place && { line: place.line, column: place.column };
  }
}

export function oversize(): InputError {
  return new InputError("limit-exceeded", "This is larger than the limit of 20 MB.");
}
