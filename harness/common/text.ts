import { printable } from '../../renderer/internal';

// Folder names and messages come from users' files, and must stay text wherever they are shown.

/** For a message whose own line breaks are meant. */
export function linesForTerminal(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

export function forShell(word: string): string {
  return /^[\w./@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Inside `code`, where GitHub makes no links or mentions, and with nothing that Markdown could read as a mark. */
export function forMarkdown(text: string): string {
  return `<code>${printable(text).replace(/[^\p{L}\p{N} ,./-]/gu, (character) => `&#${character.codePointAt(0)};`)}</code>`;
}
