
frame 0
transform "shininess" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -1 -8 2 0.8 0.8 0.8
front 0 0 0 2.76667
