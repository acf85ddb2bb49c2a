import { printable } from '../../renderer/common/printable';

// Folder names and messages come from users' files, and must stay text wherever they are shown.

/** Makes a message safe to print, and keeps its own line breaks. */
export function linesForTerminal(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** For an element's text or an attribute's value. XML has no way to write some characters, so those are spelled out. */
export function forXml(text: string): string {
  return linesForTerminal(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[<>&"'\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * Puts text inside `code`, where GitHub makes no links or mentions, and leaves nothing that Markdown could read as a
 * mark.
 */
export function forMarkdown(text: string): string {
  return `<code>${printable(text).replace(/[^\p{L}\p{N} ,./-]/gu, (character) => `&#${character.codePointAt(0)};`)}</code>`;
}
