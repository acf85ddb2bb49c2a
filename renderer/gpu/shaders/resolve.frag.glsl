// Makes a pixel of the picture from FACTOR by FACTOR pixels of the canvas, and turns premultiplied alpha into straight.

uniform sampler2D samples;
// 1 / the size of the samples.
uniform vec2 texel;

// Spelled out, because software drivers do not unroll loops.
#define ONE(at) texture2D(samples, (at) * texel)
#define FOUR(at) (ONE(at) + ONE(at + vec2(1.0, 0.0)) + ONE(at + vec2(0.0, 1.0)) + ONE(at + 1.0))

void main() {
  vec2 first = floor(gl_FragCoord.xy) * float(FACTOR) + 0.5;
#if FACTOR == 1
  vec4 sum = ONE(first);
#elif FACTOR == 2
  vec4 sum = FOUR(first);
#else
  vec4 sum = FOUR(first) + FOUR(first + vec2(2.0, 0.0)) + FOUR(first + vec2(0.0, 2.0)) + FOUR(first + 2.0);
#endif
  // Light added over nothing, such as an additive glow, needs some alpha to survive as straight colour.
  float cover = max(sum.a, largest(sum.rgb));
  gl_FragColor = vec4(sum.rgb / max(cover, 1e-6), cover / float(FACTOR * FACTOR));
}
