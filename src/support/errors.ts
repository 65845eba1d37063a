/** A mistake in the user's input or set-up. Its message names the cause and the remedy, so it needs no stack trace. */
export class UserError extends Error {
  override name = 'UserError';
}

/** A template passed one of the stated limits. It costs that component only. */
export class LimitError extends UserError {
  override name = 'LimitError';
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `ENOENT`-style code of a failed system call. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** For `catch`: gives a user's mistake as a value, and throws anything else on. */
export function returnUserError(error: unknown): UserError {
  if (error instanceof UserError) return error;
  throw error;
}
