
frame 0
transform "soften false" 1 0 0 0 1 0 0 0 1 0 0 0
transform "soften true" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "rim" -30 12 14 1 1 1
camera 0 -11 6 0 0 0.8 0 60
