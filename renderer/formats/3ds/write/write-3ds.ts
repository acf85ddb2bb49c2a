import { Bit, entriesOf, Id, KEY_FIELDS, NODE_IDS, TRACK_ENDS, TRACK_IDS, VIEW_IDS } from '../chunk-ids';
import type {
  Atmosphere,
  Background,
  Camera,
  Key,
  KeyframeNode,
  Keyframer,
  Light,
  LinkedTrack,
  Mesh,
  Scene,
  Spot,
} from '../scene';
import { chunk, colourPair, f32, floatColour, name, raw, u16, u32 } from './write-chunk';
import { writeMaterial } from './write-material';

/** A scene as a .3DS file in the layout of Release 3 and 4. */
export function write3ds(scene: Scene): Buffer {
  const { shadows, atmosphere, defaultView, keyframer } = scene;
  const editor = chunk(
    Id.editor,
    chunk(Id.editorVersion, u32(3)),
    scene.materials.map(writeMaterial),
    chunk(Id.shadowBias, f32(shadows.bias)),
    chunk(Id.shadowSize, u16(shadows.size)),
    chunk(Id.shadowFilter, f32(shadows.filter)),
    chunk(Id.ambient, floatColour(scene.ambient)),
    writeBackground(scene.background),
    atmosphere && writeAtmosphere(atmosphere),
    defaultView && chunk(Id.defaultView, writeView(defaultView)),
    scene.meshes.map(writeMesh),
    scene.lights.map(writeLight),
    scene.cameras.map(writeCamera),
  );
  return chunk(Id.file, chunk(Id.fileVersion, u32(3)), editor, keyframer && writeKeyframer(keyframer));
}

function writeBackground(background: Background): Buffer[] {
  if (background.kind === 'solid')
    return [chunk(Id.solid, colourPair(background.colour, background.display?.colour)), chunk(Id.useSolid)];
  if (background.kind === 'bitmap') return [chunk(Id.bitmap, name(background.file)), chunk(Id.useBitmap)];
  const colours = (['bottom', 'middle', 'top'] as const).map((at) =>
    colourPair(background[at], background.display?.[at]),
  );
  return [chunk(Id.gradient, f32(background.midpoint), colours), chunk(Id.useGradient)];
}

function writeAtmosphere(air: Atmosphere): Buffer[] {
  if (air.kind === 'layered-fog') {
    const fade = { none: 0, bottom: Bit.fogFadesDown, top: Bit.fogFadesUp }[air.fade];
    const flags = u32(fade | (air.background ? Bit.fogOnBackground : 0));
    return [
      chunk(Id.layeredFog, f32(air.bottom, air.top, air.density), flags, colourPair(air.colour, air.display?.colour)),
      chunk(Id.useLayeredFog),
    ];
  }
  const planes = f32(air.near, air.nearAmount * 100, air.far, air.farAmount * 100);
  return air.kind === 'fog'
    ? [
        chunk(Id.fog, planes, colourPair(air.colour, air.display?.colour), air.background && chunk(Id.fogBackground)),
        chunk(Id.useFog),
      ]
    : [chunk(Id.distanceCue, planes, air.background && chunk(Id.cueBackground)), chunk(Id.useDistanceCue)];
}

function writeView(view: NonNullable<Scene['defaultView']>): Buffer {
  if (view.kind === 'named') return chunk(Id.cameraView, name(view.camera));
  if (view.kind === 'user')
    return chunk(Id.userView, f32(...view.centre, view.width, -view.horizontal, view.vertical, 0));
  return chunk(VIEW_IDS[view.kind], f32(...view.centre, view.width));
}

function writeMesh(mesh: Mesh): Buffer {
  const { vertices, uvs, faces, smoothing } = mesh;
  const groups = mesh.materialGroups.map((group) =>
    chunk(Id.faceMaterial, name(group.material), u16(group.faces.length), raw(group.faces)),
  );
  return chunk(
    Id.object,
    name(mesh.name),
    mesh.hidden && chunk(Id.hidden),
    mesh.matte && chunk(Id.matte),
    !mesh.castsShadows && chunk(Id.castsNoShadow),
    !mesh.receivesShadows && chunk(Id.receivesNoShadow),
    chunk(
      Id.mesh,
      chunk(Id.vertices, u16(vertices.length / 3), raw(vertices)),
      uvs && chunk(Id.uvs, u16(uvs.length / 2), raw(uvs)),
      chunk(Id.meshMatrix, f32(...mesh.matrix)),
      chunk(Id.faces, u16(faces.length / 4), raw(faces), groups, smoothing && chunk(Id.smoothing, raw(smoothing))),
    ),
  );
}

function writeLight(light: Light): Buffer {
  const { range, spot } = light;
  const body = chunk(
    Id.light,
    f32(...light.position),
    floatColour(light.colour),
    light.off && chunk(Id.lightOff),
    chunk(Id.multiplier, f32(light.multiplier)),
    range && [chunk(Id.attenuate), chunk(Id.innerRange, f32(range[0])), chunk(Id.outerRange, f32(range[1]))],
    light.excludes.map((excluded) => chunk(Id.exclude, name(excluded))),
    spot && writeSpot(spot),
  );
  return chunk(Id.object, name(light.name), body);
}

function writeSpot(spot: Spot): Buffer {
  const { ownShadows: own, projector } = spot;
  return chunk(
    Id.spot,
    f32(...spot.target, spot.hotspot, spot.falloff),
    chunk(Id.spotRoll, f32(spot.roll)),
    chunk(Id.spotAspect, f32(spot.aspect)),
    spot.shadows && chunk(Id.shadowed),
    (['rayTraced', 'rectangular', 'overshoot'] as const).map((field) => spot[field] && chunk(Id[field])),
    own && chunk(Id.ownShadows, f32(own.bias, own.filter), u16(own.size)),
    projector && chunk(Id.projector, name(projector)),
  );
}

function writeCamera(camera: Camera): Buffer {
  return chunk(
    Id.object,
    name(camera.name),
    chunk(Id.camera, f32(...camera.position, ...camera.target, camera.roll, camera.focal)),
  );
}

function writeKeyframer({ lastFrame, nodes }: Keyframer): Buffer {
  return chunk(
    Id.keyframer,
    chunk(Id.keyframerHeader, u16(5), name(''), u32(lastFrame)),
    chunk(Id.segment, u32(0, lastFrame)),
    nodes.map(writeNode),
  );
}

function writeNode(node: KeyframeNode, index: number): Buffer {
  return chunk(
    NODE_IDS[node.kind],
    chunk(Id.nodeId, u16(index)),
    chunk(Id.nodeHeader, name(node.name), u16(node.hidden ? Bit.nodeHidden : 0, 0, node.parent ?? -1)),
    node.kind === 'mesh' && chunk(Id.pivot, f32(...node.pivot)),
    node.box && chunk(Id.nodeBox, f32(...node.box.flat())),
    entriesOf(node.tracks).map(([track, { ends, keys }]) => {
      const axes = node.unlinked?.[track as LinkedTrack] ?? [];
      const flags = axes.reduce(
        (bits, off, axis) => bits | (off ? Bit.trackUnlinkedX << axis : 0),
        TRACK_ENDS.indexOf(ends),
      );
      return chunk(TRACK_IDS[track][0], u16(flags), u32(0, 0, keys.length), keys.flatMap(writeKey));
    }),
  );
}

function writeKey(key: Key): Buffer[] {
  const mask = KEY_FIELDS.reduce((bits, field, bit) => (key[field] ? bits | (1 << bit) : bits), 0);
  const settings = KEY_FIELDS.map((field) => key[field]).filter(Boolean);
  return [
    u32(key.frame),
    u16(mask),
    f32(...settings, ...key.value),
    ...(key.mesh === undefined ? [] : [name(key.mesh)]),
  ];
}
