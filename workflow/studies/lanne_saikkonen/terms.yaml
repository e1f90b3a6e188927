# A table's note explains those that it uses.
Original: Leybourne and McCabe's test of stationarity
Modified: Lanne and Saikkonen's correction of that test
rounded_index: prices rounded to one decimal, and ADF without degrees of freedom
negative_theta: a fit whose climb from θ = 0 may go on below zero
