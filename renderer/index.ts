// All that the package exports. Each name here is a promise to every later release.

export type { BrowserOptions } from './browser/painter';
export type { Environment } from './browser/render-page';
export type { Camera, KeyframeNode, Light, Material, Mesh, Scene, TextureMap } from './formats/3ds/scene';
export { Failure } from './formats/failure';
export { parse3ds, parseVue } from './formats/parse';
export { InputError, type Problem } from './formats/problem';
export type { Colour, Matrix, Vec3, View } from './formats/values';
export type { FrameLight, FrameObject, Script, ScriptFrame } from './formats/vue/script';
export type { Job } from './input/job';
export type { JobOptions } from './input/options/job-options';
export { encodePng, type Exported, exportFrames, type ExportOptions } from './library/export-frames';
export type { Input } from './library/given-input';
export { type Conversion, convertToGltf, loadJob } from './library/load';
export { type Frame, openRenderer, type Renderer, renderFrames, type RenderOptions } from './library/renderer';
