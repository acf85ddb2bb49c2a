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
