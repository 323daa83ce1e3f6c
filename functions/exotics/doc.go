// Package exotics values exotic options in the Black-Scholes model: barriers, digitals, Asians,
// lookbacks, options on options, options on several assets, early exercise on set dates,
// path-dependent claims on the binomial tree, and guaranteed deposits.
//
// Each price is the model's value, not a named approximation: a closed form where one exists,
// otherwise within 1e-5 of the spot (1e-4 for a basket). Where that cannot be reached, the result is an error.
//
// Rates and volatilities are decimals, rates are continuously compounded, and time is in years.
package exotics
