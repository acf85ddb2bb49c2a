// Makes a pixel of the picture from FACTOR by FACTOR pixels of the canvas, as it is displayed and with straight alpha.
// Of one moment among several, it gives the linear light that is added to their sum.

uniform sampler2D samples;
// The first sample of the picture's first pixel.
uniform ivec2 start;
#ifdef MOMENT
// The share of one moment in the picture.
uniform float weight;
#endif

// The look-ups are written out one by one, because software drivers do not unroll loops.
#define ONE(at) min(texelFetch(samples, at, 0), 1.0)
#define FOUR(at) (ONE(at) + ONE(at + ivec2(1, 0)) + ONE(at + ivec2(0, 1)) + ONE(at + 1))

void main() {
  ivec2 first = ivec2(gl_FragCoord.xy) * FACTOR + start;
#if FACTOR == 1
  vec4 sum = ONE(first);
#elif FACTOR == 2
  vec4 sum = FOUR(first);
#else
  vec4 sum = FOUR(first) + FOUR(first + ivec2(2, 0)) + FOUR(first + ivec2(0, 2)) + FOUR(first + 2);
#endif
#ifdef MOMENT
  fragment = sum * (weight / float(FACTOR * FACTOR));
#elif defined(ALPHA)
  // Light added over nothing, such as an additive glow, needs some alpha to survive as straight colour.
  float cover = max(sum.a, largest(sum.rgb));
  fragment = vec4(toDisplay(sum.rgb / max(cover, 1e-6)), cover / float(FACTOR * FACTOR));
#else
  fragment = vec4(toDisplay(sum.rgb / float(FACTOR * FACTOR)), 1.0);
#endif
}
