VERSION 201

frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "turned" 1 0 0 0 1 0 0 0 1 -3 0 0.5
transform "mirrored" 1 0 0 0 1 0 0 0 1 3 0 0.5
light "key" -8 -10 12 0.85 0.85 0.85
camera 0 -11 6 0 0 0.8 0 60
