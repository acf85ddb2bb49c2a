// Filtered shadow look-ups. Each texel of the atlas holds near / depth of the 2x2 texels that start at it.

#ifdef SHADOW_BLOCKS
uniform sampler2D shadowAtlas;
uniform vec2 shadowAtlasTexel;

// Texels by which each unit of bias lifts a point off its surface.
const float LIFT = 0.5;
// Rasterisers snap vertices to 1/16 texel, and depth has 24 bits; without these margins a plane shadows itself.
const float SNAP_MARGIN = 0.125;
const float DEPTH_MARGIN = 4e-7;
// Keeps the slope finite for a surface that the light grazes.
const float LEAST_FACING = 0.05;

// The share of the filter's box that is lit.
float shadow(Light light, Point point) {
  float size = light.tile.z;
  vec2 texelAngle = 2.0 * vec2(light.right.w, light.up.w) / size;
  vec3 offset = point.position - light.place.xyz;
  offset += point.smoothNormal * (LIFT * light.softness.y * largest(vec3(texelAngle, 0.0)) * dot(offset, light.axis.xyz));
  float depth = dot(offset, light.axis.xyz);
  vec2 beam = inBeam(light, offset, depth);
  if (depth <= 0.0 || max(abs(beam.x), abs(beam.y)) > 1.0) return 1.0;
  vec2 centre = (beam * 0.5 + 0.5) * size;

  // Near / depth is linear across a plane. Each texel is compared with the receiver's plane there, not with the
  // point, so a wide filter needs no large bias and shadows stay attached.
  float facing = dot(point.plane, offset);
  facing = (facing < 0.0 ? -1.0 : 1.0) * max(abs(facing), LEAST_FACING * depth);
  vec2 slope = light.tile.w * texelAngle * vec2(dot(point.plane, light.right.xyz), dot(point.plane, light.up.xyz)) / facing;
  float own = light.tile.w / depth + SNAP_MARGIN * (abs(slope.x) + abs(slope.y)) + DEPTH_MARGIN;

  float width = light.softness.x;
  vec2 low = centre - 0.5 * width, high = centre + 0.5 * width;
  vec2 first = floor(low);
  float lit = 0.0;
  for (int row = 0; row < SHADOW_BLOCKS; row++) {
    for (int column = 0; column < SHADOW_BLOCKS; column++) {
      vec2 corner = first + 2.0 * vec2(column, row);
      vec4 casters = texture2D(shadowAtlas, (light.tile.xy + clamp(corner, 0.0, size - 1.0) + 0.5) * shadowAtlasTexel);
      vec4 starts = corner.xyxy + vec4(0, 0, 1, 1);
      vec4 cover = max(min(starts + 1.0, high.xyxy) - max(starts, low.xyxy), 0.0);
      vec4 rise = (starts + 0.5 - centre.xyxy) * slope.xyxy;
      lit += dot(step(casters, own + max(rise.xzxz + rise.yyww, 0.0)), cover.xzxz * cover.yyww);
    }
  }
  return lit / (width * width);
}
#endif
