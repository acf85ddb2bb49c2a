
frame 0
transform "colour 256" 1 0 0 0 1 0 0 0 1 0 0 0
transform "colour 64" 1 0 0 0 1 0 0 0 1 0 0 0
transform "colour 1" 1 0 0 0 1 0 0 0 1 0 0 0
transform "colour 8" 1 0 0 0 1 0 0 0 1 0 0 0
transform "colour 192" 1 0 0 0 1 0 0 0 1 0 0 0
transform "value 0" 1 0 0 0 1 0 0 0 1 0 0 0
transform "value 64" 1 0 0 0 1 0 0 0 1 0 0 0
transform "value 9" 1 0 0 0 1 0 0 0 1 0 0 0
transform "bump" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -6 -5 4 0.9 0.9 0.9
front 0 0 0 8.1
