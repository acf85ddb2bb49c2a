
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball" 1 0 0 0 1 0 0 0 1 0 0 0
transform "blade" 1 0 0 0 1 0 0 0 1 -1.5 -1 1.5
spotlight "sun" -6 -5 12 0 0 0 0.8 0.8 0.8 60 70 1
light "fill" 6 -9 4 0.25 0.25 0.25
camera 0 -11 6 0 0 0.8 0 60

frame 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball" 1 0 0 0 1 0 0 0 1 0 0 0
transform "blade" 0.642788 0.766044 0 -0.766044 0.642788 0 0 0 1 -1.5 -1 1.5
spotlight "sun" -6 -5 12 0 0 0 0.8 0.8 0.8 60 70 1
light "fill" 6 -9 4 0.25 0.25 0.25
camera 0 -11 6 0 0 0.8 0 60

frame 2
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball" 1 0 0 0 1 0 0 0 1 0 0 0
transform "blade" -0.173648 0.984808 0 -0.984808 -0.173648 0 0 0 1 -1.5 -1 1.5
spotlight "sun" -6 -5 12 0 0 0 0.8 0.8 0.8 60 70 1
light "fill" 6 -9 4 0.25 0.25 0.25
camera 0 -11 6 0 0 0.8 0 60
