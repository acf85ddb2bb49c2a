// Copies a shadow map into the atlas with four texels in each, so that a filter needs a quarter of the look-ups.

uniform sampler2D depths;
in vec4 vPoints;

// The far plane is at infinity, so 1 - depth is near / distance.
float nearness(vec2 point) {
  return 1.0 - texture(depths, point).r;
}

void main() {
  fragment = vec4(nearness(vPoints.xy), nearness(vPoints.zy), nearness(vPoints.xw), nearness(vPoints.zw));
}
