// Maps are filtered, and light is summed, blended and averaged, in linear colours, and only the finished picture is raised to 1 / gamma.
// At gamma 1 none of this is compiled.

#ifdef GAMMA
// pow() is undefined at zero.
vec3 toDisplay(vec3 colour) {
  return pow(max(colour, 1e-12), vec3(1.0 / float(GAMMA)));
}
#else
#define toDisplay(colour) (colour)
#endif
