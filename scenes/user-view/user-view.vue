
frame 0
transform "jack" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -20 -30 40 0.9 0.9 0.9
light "back" 30 20 -25 0.6 0.6 0.6
user 0.6 0.3 0.3 35 25 0 4.5
