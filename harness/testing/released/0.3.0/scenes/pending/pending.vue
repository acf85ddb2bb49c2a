
frame 0
transform "a" 1 0 0 0 1 0 0 0 1 0 0 0
light "l" -8 -10 12 0.9 0.9 0.9
user 0 0 0 20 30 0 3
