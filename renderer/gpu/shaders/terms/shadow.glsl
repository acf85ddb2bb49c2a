// Filtered shadow look-ups. Each texel of the atlas holds near / depth of the 2x2 texels that start at it.

#ifdef SHADOW_BLOCKS
uniform sampler2D shadowAtlas;

// Texels by which a point is lifted off its surface, so that a curved one does not shadow itself whatever the bias.
const float LIFT = 0.5;
// Rasterisers snap vertices to 1/16 texel, and depth has 24 bits; without these margins a plane shadows itself.
const float SNAP_MARGIN = 0.125;
const float DEPTH_MARGIN = 4e-7;
// Keeps the slope finite for a surface that the light grazes.
const float LEAST_FACING = 0.05;

// The filter's box on the map, and the receiver there.
struct Footprint {
  // The first texel that the box touches; how much of it the box covers; and where the box ends, from its corner.
  vec2 first, firstShare, end;
  // How much nearer the receiver is at that texel than at the box's centre, and with each further one.
  vec2 rise, slope;
  float own;
};

// How much of a texel the box covers, along each axis.
vec2 shareOf(Footprint box, vec2 texel) {
  vec2 later = clamp(box.end - texel, 0.0, 1.0);
  return vec2(texel.x == 0.0 ? box.firstShare.x : later.x, texel.y == 0.0 ? box.firstShare.y : later.y);
}

float litInBlock(Light light, Footprint box, vec2 texel) {
  vec2 corner = clamp(box.first + texel, 0.0, light.tile.z - 1.0);
  vec4 casters = texelFetch(shadowAtlas, ivec2(corner + light.tile.xy), 0);
  vec4 shares = vec4(shareOf(box, texel), shareOf(box, texel + 1.0));
  vec2 rise = box.rise + box.slope * texel;
  vec2 x = box.own + vec2(rise.x, rise.x + box.slope.x), y = vec2(rise.y, rise.y + box.slope.y);
  vec4 lit = step(casters, max(x.xyxy + y.xxyy, box.own));
  return dot(lit.xy * shares.y + lit.zw * shares.w, shares.xz);
}

// The blocks of texels are written out one by one, because software drivers do not unroll loops.
#define BLOCK(x, y) if (x < SHADOW_BLOCKS && y < SHADOW_BLOCKS) lit += litInBlock(light, box, vec2(2 * x, 2 * y));
#define BLOCKS(y) BLOCK(0, y) BLOCK(1, y) BLOCK(2, y) BLOCK(3, y) BLOCK(4, y) BLOCK(5, y)

// The share of the filter's box that is lit, at a point inside the spot's falloff.
float shadow(Light light, Point point) {
  vec2 texelAngle = vec2(light.right.w, light.up.w) * (2.0 / light.tile.z);
  vec3 offset = point.position - light.place.xyz;
  offset += point.smoothNormal * (LIFT * max(texelAngle.x, texelAngle.y) * dot(offset, light.axis.xyz));
  float depth = dot(offset, light.axis.xyz);
  vec2 centre = (inBeam(light, offset, depth) * 0.5 + 0.5) * light.tile.z;

  // Near / depth is linear across a plane. Each texel is compared with the receiver's plane there, not with the
  // point, so a wide filter needs no large bias and shadows stay attached.
  float facing = dot(point.plane, offset);
  facing = side(facing) * max(abs(facing), LEAST_FACING * depth);
  vec2 slope = texelAngle * vec2(dot(point.plane, light.right.xyz), dot(point.plane, light.up.xyz)) * (light.tile.w / facing);
  float biased = depth - min(light.softness.y, light.softness.z * depth);
  float own = light.tile.w / biased + SNAP_MARGIN * (abs(slope.x) + abs(slope.y)) + DEPTH_MARGIN;

  float width = light.softness.x;
  vec2 start = centre - 0.5 * width, first = floor(start), into = start - first;
  Footprint box = Footprint(first, 1.0 - into, into + width, (first + 0.5 - centre) * slope, slope, own);
  float lit = 0.0;
  BLOCKS(0) BLOCKS(1) BLOCKS(2) BLOCKS(3) BLOCKS(4) BLOCKS(5)
  return lit / (width * width);
}
#endif
