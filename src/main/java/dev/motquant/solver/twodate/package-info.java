/**
 * Martingale transport between discrete measures: the problem, its solvers and the certificate.
 *
 * <p>The symbols are the same throughout. The first measure has atoms xᵢ of mass aᵢ (the rows), and the second has
 * atoms yⱼ of mass bⱼ. A plan pᵢⱼ has those marginals and Σⱼ pᵢⱼ(yⱼ − xᵢ) = 0. A hedge (φ, ψ, h) has φᵢ + ψⱼ + hᵢ·(yⱼ
 * − xᵢ) ≤ cᵢⱼ. The solvers always minimise: an upper bound is the lower bound of −c.
 */
package dev.motquant.solver.twodate;
