/**
 * From laws to discrete measures. Each construction is one class, with its formula. The paper is Massa and Siorpaes,
 * <i>How to quantise probabilities while preserving their convex order</i>.
 *
 * <p>The paper's constructions:
 *
 * <ul>
 *   <li>{@link MartingaleQuantisation}, the main one, which keeps the convex order in any dimension;
 *   <li>{@link BarycentricQuantisation} and {@link ProperBarycentricQuantisation}, its parts for a single law;
 *   <li>{@link UQuantisation}, which keeps the order on the line with no coupling;
 *   <li>{@link Distortion}, the bounds on their error.
 * </ul>
 *
 * <p>Those that it compares with are {@link DualQuantisation} and {@link ConvexOrderProjection}. The service adds {@link
 * SharedKnots} and {@link MarkovKnots}, which it uses by default, {@link StayingQuantisation}, and the {@link
 * EmpiricalMartingaleCorrection} of samples. The paper's recursive scheme solves a program in each round, so it is in
 * {@code continuum}.
 */
package dev.motquant.quantisation;
