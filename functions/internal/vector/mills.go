package vector

// Mills returns the ratio R(z) = N(−z)/φ(z) and its mean rate of fall (R(z) − R(z+width))/width,
// for z ≥ −1/4 and z + width ≤ 1e12.
func Mills(z, width float64) (ratio, fall float64) {
	p, dp := divided([]float64{1940767.500941234, 3268128.1375273545, 2721791.929440221, 1450846.7663125189, 543345.0245694879, 148740.31349585392, 30105.73556483976, 4454.58481801024, 462.89225733353845, 30.715067064722792, 1.0}, z, z+width)
	q, dq := divided([]float64{1548508.425108971, 3843119.9483261076, 4463787.617746617, 3209479.138560712, 1590985.1211851884, 572534.9734922289, 153133.46823260805, 30566.627821307284, 4485.299885083442, 463.892257333496, 30.71506706472287, 1.0}, z, z+width)
	return p / q, (p*dq - dp*q) / (q * (q + width*dq))
}

func divided(c []float64, a, b float64) (value, slope float64) {
	for i := len(c) - 1; i >= 0; i-- {
		slope = slope*b + value
		value = value*a + c[i]
	}
	return value, slope
}
