
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "plain" 1 0 0 0 1 0 0 0 1 0 0 0
transform "casts none" 1 0 0 0 1 0 0 0 1 0 0 0
transform "gets none" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "sun" -12 0 6 0 0 0 1 1 1 40 50 1
camera 0 -11 6 0 0 0.8 0 60
