
frame 0
transform "white" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "warm" -5 -3 4 0.9 0.5 0.2
light "cool" 4 -2 1.5 0.2 0.4 0.9
camera 0 -11 6 0 0 0.8 0 60
