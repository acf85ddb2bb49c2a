
frame 0
transform "ruby" 1 0 0 0 1 0 0 0 1 0 0 0
transform "brass" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 0 -11 6 0 0 0.8 0 60
