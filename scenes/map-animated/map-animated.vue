
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "screen" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "sun" -6 -7 10 0 0 0 0.8 0.8 0.8 50 70 1
camera 0 -11 6 0 0 0.8 0 60

frame 2
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "screen" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "sun" -6 -7 10 0 0 0 0.8 0.8 0.8 50 70 1
camera 0 -11 6 0 0 0.8 0 60
