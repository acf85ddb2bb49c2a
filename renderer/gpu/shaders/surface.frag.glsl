uniform vec3 ambientLight, ambient, diffuse, specular;
uniform float strength, selfIllumination, opacity, falloff;
varying vec3 vPosition, vNormal;

#ifdef MAPPED
varying vec2 vUv;
#endif
#ifdef GOURAUD
varying vec3 vDiffuse, vHighlight, vBackDiffuse, vBackHighlight;
#endif
#ifdef CLIPPED
// A mirror shows nothing of what is behind its plane.
uniform vec4 clipPlane;
#endif

// Positive amounts clear the rim, negative ones the centre.
float opacityFalloff(Point point) {
  float facing = abs(dot(point.normal, point.toEye));
  return 1.0 - abs(falloff) * (falloff < 0.0 ? facing : 1.0 - facing);
}

void main() {
#ifdef MAPPED
  vec2 uv = vUv;
#else
  vec2 uv = vec2(0.0);
#endif
  Paint paint = Paint(ambient, diffuse, specular, strength, selfIllumination);
  applyMaps(paint, uv);

  vec3 normal = unit(vNormal);
#ifdef GOURAUD
  Lit lit = Lit(vDiffuse, vHighlight);
#else
  Lit lit = Lit(vec3(0.0), vec3(0.0));
#endif
#if defined(TWO_SIDED) && !defined(WIRE)
  if (!gl_FrontFacing) {
    normal = -normal;
#ifdef GOURAUD
    lit = Lit(vBackDiffuse, vBackHighlight);
#endif
  }
#endif
  Point point = Point(vPosition, normal, unit(towardsEye(vPosition)), normal, normal, paint.diffuse);
#ifdef SHADOW_BLOCKS
  point.plane = unit(cross(dFdx(vPosition), dFdy(vPosition)));
#endif
#ifdef BUMP_MAP
  point.normal = bumped(normal, vPosition, uv);
#endif
  addLights(lit, point);

#ifdef METAL
  lit.diffuse *= 1.0 - paint.strength;
  vec3 highlight = lit.highlight * paint.strength;
  vec3 mirrorTint = paint.diffuse;
#else
  vec3 highlight = lit.highlight * paint.strength * paint.specular;
  vec3 mirrorTint = paint.specular;
#endif
  vec3 body = paint.ambient * ambientLight + paint.diffuse * mix(lit.diffuse, vec3(1.0), paint.selfIllumination);

  // Premultiplied: what is behind shows through by 1 - cover.
  float cover = 1.0;
#ifdef BLENDED
  cover = opacity;
#ifdef OPACITY_MAP
  cover = saturate(mappedOpacity(cover, uv));
#endif
  cover *= opacityFalloff(point);
  body *= cover;
  cover = mix(cover, 1.0, saturate(largest(highlight)));
#ifdef ADDITIVE
  cover = 0.0;
#endif
#endif

  vec3 colour = body + highlight;
#ifdef REFLECTS
  colour += mirrorTint * reflected(point) * REFLECTION_SHARE;
#endif
#ifdef ATMOSPHERE
  colour = mix(clamp(colour, 0.0, 1.0), fogColour * cover, fogAmount(vPosition));
#endif
#ifdef CLIPPED
  // A pixel's grace, since discarding takes all its samples and would fray the line where a floor meets the mirror.
  float height = dot(clipPlane, vec4(vPosition, 1.0));
  if (height < -0.5 * fwidth(height)) discard;
#endif
  gl_FragColor = vec4(colour, cover);
}
