
frame 0
transform "plain" 1 0 0 0 1 0 0 0 1 0 0 0
transform "scale" 1 0 0 0 1 0 0 0 1 0 0 0
transform "offset" 1 0 0 0 1 0 0 0 1 0 0 0
transform "angle" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -1 -8 2 0.8 0.8 0.8
front 0 0 0 5.43333
