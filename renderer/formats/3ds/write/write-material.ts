import { Bit, entriesOf, Id, MAP_IDS, MATERIAL_COLOUR_IDS, MATERIAL_SWITCH_IDS, TINT_IDS } from '../chunk-ids';
import { type Material, SHADINGS, type TextureMap } from '../scene';
import { byteColour, chunk, f32, name, percent, u16, u32 } from './write-chunk';

export function writeMaterial(material: Material): Buffer {
  const { autoReflection: auto, maps, masks } = material;
  return chunk(
    Id.material,
    chunk(Id.materialName, name(material.name)),
    entriesOf(MATERIAL_COLOUR_IDS).map(([field, id]) => {
      const display = material.display?.[field];
      const linear = display && chunk(Id.linearColourByte, byteColour(material[field]));
      return chunk(id, chunk(Id.colourByte, byteColour(display ?? material[field])), linear);
    }),
    entriesOf(MATERIAL_SWITCH_IDS).map(([field, id]) => material[field] && chunk(id)),
    (['shininess', 'strength', 'transparency', 'selfIllumination', 'reflectionBlur'] as const).map((field) =>
      chunk(Id[field], percent(material[field])),
    ),
    chunk(Id.falloff, percent(Math.abs(material.falloff))),
    material.falloff < 0 && chunk(Id.falloffInwards),
    material.reflectionBlur > 0 && chunk(Id.useReflectionBlur),
    chunk(Id.wireWidth, f32(material.wireWidth)),
    chunk(Id.shading, u16(SHADINGS.indexOf(material.shading) + 1)),
    auto &&
      chunk(Id.autoReflection, u16(0, Bit.reflectionOn | (auto.flat ? Bit.reflectionFlat : 0)), u32(auto.size, 1)),
    entriesOf(maps).map(([slot, map]) => writeMap(MAP_IDS[slot][0], map, slot === 'bump')),
    entriesOf(masks).map(([slot, mask]) => writeMap(MAP_IDS[slot][1], mask, false)),
  );
}

function writeMap(id: number, map: TextureMap, isBump: boolean): Buffer {
  return chunk(
    id,
    percent(map.amount),
    isBump && chunk(Id.bumpAmount, u16(Math.round(map.amount * 100))),
    chunk(Id.mapFile, name(map.file)),
    chunk(Id.mapFlags, u16(map.flags)),
    chunk(Id.mapBlur, f32(map.blur)),
    chunk(Id.uScale, f32(map.scale[0])),
    chunk(Id.vScale, f32(map.scale[1])),
    chunk(Id.uOffset, f32(map.offset[0])),
    chunk(Id.vOffset, f32(map.offset[1])),
    chunk(Id.mapAngle, f32(map.angle)),
    TINT_IDS.map((tintId, index) => chunk(tintId, byteColour(map.tints[index]))),
  );
}
