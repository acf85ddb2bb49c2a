// All that the package exports. Each name here is a promise to every later release.

export type { BrowserOptions } from './browser/painter';
export type { Environment } from './browser/render-page';
export type { Job } from './input/job';
export type { JobOptions } from './input/options/job-options';
export type { Scene } from './formats/3ds/scene';
export { Failure } from './formats/failure';
export { parse3ds, parseVue } from './formats/parse';
export { InputError, type Problem } from './formats/problem';
export type { Script } from './formats/vue/script';
export {
  type Conversion,
  convertToGltf,
  type Frame,
  loadJob,
  openRenderer,
  type Renderer,
  renderFrames,
  type RenderOptions,
} from './library';
