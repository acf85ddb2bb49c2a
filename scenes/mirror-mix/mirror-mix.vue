
frame 0
transform "pond" 1 0 0 0 1 0 0 0 1 0 0 0
transform "pane" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 0 -11 6 0 0 0.8 0 60

frame 1
transform "pond" 1 0 0 0 1 0 0 0 1 0 0 0
transform "pane" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ball" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
user 0 0 0.8 25 30 0 10
