// How much of what lies at a position the atmosphere hides.

#define FOG_COLOUR ROW(FOG_AT).rgb

#ifdef FOG
float fogAmount(vec3 position) {
  // The near plane and 1 / the distance to the far one; the amounts at both.
  vec4 fog = ROW(FOG_AT + 1);
  vec3 forward = ROW(FOG_AT + 2).xyz;
  return mix(fog.z, fog.w, saturate((dot(position, forward) - fog.x) * fog.y));
}
#endif

#ifdef LAYERED_FOG
// Light dims exponentially with the fog that it passes. Distances count in thicknesses of the layer.
float fogAmount(vec3 position) {
  // The layer's bottom above the eye and 1 / its thickness; the density at its bottom and top.
  vec4 fog = ROW(FOG_AT + 1);
  float from = -fog.x * fog.y, rise = position.z * fog.y;
  rise = side(rise) * max(abs(rise), 1e-6);
  vec2 crossings = clamp((vec2(0.0, 1.0) - from) / rise, 0.0, 1.0);
  float inLayer = abs(crossings.y - crossings.x) * length(position) * fog.y;
  float middle = from + rise * 0.5 * (crossings.x + crossings.y);
  return 1.0 - exp(-mix(fog.z, fog.w, saturate(middle)) * inLayer);
}
#endif
