
frame 0
transform "metal 0.3" 1 0 0 0 1 0 0 0 1 0 0 0
transform "metal 0.6" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
light "rim" 6 12 3 0.7 0.7 0.7
camera 0 -11 6 0 0 0.8 0 60
