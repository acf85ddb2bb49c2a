import type { Texture2D } from 'regl';
import { MAP_SLOTS, type MapSlot, type Sampler, type Surface } from '../../scene/draw-list';
import type { ShaderInput } from '../shaders/programs';

/** The names under which the shaders know each slot. A reflection's map is not placed by the mesh's coordinates. */
const DEFINES: Record<MapSlot, { map?: string; mask: string; channel: string }> = {
  texture1: { map: 'TEXTURE1_MAP', mask: 'TEXTURE1_MASK', channel: 'TEXTURE1_MASK_CHANNEL' },
  texture2: { map: 'TEXTURE2_MAP', mask: 'TEXTURE2_MASK', channel: 'TEXTURE2_MASK_CHANNEL' },
  opacity: { map: 'OPACITY_MAP', mask: 'OPACITY_MASK', channel: 'OPACITY_MASK_CHANNEL' },
  bump: { map: 'BUMP_MAP', mask: 'BUMP_MASK', channel: 'BUMP_MASK_CHANNEL' },
  specular: { map: 'SPECULAR_MAP', mask: 'SPECULAR_MASK', channel: 'SPECULAR_MASK_CHANNEL' },
  shininess: { map: 'SHININESS_MAP', mask: 'SHININESS_MASK', channel: 'SHININESS_MASK_CHANNEL' },
  selfIllumination: {
    map: 'SELF_ILLUMINATION_MAP',
    mask: 'SELF_ILLUMINATION_MASK',
    channel: 'SELF_ILLUMINATION_MASK_CHANNEL',
  },
  reflection: { mask: 'REFLECTION_MASK', channel: 'REFLECTION_MASK_CHANNEL' },
};

/** What a surface asks of each of the two shaders that draw it. */
export interface SurfaceInputs {
  shaded: ShaderInput[];
  depth: ShaderInput[];
}

export function surfaceInputsOf(surface: Surface, textures: Texture2D[]): SurfaceInputs {
  const { ambient, diffuse, specular, strength, selfIllumination, opacity, shininess, wire, reflection } = surface;
  const metal = surface.shading === 'metal';
  const panorama = surface.maps.reflection;
  const outline: ShaderInput = {
    defines: { WIRE: wire !== undefined },
    uniforms: wire && { wireHalfWidth: wire.inUnits ? [0, wire.width / 2] : [wire.width / 2, 0] },
  };
  // A software driver pays for every operation at every pixel, so what cannot show is compiled out.
  const highlight =
    strength > 0 && (metal || surface.maps.specular !== undefined || specular.some((part) => part !== 0));
  const selfLit = selfIllumination > 0 || surface.maps.selfIllumination !== undefined;
  const covered = isCovered(surface);
  const shading: ShaderInput = {
    defines: {
      TWO_SIDED: surface.twoSided,
      METAL: metal,
      HIGHLIGHT: highlight,
      SELF_LIT: selfLit,
      COVERED: covered,
      SOFTEN: surface.soften && highlight,
      PANORAMA_BLUR: panorama !== undefined && panorama.blur > 0,
      ADDITIVE: surface.additive,
      REFLECTION_BLUR: reflection !== undefined && reflection.blur > 0,
    },
    uniforms: panorama && { panorama: textures[panorama.texture] },
    blocks: {
      BODY:
        covered && !highlight && !selfLit
          ? undefined
          : [
              [...ambient, strength],
              [...diffuse, selfIllumination],
            ],
      SHINE:
        highlight || reflection
          ? [[...specular, metal ? Math.max(1 - shininess, 1e-5) : 2 ** (10 * shininess)]]
          : undefined,
      OPACITY: surface.blended ? [[opacity, surface.falloff, 0, 0]] : undefined,
      REFLECTION: reflection && [[reflection.amount, reflection.blur, 0, 0]],
      RELIEF: surface.relief ? [[surface.relief, 0, 0, 0]] : undefined,
      PANORAMA: panorama && rowsOf(panorama),
    },
  };
  const cutout = surface.maps.opacity ? [mapsOf(surface, ['opacity'], textures), { uniforms: { opacity } }] : [];
  return { shaded: [outline, shading, mapsOf(surface, MAP_SLOTS, textures)], depth: [outline, ...cutout] };
}

/** Whether texture 1 leaves nothing of the ambient and diffuse colours anywhere. */
function isCovered({ maps: { texture1 }, masks }: Surface): boolean {
  return texture1?.amount === 1 && texture1.opaque && !texture1.bounded && !masks.texture1;
}

/** The maps and masks that are placed by the mesh's own coordinates, as map-points.glsl takes them. */
function mapsOf({ maps, masks }: Surface, slots: readonly MapSlot[], textures: Texture2D[]): ShaderInput {
  const input = { defines: {}, uniforms: {} } as Required<ShaderInput>;
  const units: number[] = [];
  let count = 0;
  for (const slot of slots) {
    const names = DEFINES[slot];
    input.defines[names.channel] = masks[slot]?.channel;
    for (const [name, sampler] of [
      [names.map, maps[slot]],
      [names.mask, masks[slot]],
    ] as const) {
      if (!name || !sampler) continue;
      if (!units.includes(sampler.texture)) units.push(sampler.texture);
      const unit = units.indexOf(sampler.texture);
      input.defines[name] = [count, Number(sampler.bounded), Number(sampler.blur > 0), unit];
      input.defines.PACKED_MASKS ||= sampler.channel !== undefined;
      input.defines.MAP_TEXTURES = units.length;
      input.uniforms[`maps[${unit}]`] = textures[sampler.texture];
      rowsOf(sampler).forEach((row, at) => (input.uniforms[`mapRows[${2 * count + at}]`] = row));
      input.defines.MAPS = ++count;
    }
  }
  return input;
}

function rowsOf({ rows, amount, blur }: Sampler): number[][] {
  return [
    [...rows[0], amount],
    [...rows[1], blur],
  ];
}
