/** An error whose message is written for the user: it says what went wrong and what to do, and needs no stack. */
export class Failure extends Error {
  override name = 'Failure';
}

/** An option or argument that cannot be right whatever the files hold. */
export class UsageError extends Failure {
  override name = 'UsageError';
}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}
