// Light is summed in linear colours, but maps, reflections and the canvas hold displayed ones: eight linear bits would
// band in the dark. At gamma 1 none of this is compiled.

#ifdef GAMMA
// pow() is undefined at zero.
vec3 toLinear(vec3 colour) {
  return pow(max(colour, 1e-9), vec3(GAMMA));
}

vec3 toDisplay(vec3 colour) {
  return pow(max(colour, 1e-12), vec3(1.0 / float(GAMMA)));
}

vec4 toLinear(vec4 premultiplied) {
  return vec4(toLinear(premultiplied.rgb / max(premultiplied.a, 1e-4)) * premultiplied.a, premultiplied.a);
}
#else
#define toLinear(colour) (colour)
#define toDisplay(colour) (colour)
#endif

#ifdef BEHIND_AT
// A copy of the viewport from before the see-through surfaces.
uniform sampler2D behind;

// What to hand the blender, which mixes displayed colours, so that the result is that of mixing linear ones. Exact for
// the first layer. Further ones cover by so much that a deep stack tends to the right colour.
vec4 blendedForDisplay(vec3 colour, float cover) {
  vec4 frame = ROW(BEHIND_AT);
  vec4 back = texture2D(behind, (gl_FragCoord.xy - frame.xy) * frame.zw);
  float shownCover = toDisplay(vec3(cover)).x;
  vec3 mixed = toDisplay(colour + (1.0 - cover) * toLinear(back.rgb));
  // Over a clear background the colour is corrected by itself, and keeps its own alpha.
  float own = max(max(cover, saturate(largest(colour))), 1e-6);
  return mix(vec4(toDisplay(colour / own) * own, cover), vec4(mixed - (1.0 - shownCover) * back.rgb, shownCover), back.a);
}
#endif
