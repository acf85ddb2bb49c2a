// How much of what lies at a position the atmosphere hides.

#if defined(FOG) || defined(LAYERED_FOG)
#define ATMOSPHERE
uniform vec3 fogColour;
#endif

#ifdef FOG
uniform vec3 forward;
// The near plane and 1 / the distance to the far one; the amounts at both.
uniform vec4 fog;

float fogAmount(vec3 position) {
  return mix(fog.z, fog.w, saturate((dot(position, forward) - fog.x) * fog.y));
}
#endif

#ifdef LAYERED_FOG
// The layer's bottom above the eye and 1 / its thickness; the density at its bottom and top.
uniform vec4 fog;

// Light dims exponentially with the fog that it passes. Distances count in thicknesses of the layer.
float fogAmount(vec3 position) {
  float from = -fog.x * fog.y, rise = position.z * fog.y;
  rise = (rise < 0.0 ? -1.0 : 1.0) * max(abs(rise), 1e-6);
  vec2 crossings = clamp((vec2(0.0, 1.0) - from) / rise, 0.0, 1.0);
  float inLayer = abs(crossings.y - crossings.x) * length(position) * fog.y;
  float middle = from + rise * 0.5 * (crossings.x + crossings.y);
  return 1.0 - exp(-mix(fog.z, fog.w, saturate(middle)) * inLayer);
}
#endif
