"""The templates of the two tables. Their numbers are invented, and their first lines say so."""

LOSSES = b"""# Invented data. Put your own scenarios in place of these rows and delete this line.
return_period,loss_eur
5,100000
10,400000
25,1000000
50,1600000
100,2500000
"""

YEARS_OF_RECORD = 25
EVENTS = b"""# Invented data for the 25 years from 2000 to 2024. Put your own events in their place.
year,place,deaths
2003,Mill Lane,1
2004,Old Bridge,2
2007,Quarry Road,1
2009,Lower Town,12
2010,Mill Lane,1
2013,The Ford,4
2015,Old Bridge,1
2016,Lower Town,33
2019,The Ford,2
2022,Quarry Road,3
"""
