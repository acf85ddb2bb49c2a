import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

export interface SinglePage {
  title: string;
  /** Marks the page as ours, where its title does not. */
  generator?: string;
  /** The path of the page's bundle. */
  script: string;
  data: object;
  /** Where pictures and movies may come from, as sources of a Content Security Policy. */
  media: string;
}

/** A page in one file. The data goes in as inert JSON, which is shown only as text, and no other script may run. */
export function singlePage({ title, generator, script: path, data, media }: SinglePage): string {
  const script = readFileSync(path, 'utf8');
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; img-src ${media}; media-src ${media}; script-src 'sha256-${hash}'`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
${generator ? `<meta name="generator" content="${generator}">\n` : ''}<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</title>
<link rel="icon" href="data:,">
<body>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
`;
}
