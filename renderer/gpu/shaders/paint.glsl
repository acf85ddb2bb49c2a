// The maps that change a material's colours and normal. A slot that is not in use costs nothing.

#ifdef TEXTURE1_MAP
uniform sampler2D texture1Map;
uniform mat3 texture1MapPlacement;
#endif
#ifdef TEXTURE1_MASK
uniform sampler2D texture1Mask;
uniform mat3 texture1MaskPlacement;
#define TEXTURE1_SHARE readMask(texture1Mask, texture1MaskPlacement, TEXTURE1_MASK, uv)
#else
#define TEXTURE1_SHARE 1.0
#endif

#ifdef TEXTURE2_MAP
uniform sampler2D texture2Map;
uniform mat3 texture2MapPlacement;
#endif
#ifdef TEXTURE2_MASK
uniform sampler2D texture2Mask;
uniform mat3 texture2MaskPlacement;
#define TEXTURE2_SHARE readMask(texture2Mask, texture2MaskPlacement, TEXTURE2_MASK, uv)
#else
#define TEXTURE2_SHARE 1.0
#endif

#ifdef SPECULAR_MAP
uniform sampler2D specularMap;
uniform mat3 specularMapPlacement;
#endif
#ifdef SPECULAR_MASK
uniform sampler2D specularMask;
uniform mat3 specularMaskPlacement;
#define SPECULAR_SHARE readMask(specularMask, specularMaskPlacement, SPECULAR_MASK, uv)
#else
#define SPECULAR_SHARE 1.0
#endif

#ifdef SHININESS_MAP
uniform sampler2D shininessMap;
uniform mat3 shininessMapPlacement;
#endif
#ifdef SHININESS_MASK
uniform sampler2D shininessMask;
uniform mat3 shininessMaskPlacement;
#define SHININESS_SHARE readMask(shininessMask, shininessMaskPlacement, SHININESS_MASK, uv)
#else
#define SHININESS_SHARE 1.0
#endif

#ifdef SELF_ILLUMINATION_MAP
uniform sampler2D selfIlluminationMap;
uniform mat3 selfIlluminationMapPlacement;
#endif
#ifdef SELF_ILLUMINATION_MASK
uniform sampler2D selfIlluminationMask;
uniform mat3 selfIlluminationMaskPlacement;
#define SELF_ILLUMINATION_SHARE readMask(selfIlluminationMask, selfIlluminationMaskPlacement, SELF_ILLUMINATION_MASK, uv)
#else
#define SELF_ILLUMINATION_SHARE 1.0
#endif

#ifdef BUMP_MAP
uniform sampler2D bumpMap;
uniform mat3 bumpMapPlacement;
#endif
#ifdef BUMP_MASK
uniform sampler2D bumpMask;
uniform mat3 bumpMaskPlacement;
#define BUMP_SHARE readMask(bumpMask, bumpMaskPlacement, BUMP_MASK, uv)
#else
#define BUMP_SHARE 1.0
#endif

#ifdef REFLECTION_MAP
uniform sampler2D reflectionMap;
uniform mat3 reflectionMapPlacement;
#endif
#ifdef REFLECTION_MASK
uniform sampler2D reflectionMask;
uniform mat3 reflectionMaskPlacement;
#define REFLECTION_SHARE readMask(reflectionMask, reflectionMaskPlacement, REFLECTION_MASK, uv)
#else
#define REFLECTION_SHARE 1.0
#endif

struct Paint {
  vec3 ambient, diffuse, specular;
  float strength, selfIllumination;
};

void layTexture(inout Paint paint, vec4 texel, float amount) {
  paint.ambient = layColour(paint.ambient, texel, amount);
  paint.diffuse = layColour(paint.diffuse, texel, amount);
}

void applyMaps(inout Paint paint, vec2 uv) {
#ifdef TEXTURE1_MAP
  layTexture(paint, readMap(texture1Map, texture1MapPlacement, TEXTURE1_MAP, uv), AMOUNT(texture1MapPlacement) * TEXTURE1_SHARE);
#endif
#ifdef TEXTURE2_MAP
  layTexture(paint, readMap(texture2Map, texture2MapPlacement, TEXTURE2_MAP, uv), AMOUNT(texture2MapPlacement) * TEXTURE2_SHARE);
#endif
#ifdef SPECULAR_MAP
  vec4 tint = readMap(specularMap, specularMapPlacement, SPECULAR_MAP, uv);
  paint.specular = layColour(paint.specular, tint, AMOUNT(specularMapPlacement) * SPECULAR_SHARE);
#endif
#ifdef SHININESS_MAP
  vec4 shine = readMap(shininessMap, shininessMapPlacement, SHININESS_MAP, uv) * SHININESS_SHARE;
  paint.strength *= replaceValue(1.0, shine, AMOUNT(shininessMapPlacement));
#endif
#ifdef SELF_ILLUMINATION_MAP
  vec4 glow = readMap(selfIlluminationMap, selfIlluminationMapPlacement, SELF_ILLUMINATION_MAP, uv) * SELF_ILLUMINATION_SHARE;
  paint.selfIllumination = replaceValue(paint.selfIllumination, glow, AMOUNT(selfIlluminationMapPlacement));
#endif
}

#ifdef BUMP_MAP
// At amount 1, black to white is a step of this many texels in height.
const float BUMP_HEIGHT = 8.0;

// The map's axes on the surface come from screen derivatives, so meshes need no tangents.
vec3 bumped(vec3 normal, vec3 position, vec2 uv) {
  vec4 texel = readMap(bumpMap, bumpMapPlacement, BUMP_MAP, uv);
  vec2 slope = texel.rg - (BUMP_MAP ? texel.a : 1.0) * (128.0 / 255.0);
  vec2 point = mapPoint(bumpMapPlacement, uv);
  vec2 stepX = dFdx(point), stepY = dFdy(point);
  vec3 alongX = dFdx(position), alongY = dFdy(position);
  vec3 acrossX = cross(alongY, normal), acrossY = cross(normal, alongX);
  float handedness = dot(alongX, acrossX) < 0.0 ? -1.0 : 1.0;
  vec3 uphill = slope.x * unit(acrossX * stepX.x + acrossY * stepY.x) + slope.y * unit(acrossX * stepX.y + acrossY * stepY.y);
  return unit(normal - uphill * (handedness * BUMP_HEIGHT * AMOUNT(bumpMapPlacement) * BUMP_SHARE));
}
#endif
