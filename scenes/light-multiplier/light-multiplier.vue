
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "half" 0 0 20 1 1 1
spotlight "double" -2 -0.5 8 -2 0 0 0.25 0.25 0.25 22 26 0
spotlight "negative" 2 -0.5 8 2 0 0 0.9 0.9 0.9 22 26 0
camera 0 -11 6 0 0 0.8 0 60
