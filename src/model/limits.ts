/** The largest file that is read. docs/limits.md gives the reasons for each limit. */
export const MAX_FILE_BYTES = 32 * 1024 * 1024;

/** The deepest nesting of elements, rules or brackets that is read. */
export const MAX_NESTING = 1000;

/** Scripts that people write are shorter than the first of these. Past each, less is inferred. */
export const BUNDLE_LENGTH = 400_000;
export const HUGE_LENGTH = 2_000_000;

/** Thrown by a visitor that meets input past a limit. The file is refused; the others are still checked. */
export class LimitError extends Error {
  override readonly name = 'LimitError';

  constructor(
    message: string,
    readonly offset = 0,
  ) {
    super(message);
  }
}

export const TOO_DEEP = `Nested too deeply to check (the limit is ${MAX_NESTING} levels). Flatten the code, or leave the file out with --ignore-pattern.`;

export function tooDeep(offset?: number): LimitError {
  return new LimitError(TOO_DEEP, offset);
}
