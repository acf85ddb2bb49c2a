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

/**
 * Spells out control and direction characters, so that text from a file cannot steer a terminal. It does the same to a
 * leading `::` and to `##[`, which start commands in the log of a GitHub Actions job.
 */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]|:(?=:)(?<=^\s*:)|(?<=##)\[/gu, (character) =>
    character === '\t' ? ' ' : `\\u{${character.charCodeAt(0).toString(16)}}`,
  );
}

/** JSON leaves some characters raw that a terminal would act on. */
export function printableJson(value: object): string {
  return JSON.stringify(value).replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
