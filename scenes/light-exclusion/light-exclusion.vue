
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "post" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ring" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "sun" -9 2 9 0 0 0 1 1 1 50 60 1
light "fill" 6 -9 4 0.25 0.25 0.25
camera 0 -11 6 0 0 0.8 0 60
