
frame 0
transform "windows" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "side" -12 4 4 0.6 0.6 0.6
camera 0 -11 6 0 0 0.8 0 60
