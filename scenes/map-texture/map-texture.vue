
frame 0
transform "full" 1 0 0 0 1 0 0 0 1 0 0 0
transform "half" 1 0 0 0 1 0 0 0 1 0 0 0
transform "two" 1 0 0 0 1 0 0 0 1 0 0 0
transform "alpha" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -1 -8 2 0.8 0.8 0.8
front 0 0 0 5.43333
