
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 3 -9 4 0.6 0 0.6 20 85

frame 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 1.5 -2.2 1.8 0.6 0 0.6 0 24

frame 2
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 0.5 0.5 9 0.5 0.5 0 0 60
