/** A mistake in what the user gave us. Its message names the cause and the next step; it needs no stack. */
export class UserError extends Error {
  override readonly name = 'UserError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
