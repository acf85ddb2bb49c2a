
frame 0
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -20 -30 40 0.9 0.9 0.9
light "back" 30 20 -25 0.6 0.6 0.6
top 0.5 0.4 0.3 5

frame 1
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -20 -30 40 0.9 0.9 0.9
light "back" 30 20 -25 0.6 0.6 0.6
bottom 0.5 0.4 0.3 5

frame 2
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -20 -30 40 0.9 0.9 0.9
light "back" 30 20 -25 0.6 0.6 0.6
left 0.5 0.4 0.3 5

frame 3
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -20 -30 40 0.9 0.9 0.9
light "back" 30 20 -25 0.6 0.6 0.6
right 0.5 0.4 0.3 5

frame 4
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -20 -30 40 0.9 0.9 0.9
light "back" 30 20 -25 0.6 0.6 0.6
front 0.5 0.4 0.3 5

frame 5
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -20 -30 40 0.9 0.9 0.9
light "back" 30 20 -25 0.6 0.6 0.6
back 0.5 0.4 0.3 5
