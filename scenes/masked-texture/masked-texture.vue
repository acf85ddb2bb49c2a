
frame 0
transform "masked" 1 0 0 0 1 0 0 0 1 0 0 0
transform "bounded" 1 0 0 0 1 0 0 0 1 0 0 0
transform "clear" 1 0 0 0 1 0 0 0 1 0 0 0
transform "small mask" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -1 -8 2 0.8 0.8 0.8
front 0 0 0 5.43333
