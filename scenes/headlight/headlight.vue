
frame 0
transform "ball" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
camera 0 -11 6 0 0 0.8 0 60
