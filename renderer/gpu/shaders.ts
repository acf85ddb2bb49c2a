import backdropFrag from './shaders/backdrop.frag.glsl';
import depthFrag from './shaders/depth.frag.glsl';
import depthVert from './shaders/depth.vert.glsl';
import fog from './shaders/fog.glsl';
import gatherFrag from './shaders/gather.frag.glsl';
import lightSum from './shaders/light-sum.glsl';
import lightTypes from './shaders/light-types.glsl';
import light from './shaders/light.glsl';
import maps from './shaders/maps.glsl';
import paint from './shaders/paint.glsl';
import place from './shaders/place.glsl';
import prelude from './shaders/prelude.glsl';
import reflection from './shaders/reflection.glsl';
import screenVert from './shaders/screen.vert.glsl';
import shadow from './shaders/shadow.glsl';
import surfaceFrag from './shaders/surface.frag.glsl';
import surfaceVert from './shaders/surface.vert.glsl';

/** `true` defines a switch, and `false` leaves it out. Only numbers and booleans reach a shader, never a file's text. */
export type Defines = Record<string, boolean | number | boolean[] | undefined>;

const LIGHTING = [lightTypes, shadow, light, lightSum];

const FILES = {
  surface: { vert: [place, ...LIGHTING, surfaceVert], frag: [maps, paint, ...LIGHTING, reflection, fog, surfaceFrag] },
  depth: { vert: [place, depthVert], frag: [maps, depthFrag] },
  gather: { vert: [screenVert], frag: [gatherFrag] },
  backdrop: { vert: [screenVert], frag: [fog, backdropFrag] },
};

export type ShaderName = keyof typeof FILES;

/** What each stage is compiled with. */
export interface Variant {
  both?: Defines;
  vert?: Defines;
  frag?: Defines;
}

export function shaderSource(name: ShaderName, variant: Variant): { vert: string; frag: string } {
  const stage = (which: 'vert' | 'frag'): string[] => [
    ...directives({ ...variant.both, ...variant[which] }),
    prelude,
    ...FILES[name][which],
  ];
  return {
    vert: stage('vert').join('\n'),
    frag: ['#extension GL_OES_standard_derivatives : enable', ...stage('frag')].join('\n'),
  };
}

function directives(defines: Defines): string[] {
  return Object.entries(defines).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    const text = Array.isArray(value)
      ? `${value.length > 1 ? `bvec${value.length}` : 'bool'}(${value.join(', ')})`
      : String(value);
    return [`#define ${name} ${text}`];
  });
}
