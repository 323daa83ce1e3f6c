// Package numeric holds the numerical methods that the other packages share: root
// finding, quadrature, least squares and the normal distribution.
package numeric
