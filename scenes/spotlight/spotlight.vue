
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "soft" -3 -1 7 -2 0 0 1 0.8 0.5 10 40 0
spotlight "hard" 5 0 6 2 0 0 0.4 0.6 1 28 30 0
camera 0 -11 6 0 0 0.8 0 60
