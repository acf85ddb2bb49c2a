
frame 0
transform "ball" 1 0 0 0 1 0 0 0 1 12 0 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 1
transform "ball" 0.99863 0.052336 0 -0.052336 0.99863 0 0 0 1 11.9836 0.628031 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 2
transform "ball" 0.994522 0.104528 0 -0.104528 0.994522 0 0 0 1 11.9343 1.25434 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 3
transform "ball" 0.987688 0.156434 0 -0.156434 0.987688 0 0 0 1 11.8523 1.87721 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 4
transform "ball" 0.978148 0.207912 0 -0.207912 0.978148 0 0 0 1 11.7378 2.49494 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 5
transform "ball" 0.965926 0.258819 0 -0.258819 0.965926 0 0 0 1 11.5911 3.10583 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 6
transform "ball" 0.951057 0.309017 0 -0.309017 0.951057 0 0 0 1 11.4127 3.7082 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 7
transform "ball" 0.93358 0.358368 0 -0.358368 0.93358 0 0 0 1 11.203 4.30042 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 8
transform "ball" 0.913545 0.406737 0 -0.406737 0.913545 0 0 0 1 10.9625 4.88084 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 9
transform "ball" 0.891007 0.45399 0 -0.45399 0.891007 0 0 0 1 10.6921 5.44789 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 10
transform "ball" 0.866025 0.5 0 -0.5 0.866025 0 0 0 1 10.3923 6 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 11
transform "ball" 0.838671 0.544639 0 -0.544639 0.838671 0 0 0 1 10.064 6.53567 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 12
transform "ball" 0.809017 0.587785 0 -0.587785 0.809017 0 0 0 1 9.7082 7.05342 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 13
transform "ball" 0.777146 0.62932 0 -0.62932 0.777146 0 0 0 1 9.32575 7.55184 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 14
transform "ball" 0.743145 0.669131 0 -0.669131 0.743145 0 0 0 1 8.91774 8.02957 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 15
transform "ball" 0.707107 0.707107 0 -0.707107 0.707107 0 0 0 1 8.48528 8.48528 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 16
transform "ball" 0.669131 0.743145 0 -0.743145 0.669131 0 0 0 1 8.02957 8.91774 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 17
transform "ball" 0.62932 0.777146 0 -0.777146 0.62932 0 0 0 1 7.55184 9.32575 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 18
transform "ball" 0.587785 0.809017 0 -0.809017 0.587785 0 0 0 1 7.05342 9.7082 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 19
transform "ball" 0.544639 0.838671 0 -0.838671 0.544639 0 0 0 1 6.53567 10.064 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 20
transform "ball" 0.5 0.866025 0 -0.866025 0.5 0 0 0 1 6 10.3923 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 21
transform "ball" 0.45399 0.891007 0 -0.891007 0.45399 0 0 0 1 5.44789 10.6921 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 22
transform "ball" 0.406737 0.913545 0 -0.913545 0.406737 0 0 0 1 4.88084 10.9625 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9

frame 23
transform "ball" 0.358368 0.93358 0 -0.93358 0.358368 0 0 0 1 4.30042 11.203 1
transform "post" 1 0 0 0 1 0 0 0 1 1 14 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" 40 -30 60 0.9 0.9 0.9
