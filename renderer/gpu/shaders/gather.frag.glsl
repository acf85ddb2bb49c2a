// Copies a shadow map into the atlas with four texels in each, so that a filter needs a quarter of the look-ups.

uniform sampler2D depths;
// Where the map starts in the atlas, and its own last texel.
uniform ivec4 tile;

// The far plane is at infinity, so 1 - depth is near / distance.
#define NEARNESS(texel) (1.0 - texelFetch(depths, texel, 0).r)

void main() {
  ivec2 first = ivec2(gl_FragCoord.xy) - tile.xy;
  ivec4 four = ivec4(first, min(first + 1, tile.zw));
  fragment = vec4(NEARNESS(four.xy), NEARNESS(four.zy), NEARNESS(four.xw), NEARNESS(four.zw));
}
