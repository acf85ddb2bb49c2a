
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "lamp" 0 0 2 1 0.9 0.6
camera 0 -11 6 0 0 0.8 0 60
