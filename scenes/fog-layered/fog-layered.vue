
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "posts" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 0.5 -11 3.2 0 0 2 0 50
