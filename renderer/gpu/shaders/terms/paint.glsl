// The maps that change a material's colours and normal. A slot that is not in use costs nothing.

#ifdef TEXTURE1_MASK
#define TEXTURE1_SHARE MASKING(TEXTURE1_MASK, TEXTURE1_MASK_CHANNEL)
#else
#define TEXTURE1_SHARE 1.0
#endif
#ifdef TEXTURE2_MASK
#define TEXTURE2_SHARE MASKING(TEXTURE2_MASK, TEXTURE2_MASK_CHANNEL)
#else
#define TEXTURE2_SHARE 1.0
#endif
#ifdef SPECULAR_MASK
#define SPECULAR_SHARE MASKING(SPECULAR_MASK, SPECULAR_MASK_CHANNEL)
#else
#define SPECULAR_SHARE 1.0
#endif
#ifdef SHININESS_MASK
#define SHININESS_SHARE MASKING(SHININESS_MASK, SHININESS_MASK_CHANNEL)
#else
#define SHININESS_SHARE 1.0
#endif
#ifdef SELF_ILLUMINATION_MASK
#define SELF_ILLUMINATION_SHARE MASKING(SELF_ILLUMINATION_MASK, SELF_ILLUMINATION_MASK_CHANNEL)
#else
#define SELF_ILLUMINATION_SHARE 1.0
#endif
#ifdef BUMP_MASK
#define BUMP_SHARE MASKING(BUMP_MASK, BUMP_MASK_CHANNEL)
#else
#define BUMP_SHARE 1.0
#endif
#ifdef REFLECTION_MASK
#define REFLECTION_SHARE MASKING(REFLECTION_MASK, REFLECTION_MASK_CHANNEL)
#else
#define REFLECTION_SHARE 1.0
#endif

struct Paint {
  vec3 ambient, diffuse, specular;
  float strength, selfIllumination;
  // Of texture 1.
  float brightness;
};

Paint materialPaint() {
  Paint paint = Paint(vec3(0.0), vec3(0.0), vec3(0.0), 0.0, 0.0, 0.0);
#ifdef BODY_AT
  paint.ambient = ROW(BODY_AT).rgb;
  paint.strength = ROW(BODY_AT).w;
  paint.diffuse = ROW(BODY_AT + 1).rgb;
  paint.selfIllumination = ROW(BODY_AT + 1).w;
#endif
#ifdef SHINE_AT
  paint.specular = ROW(SHINE_AT).rgb;
#endif
  return paint;
}

void layTexture(inout Paint paint, vec4 texel, float amount) {
  paint.ambient = layColour(paint.ambient, texel, amount);
  paint.diffuse = layColour(paint.diffuse, texel, amount);
}

void applyMaps(inout Paint paint) {
#ifdef TEXTURE1_MAP
  vec4 texel = READ(TEXTURE1_MAP);
#ifdef RELIEF_AT
  vec3 shown = toDisplay(texel.rgb);
  paint.brightness = (shown.r + shown.g + shown.b) / 3.0;
#endif
#ifdef COVERED
  paint.ambient = paint.diffuse = texel.rgb;
#else
  layTexture(paint, texel, AMOUNT(TEXTURE1_MAP) * TEXTURE1_SHARE);
#endif
#endif
#ifdef TEXTURE2_MAP
  layTexture(paint, READ(TEXTURE2_MAP), AMOUNT(TEXTURE2_MAP) * TEXTURE2_SHARE);
#endif
#ifdef SPECULAR_MAP
  vec4 tint = READ(SPECULAR_MAP);
  paint.specular = layColour(paint.specular, tint, AMOUNT(SPECULAR_MAP) * SPECULAR_SHARE);
#endif
#ifdef SHININESS_MAP
  vec4 shine = READ(SHININESS_MAP) * SHININESS_SHARE;
  paint.strength *= replaceValue(1.0, shine, AMOUNT(SHININESS_MAP));
#endif
#ifdef SELF_ILLUMINATION_MAP
  vec4 glow = READ(SELF_ILLUMINATION_MAP) * SELF_ILLUMINATION_SHARE;
  paint.selfIllumination = replaceValue(paint.selfIllumination, glow, AMOUNT(SELF_ILLUMINATION_MAP));
#endif
}

// At amount 1, black to white is a step of this many texels in height.
const float BUMP_HEIGHT = 8.0;

#ifdef RELIEF_AT
#define BUMPED
vec3 bumped(vec3 normal, vec3 alongX, vec3 alongY, Paint paint) {
  vec2 stepX = dFdx(POINT(TEXTURE1_MAP)), stepY = dFdy(POINT(TEXTURE1_MAP));
  vec3 plane = cross(alongX, alongY);
  float perArea = inversesqrt(max(dot(plane, plane), 1e-36));
  vec3 uphill = cross(plane, alongX * dFdy(paint.brightness) - alongY * dFdx(paint.brightness));
  float perMap = sqrt(perArea / max(abs(stepX.x * stepY.y - stepX.y * stepY.x), 1e-18));
  return unit(normal - uphill * perArea * (perMap * BUMP_HEIGHT * ROW(RELIEF_AT).x));
}
#endif

#ifdef BUMP_MAP
#define BUMPED
// The map's axes on the surface come from screen derivatives, so meshes need no tangents.
vec3 bumped(vec3 normal, vec3 alongX, vec3 alongY, Paint paint) {
  vec4 texel = READ(BUMP_MAP);
  vec2 slope = texel.rg - (IS_BOUNDED(BUMP_MAP) ? texel.a : 1.0) * (128.0 / 255.0);
  vec2 stepX = dFdx(POINT(BUMP_MAP)), stepY = dFdy(POINT(BUMP_MAP));
  vec3 acrossX = cross(alongY, normal), acrossY = cross(normal, alongX);
  float handedness = side(dot(alongX, acrossX));
  vec3 uphill = slope.x * unit(acrossX * stepX.x + acrossY * stepY.x) + slope.y * unit(acrossX * stepX.y + acrossY * stepY.y);
  return unit(normal - uphill * (handedness * BUMP_HEIGHT * AMOUNT(BUMP_MAP) * BUMP_SHARE));
}
#endif
