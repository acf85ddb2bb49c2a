
frame 0
transform "ruby" 1 0 0 0 1 0 0 0 1 0 0 0
transform "brass" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "sun" -6 -5 12 0 0 0 0.8 0.8 0.8 60 70 1
camera 0 -11 6 0 0 0.8 0 60
