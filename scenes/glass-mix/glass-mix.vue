
frame 0
transform "sheet" 1 0 0 0 1 0 0 0 1 0 0 0
transform "under -3" 1 0 0 0 1 0 0 0 1 0 0 0
transform "over -3" 1 0 0 0 1 0 0 0 1 0 0 0
transform "under 0" 1 0 0 0 1 0 0 0 1 0 0 0
transform "over 0" 1 0 0 0 1 0 0 0 1 0 0 0
transform "under 3" 1 0 0 0 1 0 0 0 1 0 0 0
transform "over 3" 1 0 0 0 1 0 0 0 1 0 0 0
transform "cage" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 0 -11 6 0 0 0.8 0 60

frame 1
transform "sheet" 1 0 0 0 1 0 0 0 1 0 0 0
transform "under -3" 1 0 0 0 1 0 0 0 1 0 0 0
transform "over -3" 1 0 0 0 1 0 0 0 1 0 0 0
transform "under 0" 1 0 0 0 1 0 0 0 1 0 0 0
transform "over 0" 1 0 0 0 1 0 0 0 1 0 0 0
transform "under 3" 1 0 0 0 1 0 0 0 1 0 0 0
transform "over 3" 1 0 0 0 1 0 0 0 1 0 0 0
transform "cage" 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
user 0 0 1 -30 35 0 11
