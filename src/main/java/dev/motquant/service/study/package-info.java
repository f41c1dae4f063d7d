/** The route {@code /v1/studies}. */
package dev.motquant.service.study;
