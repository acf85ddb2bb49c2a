// Copies a shadow map into the atlas with four texels in each, so that a filter needs a quarter of the look-ups.

uniform sampler2D depths;
// The corner of the tile in the atlas, and 1 / its size.
uniform vec3 tile;

// The far plane is at infinity, so 1 - depth is near / distance.
float nearness(vec2 offset) {
  return 1.0 - texture2D(depths, (gl_FragCoord.xy - tile.xy + offset) * tile.z).r;
}

void main() {
  gl_FragColor = vec4(nearness(vec2(0, 0)), nearness(vec2(1, 0)), nearness(vec2(0, 1)), nearness(vec2(1, 1)));
}
