package bonds

import "example.com/abaco/functions/dates"

// A holding is what is left of a bond from settlement to its redemption, at maturity or at a call.
// Its times are in coupon periods.
type holding struct {
	cycle     dates.Cycle // Maturity is at index 0.
	dayCount  dates.DayCount
	frequency float64
	coupon    float64 // For a time of one period.

	start   dates.Date // Of the running period.
	next    int        // The index of the next coupon.
	elapsed float64    // From start to settlement.

	end        dates.Date
	redemption float64
}

// A payment is a coupon, with the redemption if it is the last.
type payment struct {
	date         dates.Date
	time, amount float64
}

func (h *holding) accrued() float64 { return h.coupon * h.elapsed }

// periods measures the time between two dates by the day count.
func (h *holding) periods(from, to dates.Date) float64 {
	if h.dayCount == dates.ActActICMA || h.dayCount == dates.Basis1 {
		return h.cycle.Periods(from, to)
	}
	return h.dayCount.YearFraction(from, to) * h.frequency
}

// isLevel reports whether every whole period counts as exactly one, so that all its coupons are equal.
func (h *holding) isLevel() bool {
	c := h.dayCount
	return c != dates.Act360 && c != dates.Act365F && c != dates.ActActISDA && c != dates.NL365
}

// period returns the end of the period of coupon n, which a call cuts short, and its length.
func (h *holding) period(n int) (end dates.Date, length float64) {
	regularStart, regularEnd := h.cycle.At(n-1), h.cycle.At(n)
	start, end := regularStart, min(regularEnd, h.end)
	if n == h.next {
		start = h.start
	}
	if start == regularStart && end == regularEnd && h.isLevel() {
		return end, 1
	}
	return end, h.periods(start, end)
}

// first returns the next payment. Its time is the period's length less the time elapsed.
// A day count can put more than that length before a period's last day: Excel then
// discounts over a negative time, and the named day counts over none.
func (h *holding) first() payment {
	date, length := h.period(h.next)
	time := length - h.elapsed
	if !h.dayCount.IsExcel() {
		time = max(time, 0)
	}
	return h.paymentOn(date, time, length)
}

func (h *holding) paymentOn(date dates.Date, time, length float64) payment {
	if date == h.end {
		return payment{date, time, h.coupon*length + h.redemption}
	}
	return payment{date, time, h.coupon * length}
}

// payments yields each payment in turn.
func (h *holding) payments(yield func(payment) bool) {
	for n, p := h.next+1, h.first(); yield(p) && p.date != h.end; n++ {
		date, length := h.period(n)
		p = h.paymentOn(date, p.time+length, length)
	}
}
