
frame 0
transform "flags 0" 1 0 0 0 1 0 0 0 1 0 0 0
transform "flags 2" 1 0 0 0 1 0 0 0 1 0 0 0
transform "flags 16" 1 0 0 0 1 0 0 0 1 0 0 0
transform "flags 1" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -1 -8 2 0.8 0.8 0.8
front 0 0 0 5.43333
