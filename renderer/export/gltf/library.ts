// glTF-Transform, as a bundle of its own that only a conversion loads. The other files import it as `#gltf-library`.

export {
  type Accessor,
  type Animation,
  type Camera,
  Document,
  type Material,
  type Mesh,
  type Node,
  type Primitive,
  type Texture,
  type TextureInfo,
  WebIO,
} from '@gltf-transform/core';
export { KHRLightsPunctual, KHRMaterialsSpecular, KHRTextureTransform } from '@gltf-transform/extensions';
