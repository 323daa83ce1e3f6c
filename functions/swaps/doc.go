// Package swaps values forwards, futures hedges, swaps, caps and swaptions.
//
// There are two kinds of swap. A [Span] and what is built on it run in years, as
// in a textbook. A [Swap] runs on real dates under a market's [Convention].
//
// Values are the long side's or the fixed payer's; a negative notional is the other side.
package swaps
