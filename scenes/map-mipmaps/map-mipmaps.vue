
frame 0
transform "plain" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 0.4 -11 2 1 0 0 0 45
