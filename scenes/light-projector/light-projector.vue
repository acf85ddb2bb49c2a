
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "slide" -2 -0.5 8 -2 0 0 0.9 0.9 0.9 25 26 0
spotlight "gobo" 2.1 -0.5 8 2.1 0 0 0.9 0.9 0.9 22 26 0
camera 0 -11 6 0 0 0.8 0 60
