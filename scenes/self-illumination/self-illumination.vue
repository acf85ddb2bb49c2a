
frame 0
transform "glow 0" 1 0 0 0 1 0 0 0 1 0 0 0
transform "glow 0.5" 1 0 0 0 1 0 0 0 1 0 0 0
transform "glow 1" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "side" -12 0 5 1 1 1
camera 0 -11 6 0 0 0.8 0 60
