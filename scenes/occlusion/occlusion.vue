
frame 0
transform "wall" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball -1 0" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball -1 1" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball -1 2" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball 0 0" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball 0 1" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball 0 2" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball 1 0" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball 1 1" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball 1 2" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 0 -9 1 0 0 0.5 0 50
