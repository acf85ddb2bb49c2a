
frame 0
transform "texture1" 1 0 0 0 1 0 0 0 1 0 0 0
transform "texture2" 1 0 0 0 1 0 0 0 1 0 0 0
transform "opacity" 1 0 0 0 1 0 0 0 1 0 0 0
transform "bump" 1 0 0 0 1 0 0 0 1 0 0 0
transform "specular" 1 0 0 0 1 0 0 0 1 0 0 0
transform "shininess" 1 0 0 0 1 0 0 0 1 0 0 0
transform "selfIllumination" 1 0 0 0 1 0 0 0 1 0 0 0
transform "reflection" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -4 -8 4 0.6 0.6 0.6
front 0 0 0 8.1
