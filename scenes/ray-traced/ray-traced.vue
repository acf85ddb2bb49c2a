
frame 0
transform "ball" 1 0 0 0 1 0 0 0 1 -1.2 0 0
light "key" -8 -10 12 0.8 0.8 0.8
camera 0 -9 2 0 0 0 0 60

frame 1
transform "ball" 1 0 0 0 1 0 0 0 1 1 -1 0.4
light "key" -8 -10 12 0.8 0.8 0.8
camera 0 -9 2 0 0 0 0 60
