// Light is summed, blended and averaged in linear colours, and only the finished picture is raised to 1 / gamma.
// At gamma 1 none of this is compiled.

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
