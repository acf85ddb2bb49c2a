
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "inside" 1 0 0 0 1 0 0 0 1 0 0 0
transform "outside" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "sun" -4 -7 7 -1.5 1 0.5 0.9 0.9 0.9 22 26 1
camera 0 -11 6 0 0 0.8 0 60
