import { Failure } from '../formats/failure';
import { whyNoEmbedded } from './embedded';
import { findBrowsers } from './find-browsers';
import { SandboxFailure } from './launch';
import { type PageSettings, RenderPage } from './render-page';
import { type Backend, rankOf, routesFor } from './routes';

/** Tries browsers and drivers until none that is left could be better, and keeps the best. */
export async function choosePage(
  backend: Backend,
  browser: string | undefined,
  settings: PageSettings,
): Promise<RenderPage> {
  const browsers = findBrowsers(browser);
  const tried = new Set<string>();
  let best: RenderPage | undefined;
  let sandboxFailure: Failure | undefined;
  for (const route of routesFor(backend, browsers)) {
    if (best && rankOf(best.environment.kind) >= rankOf(route.hope)) break;
    try {
      const page = await RenderPage.open(route, settings);
      const { kind, driver } = page.environment;
      tried.add(`${page.launched.command.executable} gave ${driver}`);
      // SwiftShader as a silent fallback may be any version; the reference route gives the pinned one.
      const fits = backend === 'gpu' ? kind === 'hardware' : (kind === 'reference') === (route.hope === 'reference');
      const isBetter = fits && (!best || rankOf(kind) > rankOf(best.environment.kind));
      await (isBetter ? best : page)?.close();
      if (isBetter) best = page;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (error instanceof SandboxFailure) sandboxFailure = error;
      else tried.add(error.message);
    }
  }
  if (best) return best;
  if (sandboxFailure) throw sandboxFailure;
  if (browsers.length === 0) throw new Failure(`no browser was found; ${whyNoEmbedded()}`);
  const remedy =
    backend === 'gpu'
      ? 'no hardware GPU could be reached; install Chrome or Chromium and the driver of your GPU, or use --backend auto'
      : 'no browser could draw; install Chrome or Chromium, or name one with --browser';
  throw new Failure([remedy, ...tried].join('\n  '));
}
