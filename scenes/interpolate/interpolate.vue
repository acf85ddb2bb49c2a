
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" -1 0 0 0 1 0 0 0 1 4.5 0 0.6
transform "ball" 1 0 0 0 1 0 0 0 1 -4 0 1
light "key" -8 -10 12 0.85 0.85 0.85
camera -3 -11 6 0 0 0.8 0 60

frame 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" -0.34202 -0.939693 0 -0.939693 0.34202 0 0 0 1 2.52606 2.81908 0.6
transform "ball" 1 0 0 0 1 0 0 0 1 -2.8 0 2.6
light "key" -8 -10 12 0.85 0.85 0.85
camera -1 -11 6 0 0 0.8 0 60

frame 2
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" 0.766044 -0.642788 0 -0.642788 -0.766044 0 0 0 1 -0.798133 1.92836 0.6
transform "ball" 1 0 0 0 1 0 0 0 1 -1.6 0 2.6
light "key" -8 -10 12 0.85 0.85 0.85
camera 1 -11 6 0 0 0.8 0 60

frame 3
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" 0.866025 0.5 0 0.5 -0.866025 0 0 0 1 -1.09808 -1.5 0.6
transform "ball" 1 0 0 0 1 0 0 0 1 -0.4 0 1
light "key" -8 -10 12 0.85 0.85 0.85
camera 3 -11 6 0 0 0.8 0 60
