// Filtered shadow look-ups. Each texel of the atlas holds near / depth of the 2x2 texels that start at it.

#ifdef SHADOW_BLOCKS
uniform sampler2D shadowAtlas;

// Texels by which each unit of bias lifts a point off its surface.
const float LIFT = 0.5;
// Rasterisers snap vertices to 1/16 texel, and depth has 24 bits; without these margins a plane shadows itself.
const float SNAP_MARGIN = 0.125;
const float DEPTH_MARGIN = 4e-7;
// Keeps the slope finite for a surface that the light grazes.
const float LEAST_FACING = 0.05;

// The filter's box on the map, and the receiver there.
struct Footprint {
  vec2 centre, first, slope;
  float halfWidth, own;
};

// For two neighbouring texels along one axis: how much of each the box covers, and the receiver's rise at each.
vec4 texelPair(float start, float centre, float slope, float halfWidth) {
  vec2 away = start + vec2(0.5, 1.5) - centre;
  return vec4(clamp(halfWidth + 0.5 - abs(away), 0.0, 1.0), away * slope);
}

float litInBlock(Light light, Footprint box, vec2 block) {
  vec2 corner = box.first + 2.0 * block;
  vec4 casters = texture2D(shadowAtlas, (light.tile.xy + clamp(corner, 0.0, light.tile.z - 1.0) + 0.5) * light.softness.zw);
  vec4 x = texelPair(corner.x, box.centre.x, box.slope.x, box.halfWidth);
  vec4 y = texelPair(corner.y, box.centre.y, box.slope.y, box.halfWidth);
  vec4 lit = step(casters, box.own + max(x.zwzw + y.zzww, 0.0));
  return dot(lit.xy * y.x + lit.zw * y.y, x.xy);
}

// Spelled out, because software drivers do not unroll loops.
#define BLOCK(x, y) if (x < SHADOW_BLOCKS && y < SHADOW_BLOCKS) lit += litInBlock(light, box, vec2(x, y));
#define BLOCKS(y) BLOCK(0, y) BLOCK(1, y) BLOCK(2, y) BLOCK(3, y) BLOCK(4, y) BLOCK(5, y)

// The share of the filter's box that is lit, at a point inside the spot's falloff.
float shadow(Light light, Point point) {
  vec2 texelAngle = vec2(light.right.w, light.up.w) * (2.0 / light.tile.z);
  vec3 offset = point.position - light.place.xyz;
  offset += point.smoothNormal * (LIFT * light.softness.y * max(texelAngle.x, texelAngle.y) * dot(offset, light.axis.xyz));
  float depth = dot(offset, light.axis.xyz);
  vec2 centre = (inBeam(light, offset, depth) * 0.5 + 0.5) * light.tile.z;

  // Near / depth is linear across a plane. Each texel is compared with the receiver's plane there, not with the
  // point, so a wide filter needs no large bias and shadows stay attached.
  float facing = dot(point.plane, offset);
  facing = side(facing) * max(abs(facing), LEAST_FACING * depth);
  vec2 slope = texelAngle * vec2(dot(point.plane, light.right.xyz), dot(point.plane, light.up.xyz)) * (light.tile.w / facing);
  float own = light.tile.w / depth + SNAP_MARGIN * (abs(slope.x) + abs(slope.y)) + DEPTH_MARGIN;

  float width = light.softness.x;
  Footprint box = Footprint(centre, floor(centre - 0.5 * width), slope, 0.5 * width, own);
  float lit = 0.0;
  BLOCKS(0) BLOCKS(1) BLOCKS(2) BLOCKS(3) BLOCKS(4) BLOCKS(5)
  return lit / (width * width);
}
#endif
