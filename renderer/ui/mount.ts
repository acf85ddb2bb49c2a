import { type ComponentChild, render } from 'preact';
import theme from './theme.css';

/** Shows a page in the shared look, with its own style sheet on top. */
export function mount(page: ComponentChild, style: string): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(theme + style);
  document.adoptedStyleSheets = [sheet];
  render(page, document.body.appendChild(Object.assign(document.createElement('div'), { id: 'page' })));
}

/** The data that came in the page's own file. */
export function pageData(): unknown {
  return JSON.parse(document.getElementById('data')?.textContent ?? 'null');
}
