
frame 0
transform "invert" 1 0 0 0 1 0 0 0 1 0 0 0
transform "tint" 1 0 0 0 1 0 0 0 1 0 0 0
transform "rgb tint" 1 0 0 0 1 0 0 0 1 0 0 0
transform "blur" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -1 -8 2 0.8 0.8 0.8
front 0 0 0 5.43333
