import type { BrowserOptions } from '../../renderer';

export type BrowserChoice = Pick<BrowserOptions, 'backend' | 'browser' | 'sandbox' | 'timeout'>;

/** The reference backend, unless the caller or VUE3DS_BACKEND asks for another. */
export function browserChoice({ backend, browser, sandbox, timeout }: BrowserChoice): BrowserChoice {
  return {
    backend: backend ?? ((process.env.VUE3DS_BACKEND || 'reference') as BrowserChoice['backend']),
    browser,
    sandbox,
    timeout,
  };
}
