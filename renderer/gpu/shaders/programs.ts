import backgroundFrag from './background.frag.glsl';
import backgroundVert from './background.vert.glsl';
import depthFrag from './depth.frag.glsl';
import depthVert from './depth.vert.glsl';
import gatherFrag from './gather.frag.glsl';
import resolveFrag from './resolve.frag.glsl';
import screenVert from './screen.vert.glsl';
import surfaceFrag from './surface.frag.glsl';
import surfaceVert from './surface.vert.glsl';
import constants from './terms/constants.glsl';
import fog from './terms/fog.glsl';
import gamma from './terms/gamma.glsl';
import lightSum from './terms/light-sum.glsl';
import lightTypes from './terms/light-types.glsl';
import light from './terms/light.glsl';
import mapPoints from './terms/map-points.glsl';
import maps from './terms/maps.glsl';
import paint from './terms/paint.glsl';
import place from './terms/place.glsl';
import prelude from './terms/prelude.glsl';
import reflection from './terms/reflection.glsl';
import shadow from './terms/shadow.glsl';

/** `true` defines a switch, and `false` leaves it out. Only numbers and booleans reach a shader, never a file's text. */
export type Defines = Record<string, boolean | number | boolean[] | number[] | undefined>;

export type Uniforms = Record<string, unknown>;

/** One concern's share in a draw: how it changes the shader, and the values that it brings. No two define one name. */
export interface ShaderInput {
  defines?: Defines;
  /** These two apply to the vertex or the fragment shader alone. */
  vertexDefines?: Defines;
  fragmentDefines?: Defines;
  uniforms?: Uniforms;
  /** Blocks of rows for constants.glsl. A shader finds the block `NAME` at `NAME_AT`. */
  blocks?: Record<string, number[][] | undefined>;
}

const LIGHTING = [lightTypes, shadow, light, lightSum];

const FILES = {
  surface: {
    vert: [place, mapPoints, ...LIGHTING, surfaceVert],
    frag: [gamma, mapPoints, maps, paint, ...LIGHTING, reflection, fog, surfaceFrag],
  },
  depth: { vert: [place, mapPoints, depthVert], frag: [mapPoints, maps, depthFrag] },
  gather: { vert: [screenVert], frag: [gatherFrag] },
  resolve: { vert: [screenVert], frag: [gamma, resolveFrag] },
  background: { vert: [backgroundVert], frag: [fog, backgroundFrag] },
};

export type ShaderName = keyof typeof FILES;

/** The #define lines of each stage. */
export type Variant = Record<'vert' | 'frag', string>;

/** The most rows that can travel as varyings, which is as many as constants.glsl has lines for. */
const MOST_CARRIED = 24;
/** The position, the normal and Gouraud shading's four take six varyings, and some drivers keep one for themselves. */
const OTHER_VARYINGS = 7;

/** `varyings` is how many a software driver allows. Without it, as on hardware, no constant travels as a varying. */
export function combine(
  inputs: (ShaderInput | undefined)[],
  varyings: number | undefined,
): { variant: Variant; uniforms: Uniforms } {
  // This runs for every draw, and joining the inputs' lines is much quicker than merging their objects.
  let [both, vert, frag] = ['', directives({ VERTEX_STAGE: true }), ''];
  const uniforms: Uniforms = {};
  let [rows, maps] = [0, 0];
  for (const input of inputs) {
    if (!input) continue;
    both += directives(input.defines);
    vert += directives(input.vertexDefines);
    frag += directives(input.fragmentDefines);
    maps += Number(input.defines?.MAPS ?? 0);
    Object.assign(uniforms, input.uniforms);
    for (const name in input.blocks) {
      const block = input.blocks[name];
      if (block) both += `#define ${name}_AT ${rows}\n`;
      for (const row of block ?? []) uniforms[`constants[${rows++}]`] = row;
    }
  }
  if (rows > 0)
    both += directives({
      CONSTANTS: rows,
      CARRIED: varyings && Math.max(Math.min(rows, MOST_CARRIED, varyings - OTHER_VARYINGS - maps), 1),
    });
  return { variant: { vert: both + vert, frag: both + frag }, uniforms };
}

export function shaderSource(name: ShaderName, variant: Variant): { vert: string; frag: string } {
  const stage = (which: keyof Variant): string =>
    ['#version 300 es', variant[which], prelude, constants, ...FILES[name][which]].join('\n').replace(/\/\/.*/g, '');
  return { vert: stage('vert'), frag: stage('frag') };
}

function directives(defines: Defines | undefined): string {
  let lines = '';
  for (const name in defines) {
    const value = defines[name];
    const text = Array.isArray(value)
      ? `${typeof value[0] === 'number' ? 'i' : 'b'}vec${value.length}(${value.join()})`
      : value;
    if (text !== undefined && text !== false) lines += `#define ${name} ${text}\n`;
  }
  return lines;
}
