
frame 0
transform "textured" 1 0 0 0 1 0 0 0 1 0 0 0
transform "glass" 1 0 0 0 1 0 0 0 1 0 0 0
transform "chrome" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.5 0.5 0.5
spotlight "slide" 0 -5 8 0 -2.5 0 0.6 0.6 0.6 40 50 0
camera 0 -11 6 0 0 0.8 0 60
