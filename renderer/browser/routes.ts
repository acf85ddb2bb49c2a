import { existsSync } from 'node:fs';
import type { DriverKind } from '../gpu/device/driver-kind';
import type { FoundBrowser } from './find-browsers';

export const BACKENDS = ['auto', 'gpu', 'reference'] as const;
export type Backend = (typeof BACKENDS)[number];

/** A browser, and the way to ask it for a GL driver. What it gives is known only once it runs. */
export interface Route {
  browser: FoundBrowser;
  flags: string[];
  /** The best kind of driver that this route can give. */
  hope: DriverKind;
}

const SWIFTSHADER = ['--use-gl=angle', '--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
/** On Windows a page's `powerPreference` does not choose a laptop's discrete GPU, but the last of these does. */
const SYSTEM = ['--enable-gpu', '--ignore-gpu-blocklist', '--force-high-performance-gpu'];
const LINUX_APIS = ['gl-egl', 'vulkan'];
/** Without one of these, Linux has no GPU to offer, and no time is spent on looking for one. */
const GPU_DEVICES = ['/dev/dri', '/dev/nvidia0', '/dev/dxg'];

/** The routes to try, in order. */
export function routesFor(backend: Backend, browsers: FoundBrowser[]): Route[] {
  // The embedded browser's version is pinned, which keeps goldens the same from machine to machine.
  const reference = browsers
    .toSorted((a, b) => Number(b.origin === 'embedded') - Number(a.origin === 'embedded'))
    .map((browser): Route => ({ browser, flags: SWIFTSHADER, hope: 'reference' }));
  if (backend === 'reference') return reference;

  const linux = process.platform === 'linux';
  const hope = !linux || GPU_DEVICES.some((device) => existsSync(device)) ? 'hardware' : 'software';
  const ways = linux ? LINUX_APIS.map((api) => [...SYSTEM, '--use-gl=angle', `--use-angle=${api}`]) : [SYSTEM];
  // The embedded browser gives SwiftShader whatever it is asked for.
  const system = browsers
    .filter(({ origin }) => origin !== 'embedded')
    .flatMap((browser) => ways.map((flags): Route => ({ browser, flags, hope })));
  return backend === 'gpu' ? system : [...system, ...reference];
}

export function servesBackend(kind: DriverKind, backend: Backend): boolean {
  return backend === 'auto' || kind === (backend === 'gpu' ? 'hardware' : 'reference');
}

/** A kind of driver with a higher rank is faster. */
export function rankOf(kind: DriverKind): number {
  return ['reference', 'software', 'hardware'].indexOf(kind);
}
