/** A fault in what the user gave us. The message is one line that names the cause. */
export class InputError extends Error {
  override name = 'InputError';
}

export interface SourcePlace {
  file: string;
  /** Counted from 1, like `column`. */
  line: number;
  column: number;
}

/** An input error at a known place in a text. */
export class SourceError extends InputError {
  override name = 'SourceError';

  constructor(
    readonly reason: string,
    readonly place: SourcePlace,
  ) {
    super(`${place.file}:${place.line}:${place.column}: ${reason}`);
  }
}

/** Finds the line and column of an offset, under any of the three line endings. */
export function placeOf(text: string, offset: number, file: string): SourcePlace {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < offset; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) {
      line++;
      lineStart = at + 1;
    }
  }
  return { file, line, column: offset - lineStart + 1 };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Receives a one-line warning. The command line prints it on standard error. */
export type Warn = (message: string) => void;
